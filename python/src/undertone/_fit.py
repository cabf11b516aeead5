"""Fits of spectra that the caller already has."""

import json
import re
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from . import _options, _signals, _worker
from ._errors import BadInputError, warn

# Spectra go to Java in tables of this many values, which is within its limit for one file.
BATCH_VALUES = 300_000
PEAK_COLUMNS = ["centre_hz", "width_hz", "height_db", "power_uv2", "subtractive", "harmonic_of_hz"]
CURVE_COLUMNS = ["frequency_hz", "measured", "fit", "broadband"]

Fits = list[tuple[dict[str, object], dict[str, Any]]]


def fit(spectrum: Any, power: ArrayLike | None = None, **options: Any) -> pd.DataFrame:
    """Fits power spectra, and gives a row for each: `channel`, `quality`, `exponent`, `exponent_se` and so on.

    Call it as `fit(spectrum)` with an MNE Spectrum or EpochsSpectrum, or as `fit(freqs, power)` with
    frequencies in Hz and power densities in µV²/Hz. `power` has the shape (frequencies),
    (channels, frequencies) or (epochs, channels, frequencies), and `labels=` names its channels.

    The options are the flags of `undertone fit`, such as `band=(2, 40)`, `model="knee"` or `unit="V"`.
    """
    rows = [keys | _row(found) for keys, found in fits(spectrum, power, options)]
    table = pd.DataFrame(rows)
    return table.astype({name: float for name in table.columns if table[name].isna().all()})


def fit_peaks(spectrum: Any, power: ArrayLike | None = None, **options: Any) -> pd.DataFrame:
    """As `fit`, but with a row for each rhythm: its `centre_hz`, `width_hz`, `height_db` and `power_uv2`."""
    found = fits(spectrum, power, options)
    rows = [keys | rhythm for keys, each in found for rhythm in each.get("rhythms", ())]
    return pd.DataFrame(rows, columns=[*found[0][0], *PEAK_COLUMNS]).astype({"harmonic_of_hz": float})


def fit_curves(spectrum: Any, power: ArrayLike | None = None, **options: Any) -> pd.DataFrame:
    """As `fit`, but with a row for each frequency in the band: `measured`, `fit` and `broadband`, in µV²/Hz."""
    found = fits(spectrum, power, options | {"curves": True})
    tables = [pd.DataFrame(keys | each["curves"]) for keys, each in found if "curves" in each]
    return pd.concat(tables, ignore_index=True).astype(dict.fromkeys(CURVE_COLUMNS, float))


def _row(found: dict[str, Any]) -> dict[str, object]:
    row = {key: value for key, value in found.items() if not isinstance(value, list | dict)}
    row = {key: value for key, value in row.items() if key not in ("label", "specparam")}
    if "band_hz" in found:
        row["low_hz"], row["high_hz"] = found["band_hz"]
        row["offset"] = found["specparam"]["aperiodic_params"][0] if found["specparam"] else None
    return row


@dataclass
class Spectra:
    frequencies_hz: NDArray[Any]
    power: NDArray[Any]  # a row for each spectrum
    keys: list[dict[str, object]]


def fits(spectrum: Any, power: ArrayLike | None, options: dict[str, Any], channel: str | None = None) -> Fits:
    """Java's JSON for each spectrum, or for one channel's, after the columns that say which it is."""
    options = dict(options)
    if _signals.is_mne(spectrum, "mne.time_frequency.spectrum", "BaseSpectrum") and power is None:
        spectra = _of_mne(spectrum, options.pop("normalization", None))
        options = {"unit": "V", "scale": "power"} | options
    elif power is None:
        raise BadInputError("give an MNE Spectrum, or frequencies and powers. For a recording, use undertone.analyze")
    else:
        spectra = _of_arrays(spectrum, power, options.pop("labels", None))
    rows = [row for row, keys in enumerate(spectra.keys) if channel in (None, keys["channel"])]
    if not rows:
        raise BadInputError(f"no spectrum has the label {channel!r}")
    step, flags = max(1, BATCH_VALUES // spectra.frequencies_hz.size), _options.flags(options)
    found, warnings = [], []
    # Java refuses a table in which nothing can be fitted, so each batch has a spectrum that can.
    sound = max(rows, key=lambda row: np.count_nonzero(spectra.power[row] > 0))
    for start in range(0, len(rows), step):
        batch = rows[start : start + step]
        reply = _fit_batch(spectra, batch + [sound] * (sound not in batch), flags)
        found += reply["spectra"][: len(batch)]
        warnings += reply["warnings"]
    for warning in dict.fromkeys(warnings):
        warn(_named(warning, spectra))
    return [(spectra.keys[row], each) for row, each in zip(rows, found, strict=True)]


def _fit_batch(spectra: Spectra, rows: list[int], flags: list[str]) -> Any:
    frequencies = spectra.frequencies_hz.tolist()
    with tempfile.TemporaryDirectory(prefix="undertone-") as folder:
        path = Path(folder, "spectra.csv")
        with open(path, "w", encoding="utf-8") as table:
            table.write("channel,frequency_hz,power\n")
            for row in rows:
                values = np.where(np.isfinite(spectra.power[row]), spectra.power[row], np.nan).tolist()
                # Labels may repeat or be blank, so Java gets the row's number in their place.
                table.writelines(f"row-{row},{hz!r},{value!r}\n" for hz, value in zip(frequencies, values, strict=True))
        reply = _worker.run(["fit", *flags, str(path)])
    if reply.status:
        reply.err = [_named(line.replace(str(path), "the spectra"), spectra) for line in reply.err]
        raise reply.error()
    return json.loads("\n".join(reply.out))


def _named(message: str, spectra: Spectra) -> str:
    def name(match: re.Match[str]) -> str:
        keys = spectra.keys[int(match[1])]
        return f"{keys['channel']} in epoch {keys['epoch']}" if "epoch" in keys else str(keys["channel"])

    return re.sub(r"\brow-(\d+)", name, message)


def _of_arrays(frequencies: object, power: object, labels: Iterable[str] | None) -> Spectra:
    hz, values = _signals.numbers(frequencies, "the frequencies"), _signals.numbers(power, "the power")
    if hz.ndim != 1 or values.ndim > 3 or values.shape[-1] != hz.size:
        raise BadInputError(
            f"frequencies of shape {hz.shape} do not go with power of shape {values.shape}: "
            "give one row of frequencies, and put them on the power's last axis"
        )
    if not np.isfinite(hz).all() or np.unique(hz).size < hz.size:
        raise BadInputError("the frequencies must be finite, and none may come twice")
    names = _signals.labelled(labels, values.shape[-2] if values.ndim > 1 else 1)
    epochs: list[dict[str, object]] = [{"epoch": i} for i in range(len(values))] if values.ndim == 3 else [{}]
    return Spectra(hz, values.reshape(-1, hz.size), [epoch | {"channel": name} for epoch in epochs for name in names])


def _of_mne(spectrum: Any, normalization: str | None) -> Spectra:
    kinds = zip(spectrum.ch_names, spectrum.get_channel_types(), strict=True)
    picks = [i for i, (name, kind) in enumerate(kinds) if kind in _signals.NEURAL and name not in spectrum.info["bads"]]
    if not picks:
        raise BadInputError("the spectrum has no EEG, ECoG, sEEG or DBS channel that is not marked bad")
    power = spectrum.get_data(picks=picks, exclude=())
    by_epoch = hasattr(spectrum, "events")
    if np.iscomplexobj(power) or power.ndim != 2 + by_epoch:
        raise BadInputError("the spectrum must hold power, averaged over its segments or tapers, as by default")
    if normalization not in (None, "length", "full"):
        raise BadInputError(f"normalization is 'length' or 'full', as in compute_psd, not {normalization!r}")
    if spectrum.method == "multitaper" and normalization != "full":
        power = power / spectrum.sfreq
        if normalization is None:
            warn(
                "MNE does not record how a multitaper spectrum was scaled, so its default is assumed. The amplitude "
                "depends on that, and the exponent does not. Give the normalization= that compute_psd had."
            )
    spectra = _of_arrays(spectrum.freqs, power, [spectrum.ch_names[i] for i in picks])
    if by_epoch:
        conditions = {code: name for name, code in spectrum.event_id.items()}
        spectra.keys = [
            {"epoch": int(epoch), "condition": conditions[code], "channel": spectrum.ch_names[i]}
            for epoch, code in zip(spectrum.selection, spectrum.events[:, 2], strict=True)
            for i in picks
        ]
    return spectra

"""MNE's objects and arrays, in one form. MNE is never imported unless the caller has done so."""

import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import BadInputError, warn

# MNE's kinds of channel that hold brain signals in volts. BIDS has the same words, in capitals.
NEURAL = ("eeg", "ecog", "seeg", "dbs")
BLOCK_VALUES = 1 << 21
MOST_TRIGGERS_A_SECOND = 25


@dataclass(frozen=True)
class Marker:
    sample: int
    length: int
    label: str


@dataclass
class Signal:
    name: str
    rate_hz: float
    labels: Sequence[str]
    blocks: Iterable[NDArray[Any]]  # each is channels by samples
    unit: str = "uV"
    breaks: Sequence[int] = ()  # the samples at which an unbroken run starts
    markers: Sequence[Marker] = field(default_factory=list)
    info: Any = None  # an mne.Info


def is_mne(data: object, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(data, getattr(sys.modules[module], name))


def is_mne_signal(data: object) -> bool:
    return is_mne(data, "mne.io", "BaseRaw") or is_mne(data, "mne.epochs", "BaseEpochs")


def numbers(data: object, what: str) -> NDArray[Any]:
    """Masked values become NaN, which is how a missing value is written."""
    try:
        array = np.asanyarray(data)
    except ValueError:
        array = np.array(None)
    if array.dtype.kind not in "fiu" or array.ndim == 0:
        raise BadInputError(
            f"{what} must be an array of real numbers with rows of one length, not this {type(data).__name__}"
        )
    if array.size == 0:
        raise BadInputError(f"{what} is empty")
    return np.ma.filled(array.astype(float), np.nan) if np.ma.isMaskedArray(array) else np.asarray(array)


def labelled(labels: Iterable[object] | None, count: int) -> list[str]:
    if labels is None:
        return [f"ch{number}" for number in range(1, count + 1)]
    given = [labels] if isinstance(labels, str) else [str(label) for label in labels]
    if len(given) != count:
        raise BadInputError(f"there are {len(given)} labels for {count} channels")
    return given


def of_array(data: object, rate_hz: float | None, labels: Iterable[str] | None) -> Signal:
    array = numbers(data, "a signal")
    if array.ndim > 3:
        raise BadInputError(
            f"a signal has the shape (channels, samples) or (epochs, channels, samples), not {array.shape}"
        )
    epochs = array.reshape((1,) * (3 - array.ndim) + array.shape)
    count, channels, samples = epochs.shape
    if channels > samples:
        raise BadInputError(
            f"the shape {array.shape} has more channels than samples: transpose it, so that time comes last"
        )
    if rate_hz is None or not 0 < rate_hz < np.inf:
        raise BadInputError("an array needs its sampling rate in Hz, as in rate=250")
    step = max(1, BLOCK_VALUES // channels)
    blocks = (epoch[:, start : start + step] for epoch in epochs for start in range(0, samples, step))
    return Signal("array", rate_hz, labelled(labels, channels), blocks, breaks=range(samples, count * samples, samples))


def of_mne(data: Any) -> Signal:
    if not data.ch_names:
        raise BadInputError("the recording has no channels")
    return _of_raw(data) if is_mne(data, "mne.io", "BaseRaw") else _of_epochs(data)


def _name(file: object, otherwise: str) -> str:
    """The file's own name keeps its BIDS subject, session, task and run."""
    return Path(str(file).removesuffix(".gz")).stem if file else otherwise


def _of_raw(raw: Any) -> Signal:
    rate_hz = raw.info["sfreq"]
    markers, breaks, rejected = [], set(), []
    for note in raw.annotations:
        label, onset_s = str(note["description"]), note["onset"] - raw.first_time
        start, stop = round(onset_s * rate_hz), round((onset_s + note["duration"]) * rate_hz)
        word = label.lower()
        # A join of two recordings, as MNE, EEGLAB and BrainVision mark it. EEGLAB's lasts as long as what was cut out.
        if word.startswith(("edge", "boundary", "new segment")) or word == "bad boundary":
            breaks.add(int(np.ceil(onset_s * rate_hz - 0.25)))
            continue
        if word.startswith("bad"):
            only = [raw.ch_names.index(name) for name in note.get("ch_names", ()) if name in raw.ch_names]
            rejected.append((only or slice(None), start, max(stop, start + 1)))
        markers.append(Marker(start, stop - start, label))

    def block(start: int, stop: int) -> NDArray[Any]:
        values = np.array(raw.get_data(start=start, stop=stop, verbose="error"))
        for rows, first, last in rejected:
            if first < stop and last > start:
                values[rows, max(0, first - start) : last - start] = np.nan
        return values

    step = max(1, BLOCK_VALUES // len(raw.ch_names))
    blocks = (block(start, min(start + step, raw.n_times)) for start in range(0, raw.n_times, step))
    name = _name(raw.filenames[0] if raw.filenames else None, "raw")
    return Signal(name, rate_hz, raw.ch_names, blocks, "V", sorted(breaks), markers + _triggers(raw, markers), raw.info)


def _triggers(raw: Any, annotated: list[Marker]) -> list[Marker]:
    events = []
    for name, kind in zip(raw.ch_names, raw.get_channel_types(), strict=True):
        if kind == "stim":
            own = sys.modules["mne"].find_events(raw, name, consecutive=True, shortest_event=1, verbose="error")
            # MNE types a channel by its name alone, so it may be an analogue input.
            if len(own) > MOST_TRIGGERS_A_SECOND * max(1, raw.times[-1]):
                warn(f"{name} changes too often to hold event codes, so it gives no markers")
            else:
                events += own.tolist()
    known = {(marker.sample, marker.label) for marker in annotated}
    found = sorted({(sample - int(raw.first_samp), str(code)) for sample, _, code in events})
    return [Marker(sample, 0, label) for sample, label in found if (sample, label) not in known]


def _of_epochs(epochs: Any) -> Signal:
    if not epochs.preload:
        epochs = epochs.copy().drop_bad(verbose="error")
    if len(epochs) == 0:
        raise BadInputError("there are no epochs left: see their drop_log")
    rate_hz, length = epochs.info["sfreq"], len(epochs.times)
    zero = round(-epochs.tmin * rate_hz)
    zero = zero if 0 <= zero < length - 1 else 0
    names = {code: name for name, code in epochs.event_id.items()}
    markers = [Marker(i * length + zero, length - zero, names[code]) for i, code in enumerate(epochs.events[:, 2])]
    blocks = (epochs.get_data(item=[i], verbose="error")[0] for i in range(len(epochs)))
    breaks = range(length, len(epochs) * length, length)
    return Signal(_name(epochs.filename, "epochs"), rate_hz, epochs.ch_names, blocks, "V", breaks, markers, epochs.info)

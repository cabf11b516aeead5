"""Signals whose spectra are known, and the two programs that are scored on them."""

import csv
import os
import subprocess
import tempfile
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

# Idle numerical threads would count against fooof's CPU time.
os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
from numpy.typing import NDArray
from scipy import signal

LAUNCHER = Path(__file__).resolve().parents[2] / "undertone"

Array = NDArray[Any]
Range = tuple[float, float]


@dataclass(frozen=True)
class Recipe:
    """A family of signals. Each pair is a range, from which every channel draws its own value."""

    name: str
    rate_hz: float
    window_s: float
    segment_s: float
    band_hz: Range
    exponent: Range
    rhythms: list[tuple[Range, Range, Range]] = field(default_factory=list)  # of (centre_hz, sd_hz, height_db)
    knee_hz: Range = (0, 0)
    floor_meets_hz: float = np.inf
    mains_hz: float = 0
    odd_mains_only: bool = True
    lorentzian: bool = False  # rhythms with long skirts, which neither program's model has
    low_pass: tuple[int, float] = (1, np.inf)  # order and corner of a filter that nobody declares

    @property
    def centre_hz(self) -> int:
        return round(float(np.sqrt(np.prod(self.band_hz))))

    def flags(self, told: bool) -> dict[str, object]:
        """The analysis options; unless told the truth's form, Undertone uses its defaults."""
        flags: dict[str, object] = {
            "window": self.window_s,
            "segment": self.segment_s,
            "amplitude-at": self.centre_hz,
            "band": "{}-{}".format(*self.band_hz),
        }
        if told:
            flags |= {
                "model": "knee" if self.knee_hz[1] else "power-law",
                "mains": self.mains_hz or "off",
                "floor": "on" if np.isfinite(self.floor_meets_hz) else "off",
            }
        return flags


def channels(recipe: Recipe, count: int, seconds: float, seed: int) -> tuple[Array, Array]:
    """Returns samples (channel by time) and true exponents. Each broadband is 1 uV^2/Hz at the centre."""
    random = np.random.default_rng(seed)
    length = round(seconds * recipe.rate_hz)
    padded = length + round(10 * recipe.rate_hz)  # so that the part kept does not wrap around
    hz = np.fft.rfftfreq(padded, 1 / recipe.rate_hz).clip(0.3)
    samples, exponents = np.empty((count, length), "f4"), random.uniform(*recipe.exponent, count)
    for row, exponent, knee_hz in zip(samples, exponents, _knees_hz(recipe, count, seed), strict=True):
        density = _density(recipe, hz, exponent, knee_hz, random)
        white = np.fft.rfft(random.standard_normal(padded))
        row[:] = np.fft.irfft(white * np.sqrt(density * recipe.rate_hz / 2), padded)[:length]
        for line_hz in _mains_lines(recipe):
            phase = 2 * np.pi * (line_hz * 1.0004 * np.arange(length) / recipe.rate_hz + random.random())
            row += 15 * np.sqrt(np.interp(line_hz, hz, density)) * np.cos(phase)
    return samples, exponents


def mean_slopes(recipe: Recipe, exponents: Array, seed: int) -> Array:
    """The true mean slope across the band of each of those channels: what the default exponent estimates."""
    knees = _knees_hz(recipe, len(exponents), seed) ** exponents
    low_hz, high_hz = recipe.band_hz
    return np.asarray(np.log((knees + high_hz**exponents) / (knees + low_hz**exponents)) / np.log(high_hz / low_hz))


def _knees_hz(recipe: Recipe, count: int, seed: int) -> Array:
    return np.random.default_rng([seed, 1]).uniform(*recipe.knee_hz, count)


def _density(recipe: Recipe, hz: Array, exponent: float, knee_hz: float, random: np.random.Generator) -> Array:
    knee = knee_hz**exponent
    scale = knee + recipe.centre_hz**exponent
    density = scale / (knee + hz**exponent)
    for ranges in recipe.rhythms:
        centre_hz, sd_hz, height_db = (random.uniform(*ends) for ends in ranges)
        square = ((hz - centre_hz) / sd_hz) ** 2
        if recipe.lorentzian:
            density *= 1 + (10 ** (height_db / 10) - 1) / (1 + square)
        else:
            density *= 10 ** (height_db / 10 * np.exp(-square / 2))
    order, corner_hz = recipe.low_pass
    floor = scale / (knee + recipe.floor_meets_hz**exponent)
    return np.asarray((density + floor) / (1 + (hz / corner_hz) ** (2 * order)))


def _mains_lines(recipe: Recipe) -> Array:
    lines = recipe.mains_hz * np.arange(1, 8, 2 if recipe.odd_mains_only else 1)
    return np.extract((lines > 0) & (lines < recipe.rate_hz / 2), lines)


def undertone(samples: Array, rate_hz: float, flags: Mapping[str, object]) -> tuple[dict[str, Array], float]:
    """Runs `analyze`. Returns the columns of windows.csv as channel-by-time arrays, and its CPU seconds."""
    subprocess.run([LAUNCHER, "--version"], check=True, stdout=subprocess.DEVNULL)  # the build is not timed
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        command: list[str | Path] = [LAUNCHER, "analyze", _save(folder, samples, rate_hz), "--out", folder / "results"]
        before = os.times()
        run = subprocess.run(
            command + [f"--{key}={value}" for key, value in flags.items()], capture_output=True, text=True
        )
        after = os.times()
        if run.returncode != 0:
            raise SystemExit(run.stderr)
        with open(folder / "results" / "windows.csv", encoding="utf-8", newline="") as table:
            rows = sorted(csv.DictReader(table), key=lambda row: int(row["channel"][1:]))
    numbers = ("exponent", "exponent_se", "amplitude_log10", "amplitude_se", "knee_hz", "floor_log10")
    columns = {key: np.array([float(row[key] or "nan") for row in rows]) for key in numbers}
    columns["ok"] = np.array([row["quality"] == "ok" for row in rows])
    cpu_s = after.children_user + after.children_system - before.children_user - before.children_system
    return {key: values.reshape(len(samples), -1) for key, values in columns.items()}, cpu_s


def _save(folder: Path, samples: Array, rate_hz: float) -> Path:
    np.ascontiguousarray(samples.T, "<f4").tofile(folder / "truth.eeg")
    lines = [
        "Brain Vision Data Exchange Header File Version 1.0",
        "[Common Infos]",
        "DataFile=truth.eeg",
        "DataFormat=BINARY",
        "DataOrientation=MULTIPLEXED",
        f"NumberOfChannels={len(samples)}",
        f"SamplingInterval={1e6 / rate_hz}",
        "[Binary Infos]",
        "BinaryFormat=IEEE_FLOAT_32",
        "[Channel Infos]",
    ]
    lines += [f"Ch{n}=s{n},,1,uV" for n in range(1, len(samples) + 1)]
    (folder / "truth.vhdr").write_text("\n".join(lines) + "\n", "ascii")
    return folder / "truth.vhdr"


def fooof(recipe: Recipe, windows: Array) -> Array:
    """fooof's exponent and log10 amplitude for each window: told the knee, with mains bridged."""
    with warnings.catch_warnings(record=True):
        from fooof import FOOOF

        warnings.simplefilter("ignore")
        hz, spectra = signal.welch(
            windows.astype("f8"), recipe.rate_hz, nperseg=round(recipe.segment_s * recipe.rate_hz)
        )
        clean = np.all(np.abs(hz[:, None] - _mains_lines(recipe)) > 2, axis=1)
        model = FOOOF(
            peak_width_limits=(2, 10),
            max_n_peaks=4,
            min_peak_height=0.2,
            verbose=False,
            aperiodic_mode="knee" if recipe.knee_hz[1] else "fixed",
        )
        results = []
        for spectrum in spectra:
            model.fit(hz, np.exp(np.interp(hz, hz[clean], np.log(spectrum[clean]))), list(recipe.band_hz))
            found = model.aperiodic_params_
            knee = found[1] if len(found) == 3 else 0
            results.append((found[-1], found[0] - np.log10(knee + recipe.centre_hz ** found[-1])))
    return np.transpose(results)


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    print("|---" * len(cells) + "|")


def covered(errors: Array, standard_errors: Array) -> str:
    return f"{100 * np.mean(np.abs(errors) <= 1.96 * standard_errors):.0f}%"


ALPHA = ((8.5, 11.5), (1, 2), (4, 12))
BETA = ((16, 26), (1.5, 3), (1.5, 5))
SCALP = Recipe("scalp", 250, 8, 2, (2, 40), (0.8, 2.2), [ALPHA, BETA])
SCALP_FLOOR = Recipe(
    "scalp with a floor", 500, 8, 2, (2, 100), (1.2, 2.4), [ALPHA, BETA], floor_meets_hz=60, mains_hz=50
)

"""Scores `broadband_db` on a real task, beside causal 70-150 Hz power over the same stretches of signal."""

import argparse
import csv
import subprocess
import tempfile
from pathlib import Path

import mne
from truth import LAUNCHER, Array, header, np, row, signal

Span = tuple[float, float, bool]  # start and end in seconds, and whether it is active
LAGS_S = np.arange(-1, 1.5, 0.002)


def read_spans(events: Path, active: str, after_s: float) -> list[Span]:
    with events.open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    spans = [(float(r["onset"]), float(r["onset"]) + float(r["duration"]), r["trial_type"] == active) for r in rows]
    return [span for span in spans if span[0] >= after_s]


def readouts(recording: Path, *flags: str) -> dict[str, Array]:
    """Each channel's times and values, as two rows."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "out")
        command = [str(LAUNCHER), "analyze", str(recording), "--out", str(out), "--preset", "ecog", *flags]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode:
            raise SystemExit(done.stderr)
        found: dict[str, list[tuple[float, float]]] = {}
        with (out / "broadband.csv").open(encoding="utf-8") as file:
            for r in csv.DictReader(file):
                if r["broadband_db"]:
                    found.setdefault(r["channel"], []).append((float(r["time_s"]), float(r["broadband_db"])))
    return {channel: np.transpose(values) for channel, values in found.items()}


def high_gamma_db(samples: Array, rate_hz: float, mains_hz: float, ends_s: Array, length_s: float) -> Array:
    notch = signal.tf2sos(*signal.iirnotch(2 * mains_hz, 40, rate_hz))
    band = signal.butter(4, [70, 150], "band", fs=rate_hz, output="sos")
    squares = signal.sosfilt(np.vstack([notch, band]), samples - samples[0]) ** 2
    length = round(length_s * rate_hz)
    return np.array(
        [10 * np.log10(squares[end - length : end].mean()) for end in np.rint(ends_s * rate_hz).astype(int)]
    )


def separation(active: Array, rest: Array) -> float:
    return float((active.mean() - rest.mean()) / np.sqrt((active.var() + rest.var()) / 2))


def score(ends_s: Array, db: Array, spans: list[Span], length_s: float) -> list[float]:
    """d' between trials and between readouts, and the milliseconds from a start to half of the mean rise."""
    sides: dict[bool, list[Array]] = {True: [], False: []}
    for start, end, active in spans:
        inside = db[(ends_s - length_s >= start) & (ends_s <= end)]
        if inside.size:
            sides[active].append(inside)
    by_trial = [np.array([trial.mean() for trial in side]) for side in sides.values()]
    course = np.mean([np.interp(start + LAGS_S, ends_s, db) for start, _, active in spans if active], axis=0)
    course -= course[LAGS_S < -0.5].mean()
    below = np.flatnonzero(course[: course.argmax()] < course.max() / 2)
    half_ms = 1000 * float(LAGS_S[below[-1]]) if below.size else np.nan
    return [separation(*by_trial), separation(*map(np.concatenate, sides.values())), half_ms]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recording", type=Path, help="EDF or BrainVision")
    parser.add_argument("events", type=Path, help="a BIDS events.tsv; spans that are not active count as rest")
    parser.add_argument("--active", default="move")
    parser.add_argument("--after", type=float, default=20, help="spans that start earlier are left out")
    parser.add_argument("--calibrate", default="15")
    parser.add_argument("--mains", type=float, default=60, help="for the notch of the high gamma filter")
    parser.add_argument("--channels", help="labels, with commas between them")
    parser.add_argument("--readout", type=float, nargs="+", default=[0.5, 0.25, 0.1])
    options = parser.parse_args()
    raw = mne.io.read_raw(options.recording, preload=True, verbose="error")
    spans = read_spans(options.events, options.active, options.after)
    flags = ["--calibrate", options.calibrate, *(["--channels", options.channels] if options.channels else [])]
    header("readout, s", "d' a trial", "high gamma's", "d' a readout", "high gamma's", "later than high gamma, ms")
    for length_s in options.readout:
        scores = []
        for channel, (ends_s, db) in readouts(options.recording, "--readout", str(length_s), *flags).items():
            peer = high_gamma_db(raw.get_data(channel)[0], raw.info["sfreq"], options.mains, ends_s, length_s)
            scores.append([score(ends_s, values, spans, length_s) for values in (db, peer)])
        ours, theirs = np.mean(scores, axis=0)
        row(length_s, *(f"{side[i]:.2f}" for i in (0, 1) for side in (ours, theirs)), f"{ours[2] - theirs[2]:.0f}")


if __name__ == "__main__":
    main()

"""Prints the default exponent beside fooof's on real recordings, as Markdown.

FOLDER holds EDF files. Where NAME.events.tsv stands beside NAME.edf, its spans are known states. Files whose
names differ only in their digits are pooled. Both programs are scored on the same windows, which do not overlap.
"""

import argparse
import csv
import re
import subprocess
import tempfile
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import edfio
from scipy import stats
from truth import LAUNCHER, SCALP, Array, Recipe, fooof, header, np, row

PRESETS = {"scalp": SCALP, "ecog": Recipe("ecog", 1000, 4, 1, (4, 200), (0, 0))}
MOST_CHANNELS = 32


@dataclass(frozen=True)
class Window:
    series: str
    number: int
    state: str
    ok: bool
    exponent: float
    exponent_se: float
    amplitude: float
    peer_exponent: float
    peer_amplitude: float


def states(path: Path) -> list[tuple[float, float, str]]:
    events = path.with_suffix(".events.tsv")
    if not events.exists():
        return []
    with open(events, encoding="utf-8-sig", newline="") as table:
        spans = csv.DictReader(table, delimiter="\t")
        return [(float(s["onset"]), float(s["onset"]) + float(s["duration"]), s["trial_type"]) for s in spans]


def analyze(path: Path, preset: str) -> list[dict[str, str]]:
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder, "out")
        flags = [f"--preset={preset}", f"--amplitude-at={PRESETS[preset].centre_hz}", f"--out={out}"]
        run = subprocess.run([str(LAUNCHER), "analyze", str(path), *flags], capture_output=True, text=True)
        if run.returncode != 0:
            raise SystemExit(run.stderr)
        with open(out / "windows.csv", encoding="utf-8", newline="") as table:
            return list(csv.DictReader(table))


def windows(path: Path, preset: str, mains_hz: float) -> list[Window]:
    """Undertone's windows that have a value, with fooof's fit of the same samples."""
    signals = edfio.read_edf(path).signals
    chosen = {s.label: s for s in signals[:: -(-len(signals) // MOST_CHANNELS)]}
    samples = {label: s.data for label, s in chosen.items()}
    spans, rows, found = states(path), analyze(path, preset), []
    times = sorted({float(r["time_s"]) for r in rows})
    length_s = PRESETS[preset].window_s
    apart = round(length_s / float(np.median(np.diff(times)))) if len(times) > 1 else 1
    numbers = {time_s: number for number, time_s in enumerate(times[::apart])}
    for r in rows:
        time_s = float(r["time_s"])
        if time_s not in numbers or r["channel"] not in chosen or not r["exponent"]:
            continue
        rate_hz = chosen[r["channel"]].sampling_frequency
        recipe = replace(PRESETS[preset], rate_hz=rate_hz, mains_hz=mains_hz, odd_mains_only=False)
        end = round(time_s * rate_hz)
        peer = fooof(recipe, samples[r["channel"]][None, max(0, end - round(length_s * rate_hz)) : end])[:, 0]
        state = next((name for start, stop, name in spans if start <= time_s - length_s and time_s <= stop), "")
        ours = [float(r[key]) for key in ("exponent", "exponent_se", "amplitude_log10")]
        series = f"{path.stem} {r['channel']}"
        found.append(Window(series, numbers[time_s], state, r["quality"] == "ok", *ours, *peer))
    return sorted(found, key=lambda w: (w.series, w.number))


def steps(found: list[Window], name: str, state: str) -> Array:
    """A value at both ends of every step from one window to the next, within one state."""
    return np.array(
        [
            (getattr(a, name), getattr(b, name))
            for a, b in pairwise(found)
            if a.series == b.series and b.number == a.number + 1 and a.state == b.state == state
        ]
    ).reshape(-1, 2)


def scatter(found: list[Window], name: str, state: str) -> str:
    return f"{np.sqrt(np.nanmean(np.diff(steps(found, name, state)) ** 2) / 2):.2f}"


def auc(found: list[Window], name: str, flatter: str, steeper: str) -> str:
    low, high = ([getattr(w, name) for w in found if w.state == state] for state in (flatter, steeper))
    return f"{stats.mannwhitneyu(high, low, nan_policy='omit').statistic / len(low) / len(high):.2f}"


def print_scatter(groups: dict[str, list[Window]]) -> None:
    header("recordings", "state", "steps", "exponent", "fooof", "amplitude", "fooof", "over its error bar", "ok")
    for group, found in groups.items():
        for state in sorted({w.state for w in found}):
            change = np.diff(steps(found, "exponent", state))[:, 0]
            if len(change) >= 20:
                errors = np.hypot(*steps(found, "exponent_se", state).T)
                names = ("exponent", "peer_exponent", "amplitude", "peer_amplitude")
                row(
                    group,
                    state,
                    len(change),
                    *(scatter(found, name, state) for name in names),
                    f"{np.sqrt(np.mean((change / errors) ** 2)):.2f}",
                    f"{100 * np.mean([w.ok for w in found if w.state == state]):.0f}%",
                )


def print_separation(groups: dict[str, list[Window]], pairs: list[list[str]]) -> None:
    header("recordings", "steeper over flatter", "AUC", "fooof")
    for flatter, steeper in pairs:
        for group, found in groups.items():
            if {flatter, steeper} <= {w.state for w in found}:
                areas = (auc(found, name, flatter, steeper) for name in ("exponent", "peer_exponent"))
                row(group, f"{steeper} over {flatter}", *areas)


def plot(files: dict[str, list[Window]], target: Path) -> None:
    """Each file's first channel over time."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(14, 1.6 * len(files)), layout="constrained")
    for axes, found in zip(figure.subplots(len(files), squeeze=False)[:, 0], files.values(), strict=True):
        first = [w for w in found if w.series == found[0].series]
        axes.plot([w.number for w in first], [w.peer_exponent for w in first], ".", color="0.6", ms=3, label="fooof")
        axes.plot([w.number for w in first], [w.exponent for w in first], ".", color="C0", ms=3, label="Undertone")
        axes.set_title(found[0].series, fontsize=9, loc="left")
    figure.axes[0].legend()
    figure.axes[-1].set_xlabel("window")
    figure.savefig(target)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--only", default="*", metavar="GLOB", help="the files' names, without .edf")
    parser.add_argument("--preset", choices=PRESETS, default="scalp")
    parser.add_argument("--mains", type=float, default=60, help="bridged for fooof, in Hz")
    parser.add_argument("--states", nargs=2, action="append", default=[], metavar=("FLATTER", "STEEPER"))
    parser.add_argument("--plot", type=Path, metavar="PNG", help="draws both trends")
    arguments = parser.parse_args()
    paths = sorted(arguments.folder.glob(arguments.only + ".edf"))
    if not paths:
        raise SystemExit(f"{arguments.folder} holds no {arguments.only}.edf")
    files = {path.stem: found for path in paths if (found := windows(path, arguments.preset, arguments.mains))}
    groups: dict[str, list[Window]] = defaultdict(list)
    for stem, found in files.items():
        groups[re.sub(r"\d+", "N", stem)] += found
    print_scatter(groups)
    if arguments.states:
        print()
        print_separation({**groups, **files}, arguments.states)
    if arguments.plot:
        plot(files, arguments.plot)


if __name__ == "__main__":
    main()

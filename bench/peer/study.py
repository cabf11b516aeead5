"""Prints the CPU time and the peak memory of `analyze`, in a small heap, on ever larger studies. Linux only."""

import argparse
import os
import subprocess
import tempfile
from pathlib import Path

from length import analyze
from truth import LAUNCHER, header, row

HEAP = "-Xms64m -Xmx64m -XX:+AlwaysPreTouch"
EVENTS = "onset\tduration\ttrial_type\n0\t10\tearly\n10\t10\tlate\n"


def data_set(folder: Path, recordings: int) -> Path:
    """A BIDS root whose subjects all have the same 20 s of 19 channels."""
    signal, root = folder / "signal.edf", folder / "bids"
    simulate = [str(LAUNCHER), "simulate", "eyes-closed", "--seconds", "20", "--out", str(signal)]
    subprocess.run(simulate, check=True, capture_output=True)
    for subject in range(recordings):
        place = root / f"sub-{subject}" / "eeg"
        place.mkdir(parents=True)
        os.link(signal, place / f"sub-{subject}_task-rest_eeg.edf")
    (root / "dataset_description.json").write_text("{}")
    (root / "task-rest_events.tsv").write_text(EVENTS)
    return root


def cost(root: Path, channels: str) -> tuple[float, float]:
    return analyze([root, "--by", "early,late", "--channels", channels, "--out", root.parent / "results"], HEAP)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--recordings", type=int, nargs="+", default=[100, 300, 1000])
    parser.add_argument("--channels", default="1-4")
    options = parser.parse_args()
    header("recordings", "CPU, s", "peak memory, MiB", "CPU to resume, s")
    for count in options.recordings:
        with tempfile.TemporaryDirectory() as name:
            bids = data_set(Path(name), count)
            cpu_s, memory_mib = cost(bids, options.channels)
            row(count, f"{cpu_s:.1f}", f"{memory_mib:.0f}", f"{cost(bids, options.channels)[0]:.1f}")

"""Prints the CPU time and the peak memory of `analyze`, in a small heap, on ever longer recordings. Linux only."""

import argparse
import os
import subprocess
import tempfile
from pathlib import Path

from truth import LAUNCHER, header, row

HEAP = "-Xmx96m"


def cost(folder: Path, minutes: int) -> tuple[float, float]:
    recording = folder / "signal.vhdr"
    subprocess.run(
        [LAUNCHER, "simulate", "eyes-closed", "--seconds", str(60 * minutes), "--out", recording],
        check=True,
        capture_output=True,
    )
    return analyze([recording, "--out", folder / "results"], HEAP)


def analyze(arguments: list[str | Path], heap: str) -> tuple[float, float]:
    """CPU seconds, and peak memory in MiB."""
    process = subprocess.Popen(
        [LAUNCHER, "analyze", *arguments],
        env=os.environ | {"UNDERTONE_JAVA_OPTS": heap},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"analyze failed on {arguments[0]}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=int, nargs="+", default=[14, 144, 1440])
    lengths = parser.parse_args().minutes
    header("minutes of 19 channels", "CPU, s", "peak memory, MiB")
    for length in lengths:
        with tempfile.TemporaryDirectory() as name:
            cpu_s, memory_mib = cost(Path(name), length)
        row(length, f"{cpu_s:.1f}", f"{memory_mib:.0f}")

"""Prints the CPU time, from launch to exit, of small jobs: beside a whole Python process that runs fooof."""

import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import edfio
import numpy as np
from scipy import signal
from truth import LAUNCHER, header, row

RATE_HZ = 160
RUNS = 5
FOOOF = """import sys, edfio, fooof, numpy, scipy.signal
samples = numpy.array([channel.data for channel in edfio.read_edf(sys.argv[1]).signals])
fooof.FOOOFGroup((1, 12), 6, 0.15, verbose=False).fit(*scipy.signal.welch(samples, 160, "hann", 320), [2, 40])"""


def write(recording: Path, spectra: Path) -> None:
    """One minute of 64 channels with a power law and an alpha rhythm, and their spectra."""
    random = np.random.default_rng(1)
    hz = np.maximum(0.5, np.fft.rfftfreq(60 * RATE_HZ, 1 / RATE_HZ))
    gain = 50 * hz**-0.75 * (1 + 2 * np.exp(-((hz - 10) ** 2) / 2))
    samples = np.fft.irfft(np.fft.rfft(random.normal(size=(64, 60 * RATE_HZ))) * gain)
    edfio.Edf(
        [edfio.EdfSignal(uv, RATE_HZ, label=f"EEG {i}", physical_dimension="uV") for i, uv in enumerate(samples)]
    ).write(recording)
    bins_hz, power = signal.welch(samples, RATE_HZ, nperseg=2 * RATE_HZ)
    names = ",".join(["hz", *(f"ch{i}" for i in range(len(samples)))])
    np.savetxt(spectra, np.column_stack([bins_hz, power.T]), delimiter=",", header=names, comments="")


def cpu_s(command: list[str | Path]) -> float:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run(command, check=True, capture_output=True)
    return float(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before)


if __name__ == "__main__":
    cpu_s([LAUNCHER, "--version"])  # the build is not timed
    with tempfile.TemporaryDirectory() as name:
        edf, csv = Path(name, "signal.edf"), Path(name, "spectra.csv")
        write(edf, csv)
        jobs: dict[str, list[str | Path]] = {
            "fooof, one fit a channel": [sys.executable, "-c", FOOOF, edf],
            "analyze": [LAUNCHER, "analyze", edf, "--out", Path(name, "results")],
            "fit, 64 spectra": [LAUNCHER, "fit", csv],
            "inspect": [LAUNCHER, "inspect", edf],
        }
        rounds = [[cpu_s(command) for command in jobs.values()] for _ in range(RUNS)]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    header("job", "CPU, s", "over fooof's")
    for job, median in zip(jobs, medians, strict=True):
        row(job, f"{median:.2f}", f"{median / medians[0]:.2f}")

"""Restarts a signal's and a marker stream's outlets every 9 s, under a monitor that records and publishes.

Exits 1 unless fits resume every time, and native memory, threads and file handles stay flat. Linux with glibc only.
"""

import argparse
import os
import re
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from rig import Array, Monitor, brown_noise, device, monitor, pylsl

RATE_HZ, CHANNELS, UP_S, DOWN_S = 250, 8, 8, 1
# A heap of one size, all of it resident, can simply be subtracted.
HEAP_MIB = 128
# From the second quarter to the last; in the first, the JIT compiler is still busy.
# Resident memory also holds compiled code and freed pages, so a small leak shows only in what is allocated.
MOST_GROWTH = {"native_mib": 5, "allocated_mib": 0.5, "threads": 2, "handles": 2}


def usage(pid: int) -> tuple[float, float, int, int]:
    status = Path(f"/proc/{pid}/status").read_text()
    rss_kib, threads = (int(re.findall(rf"{key}:\s+(\d+)", status)[0]) for key in ("VmRSS", "Threads"))
    info = subprocess.run(["jcmd", str(pid), "VM.info"], capture_output=True, text=True, check=True).stdout
    allocated_kib = int(re.findall(r"C-Heap outstanding allocations: (\d+)K", info)[0])
    return rss_kib / 1024 - HEAP_MIB, allocated_kib / 1024, threads, len(os.listdir(f"/proc/{pid}/fd"))


def one_life(samples: Array, watched: Monitor) -> tuple[bool, float, float, int, int]:
    """Whether fits came, and what the monitor holds at the end."""
    before = watched.total("windows_total")
    markers = pylsl.StreamOutlet(pylsl.StreamInfo("cues", "Markers", 1, 0, "string", "cues"))
    with device("eeg", samples, RATE_HZ, 10):
        for second in range(UP_S):
            time.sleep(1)
            markers.push_sample([("rest", "move")[second % 2]])
        return watched.total("windows_total") > before, *usage(watched.pid)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("restarts", nargs="?", type=int, default=200)
    restarts = parser.parse_args().restarts
    samples, lives = brown_noise(CHANNELS, RATE_HZ), []
    print("restart,fitted," + ",".join(MOST_GROWTH))
    with (
        tempfile.TemporaryDirectory() as folder,
        monitor(
            "--window",
            2,
            "--segment",
            1,
            "--publish",
            "--record",
            folder,
            java_options=f"-Xms{HEAP_MIB}m -Xmx{HEAP_MIB}m -XX:+AlwaysPreTouch",
        ) as watched,
    ):
        for restart in range(restarts + 1):
            lives.append(one_life(samples, watched))
            print("{},{:d},{:.1f},{:.2f},{},{}".format(restart, *lives[-1]), flush=True)
            time.sleep(DOWN_S)
    resumed = sum(life[0] for life in lives[1:])
    print(f"fits resumed after {resumed} of {restarts} restarts")
    holds = resumed == restarts
    quarters = np.array([np.median(part, axis=0) for part in np.array_split(np.array(lives)[:, 1:], 4)])
    for (what, most), medians in zip(MOST_GROWTH.items(), quarters.T, strict=True):
        print(f"{what}, median of each quarter: " + " ".join(f"{median:.2f}" for median in medians))
        holds &= medians[3] - medians[1] <= most
    raise SystemExit(not holds)


main()

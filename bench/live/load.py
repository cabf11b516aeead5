"""A large live stream under `monitor`, at ten fits a second a channel.

Exits 1 unless, once warm, nothing is skipped and 99% of the results are out within 100 ms. Linux only.
"""

import argparse
import os
import time
from pathlib import Path

import numpy as np
from rig import Array, Monitor, brown_noise, device, monitor

RATE_HZ, WARM_UP_S = 1000, 30


def counts(running: Monitor) -> Array:
    scrape = running.scrape()  # one, so that the counts are of one moment
    ticks = Path(f"/proc/{running.pid}/stat").read_text().rsplit(")", 1)[1].split()[11:13]
    return np.array(
        [
            time.monotonic(),
            sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK"),
            running.total("windows_total", scrape=scrape),
            running.total("windows_skipped_total", scrape=scrape),
            running.total("latency_seconds_count", scrape=scrape),
            running.total("latency_seconds_sum", scrape=scrape),
            running.total("latency_seconds_bucket", 'le="0.1"', scrape=scrape),
        ]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--channels", type=int, default=1024)
    parser.add_argument("--seconds", type=float, default=60)
    options = parser.parse_args()
    with (
        monitor("--preset", "ecog", "--hop", 0.1) as running,
        device("grid", brown_noise(options.channels, RATE_HZ), RATE_HZ, 20),
    ):
        time.sleep(WARM_UP_S)
        warm = counts(running)
        time.sleep(options.seconds)
        elapsed_s, cpu_s, fitted, skipped, timed, latency_s, prompt = counts(running) - warm
    print(
        f"{fitted / elapsed_s / options.channels:.2f} fits a second a channel on {cpu_s / elapsed_s:.2f} cores;"
        f" {skipped:.0f} skipped, and {warm[3]:.0f} while warming up;"
        f" mean latency {1e3 * latency_s / timed:.0f} ms, {100 * prompt / timed:.1f}% within 100 ms"
    )
    raise SystemExit(not (skipped == 0 and prompt >= 0.99 * timed))


main()

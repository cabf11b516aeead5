"""The delay from a sample being due at one pylsl program to its readout arriving there, through `monitor --publish`.

Exits 1 unless the 99th percentile is under 20 ms.
"""

import argparse

import numpy as np
from rig import Array, brown_noise, device, monitor, pylsl

RATE_HZ, BAR_MS = 1000, 20
# The calibration ends after 15 s, and the JIT compiler needs a while beyond that.
WARM_UP_S = 40


def delays_ms(inlet: pylsl.StreamInlet, seconds: float) -> Array:
    """A readout bears the stamp of its window's last sample."""
    delays, end_s = [], pylsl.local_clock() + seconds
    while pylsl.local_clock() < end_s:
        values, stamp_s = inlet.pull_sample(10)
        now_s = pylsl.local_clock()
        if values and np.isfinite(values).any():
            delays.append(1e3 * (now_s - stamp_s))
    return np.array(delays)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--channels", type=int, default=64)
    parser.add_argument("--chunk", type=int, default=2, choices=(1, 2, 5, 10, 20), help="samples sent at once")
    parser.add_argument("--seconds", type=float, default=60)
    options = parser.parse_args()
    with (
        monitor("--preset", "ecog", "--publish"),
        device("grid", brown_noise(options.channels, RATE_HZ), RATE_HZ, options.chunk),
    ):
        inlet = pylsl.StreamInlet(pylsl.resolve_byprop("name", "grid-broadband", 1, 60)[0], recover=False)
        delays_ms(inlet, WARM_UP_S)
        delays = delays_ms(inlet, options.seconds)
        due = options.seconds * inlet.info().nominal_srate()
    median, p95, p99 = np.percentile(delays, [50, 95, 99])
    print(
        f"{len(delays)} readouts of {due:.0f} due. Delay in ms: median {median:.1f}, 95% {p95:.1f},"
        f" 99% {p99:.1f}, most {delays.max():.1f}"
    )
    raise SystemExit(not (p99 < BAR_MS and len(delays) >= 0.99 * due))


main()

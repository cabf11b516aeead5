"""Prints the CPU time a window of all of `analyze`, start-up and files included, beside Welch plus fooof."""

import argparse
import time

from truth import SCALP_FLOOR, Array, channels, fooof, header, np, row, undertone

RECIPE = SCALP_FLOOR
CHANNELS, HOP_S, PEER_WINDOWS = 64, 0.25, 3


def peer_seconds(samples: Array) -> float:
    length = round(RECIPE.window_s * RECIPE.rate_hz)
    windows = samples[:, : PEER_WINDOWS * length].reshape(-1, length)
    fooof(RECIPE, windows[:1])  # its imports are not timed
    start = time.process_time()
    fooof(RECIPE, windows)
    return (time.process_time() - start) / len(windows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--minutes", type=float, nargs="+", default=[2, 20])
    arguments = parser.parse_args()
    header(
        "minutes of 64 channels",
        "model",
        "windows",
        "exponent rmse",
        "CPU, s",
        "us a window",
        "fooof, us",
        "times faster",
    )
    for minutes in arguments.minutes:
        samples, exponents = channels(RECIPE, CHANNELS, 60 * minutes, arguments.seed)
        peer_s = peer_seconds(samples)
        for told in (True, False):
            found, cpu_s = undertone(samples, RECIPE.rate_hz, RECIPE.flags(told) | {"hop": HOP_S})
            errors = found["exponent"] - exponents[:, None]
            fitted = np.isfinite(errors).sum()
            row(
                minutes,
                "told" if told else "auto",
                fitted,
                f"{np.sqrt(np.nanmean(errors**2)):.3f}",
                f"{cpu_s:.1f}",
                f"{1e6 * cpu_s / fitted:.0f}",
                f"{1e6 * peer_s:.0f}",
                f"{peer_s * fitted / cpu_s:.0f}",
            )

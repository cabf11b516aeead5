"""Prints, as Markdown, how steady signals fare in sliding windows, with default settings."""

import argparse
from dataclasses import replace

from truth import SCALP, SCALP_FLOOR, channels, covered, header, mean_slopes, np, row, undertone

FAINT_KNEE = replace(SCALP_FLOOR, name="faint knee", exponent=(2, 2), knee_hz=(5, 5))
LOW_FLOOR = replace(SCALP, name="scalp with a floor in 2-40 Hz", exponent=(1.8, 1.8), floor_meets_hz=40)
WIDE = replace(SCALP_FLOOR, name="2-100 Hz, no floor", floor_meets_hz=np.inf)
RUNS = [(SCALP, 0.1), (SCALP, 0.5), (SCALP, 8), (SCALP_FLOOR, 0.5), (LOW_FLOOR, 0.5), (FAINT_KNEE, 0.5), (WIDE, 0.5)]
CHANNELS, SECONDS = 32, 600


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    seed = parser.parse_args().seed
    header("case", "hop, s", "exponent: bias", "rmse", "covered", "amplitude covered", "largest step")
    for recipe, hop_s in RUNS:
        samples, exponents = channels(recipe, CHANNELS, SECONDS, seed)
        found, _ = undertone(samples, recipe.rate_hz, recipe.flags(told=False) | {"hop": hop_s})
        errors = found["exponent"] - mean_slopes(recipe, exponents, seed)[:, None]
        row(
            recipe.name,
            hop_s,
            f"{np.nanmean(errors):+.2f}",
            f"{np.sqrt(np.nanmean(errors**2)):.3f}",
            covered(errors, found["exponent_se"]),
            covered(found["amplitude_log10"], found["amplitude_se"]),
            f"{np.nanmax(np.abs(np.diff(errors))):.2f}",
        )

"""Prints, as Markdown, how steady signals fare in sliding windows with `auto` choosing the model."""

import argparse
from dataclasses import replace

from truth import SCALP, SCALP_FLOOR, Array, channels, covered, header, np, row, undertone

FAINT_KNEE = replace(SCALP_FLOOR, name="faint knee", exponent=(2, 2), knee_hz=(5, 5))
LOW_FLOOR = replace(SCALP, name="scalp with a floor in 2-40 Hz", exponent=(1.8, 1.8), floor_meets_hz=40)
WIDE = replace(SCALP_FLOOR, name="2-100 Hz, no floor", floor_meets_hz=np.inf)
RUNS = [(SCALP, 0.1), (SCALP, 0.5), (SCALP, 8), (SCALP_FLOOR, 0.5), (LOW_FLOOR, 0.5), (FAINT_KNEE, 0.5), (WIDE, 0.5)]
CHANNELS, SECONDS = 32, 600


def presence(values: Array) -> tuple[str, str]:
    """The share of windows that have a term, and how often a minute it comes or goes."""
    present = np.isfinite(values)
    changes = np.count_nonzero(present[:, 1:] != present[:, :-1])
    return f"{100 * present.mean():.0f}%", f"{changes / CHANNELS / (SECONDS / 60):.2f}"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    seed = parser.parse_args().seed
    header(
        "case",
        "hop, s",
        "exponent covered",
        "amplitude covered",
        "has a knee",
        "changes a minute",
        "has a floor",
        "changes a minute",
    )
    for recipe, hop_s in RUNS:
        samples, exponents = channels(recipe, CHANNELS, SECONDS, seed)
        found, _ = undertone(samples, recipe.rate_hz, recipe.flags(told=False) | {"hop": hop_s})
        row(
            recipe.name,
            hop_s,
            covered(found["exponent"] - exponents[:, None], found["exponent_se"]),
            covered(found["amplitude_log10"], found["amplitude_se"]),
            *presence(found["knee_hz"]),
            *presence(found["floor_log10"]),
        )

"""Prints Undertone's errors beside fooof's, as Markdown. Each channel holds one window."""

import argparse
from dataclasses import replace

from truth import (
    BETA,
    SCALP,
    SCALP_FLOOR,
    Array,
    Recipe,
    channels,
    covered,
    fooof,
    header,
    mean_slopes,
    np,
    row,
    undertone,
)

RECIPES = [
    SCALP,
    SCALP_FLOOR,
    Recipe("ECoG tail", 2000, 4, 1, (80, 500), (3.5, 4.5), floor_meets_hz=350, mains_hz=60),
    Recipe("ECoG knee", 1000, 30, 2, (2, 200), (2, 3.5), [BETA], (8, 25), floor_meets_hz=180, mains_hz=60),
    replace(SCALP, name="scalp with a knee", exponent=(2, 3), knee_hz=(4, 12)),
    replace(SCALP, name="no rhythms", rhythms=[]),
    replace(SCALP, name="two minutes", window_s=120),
    replace(SCALP, name="long-tailed rhythms", window_s=30, lorentzian=True),
    Recipe("hidden floor", 1000, 4, 1, (4, 200), (2, 2), [BETA], (15, 15), floor_meets_hz=320),
    replace(SCALP, name="mild filter", low_pass=(2, 35)),
]


def spread(errors: Array) -> str:
    return f"{np.nanmean(errors):+.2f} / {np.sqrt(np.nanmean(errors**2)):.3f}"


def score(recipe: Recipe, count: int, seed: int) -> None:
    samples, exponents = channels(recipe, count, recipe.window_s, seed)
    auto, told = (
        {key: values[:, 0] for key, values in undertone(samples, recipe.rate_hz, flags)[0].items()}
        for flags in (recipe.flags(told=False), recipe.flags(told=True))
    )
    peer_exponent, peer_amplitude = fooof(recipe, samples)
    errors = auto["exponent"] - mean_slopes(recipe, exponents, seed)
    row(
        recipe.name,
        spread(errors),
        spread(told["exponent"] - exponents),
        spread(peer_exponent - exponents),
        covered(errors, auto["exponent_se"]),
        spread(auto["amplitude_log10"]),
        spread(peer_amplitude),
        covered(auto["amplitude_log10"], auto["amplitude_se"]),
        f"{100 * auto['ok'].mean():.0f}%",
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--channels", type=int, default=400)
    arguments = parser.parse_args()
    header("case", "exponent: auto", "told", "fooof", "covered", "amplitude: auto", "fooof", "covered", "ok")
    for each in RECIPES:
        score(each, arguments.channels, arguments.seed)

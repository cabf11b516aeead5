"""A picture of one fit."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._errors import BadInputError
from ._fit import fits

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot_fit(
    spectrum: Any,
    power: ArrayLike | None = None,
    *,
    channel: str | None = None,
    ax: "Axes | None" = None,
    **options: Any,
) -> "Axes":
    """Fits one spectrum as `fit` does, and draws it with its fit and broadband on logarithmic axes.

    `channel` picks the spectrum where there are several. It needs matplotlib, and returns the axes.
    """
    from matplotlib import pyplot, ticker  # An optional dependency.

    found = fits(spectrum, power, options | {"curves": True}, channel)
    if len(found) > 1:
        raise BadInputError(f"there are {len(found)} spectra: pick one with channel=, and average any epochs first")
    keys, result = found[0]
    curves = {name: np.array(values, float) for name, values in result["curves"].items()}
    if ax is None:
        ax = pyplot.subplots(layout="constrained")[1]
    ax.loglog(curves["frequency_hz"], curves["measured"], color="0.55", linewidth=1, label="measured")
    ax.loglog(curves["frequency_hz"], curves["fit"], color="#0072b2", linewidth=2, label="fit")
    ax.loglog(curves["frequency_hz"], curves["broadband"], "--", color="#d55e00", label="broadband")
    ax.xaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
    ax.xaxis.set_major_formatter("{x:g}")
    ax.xaxis.set_minor_formatter(ticker.NullFormatter())
    ax.set(xlabel="Frequency (Hz)", ylabel="Power (µV²/Hz)")
    ax.set_title(f"{keys['channel']}: {_caption(result)}", parse_math=False)
    ax.legend(frameon=False)
    return ax


def _caption(result: dict[str, Any]) -> str:
    values = [f"{result[key]:.2f}" for key in ("exponent", "exponent_se") if result[key] is not None]
    caution = "" if result["quality"] == "ok" else f" ({result['quality']})"
    return f"exponent {' ± '.join(values) or 'unknown'}{caution}"

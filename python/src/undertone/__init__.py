"""The aperiodic exponent, broadband and rhythms of EEG and ECoG, with error bars.

Research software, not a medical device. Every number comes from the Java program in this package:
the Python code only carries data to it, and tables back.
"""

from ._analyze import analyze
from ._errors import BadInputError, UndertoneError, UndertoneWarning
from ._fit import fit, fit_curves, fit_peaks
from ._plot import plot_fit
from ._results import Results

__all__ = [
    "BadInputError",
    "Results",
    "UndertoneError",
    "UndertoneWarning",
    "analyze",
    "fit",
    "fit_curves",
    "fit_peaks",
    "plot_fit",
]

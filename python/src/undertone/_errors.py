"""What is raised, and what is warned of."""

import sys
import warnings


class UndertoneError(RuntimeError):
    """A run failed. The command line's exit status would be 1."""


class BadInputError(UndertoneError, ValueError):
    """The data or an option cannot be used. The message names the cause and the way out."""


class UndertoneWarning(UserWarning):
    """Something was assumed, narrowed or left out."""


def warn(text: str) -> None:
    """Warns at the caller's own line, however deep in this package the cause was found."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, UndertoneWarning, stacklevel=level)

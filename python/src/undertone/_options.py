"""Keyword arguments as the command line's flags. Java checks their values."""

import os
from collections.abc import Iterable, Mapping

import numpy as np

from ._errors import BadInputError

# What stands between the two halves of a pair.
PAIRS = {"band": "-", "epoch": ":", "grid": "x", "contrast": ":", "roll_off": "@"}
REPEATED = {"channels", "exclude", "by", "contrast", "overlay"}
ON_OR_OFF = {"floor", "mains", "roll_off", "calibration", "epoch"}
# The words that these take besides a file's name.
FILES = {"events": (), "preset": ("auto", "scalp", "ecog"), "calibration": ("off",), "roll_off": ("off",)}


def flags(options: Mapping[str, object]) -> list[str]:
    found = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, bool | np.bool_) and name not in ON_OR_OFF:
            found += [flag] if value else []
        elif value is not None:
            found += [f"{flag}={_text(name, each)}" for each in _values(name, value)]
    return found


def _is_several(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _values(name: str, value: object) -> list[object]:
    if name not in REPEATED or isinstance(value, str) or not isinstance(value, Iterable):
        return [value]
    values = list(value)
    if not values and name == "channels":
        raise BadInputError("channels is empty: name some, or leave it out for all")
    # ("move", "rest") is one contrast, and ["a:b", "c:d"] is two.
    one_pair = name == "contrast" and values and all(not _is_several(v) and ":" not in str(v) for v in values)
    return [values] if one_pair else values


def _text(name: str, value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return "on" if value else "off"
    if name in ("channels", "exclude") and not isinstance(value, str):
        # Python counts from 0 and the command line from 1, so a number could pick the wrong one unnoticed.
        raise BadInputError(f"{name} takes labels, such as ['Cz', 'Pz'], not {value!r}")
    if isinstance(value, Iterable) and not isinstance(value, str):
        halves = [_plain(half) for half in value]
        if name not in PAIRS or len(halves) != 2:
            raise BadInputError(f"{name} takes {'a pair' if name in PAIRS else 'one value'}, not {value!r}")
        return PAIRS[name].join(halves)
    text = _plain(value)
    # Java stays in the folder where it was started.
    if name in FILES and text not in FILES[name] and not (name == "roll_off" and "@" in os.path.basename(text)):
        return absolute(text)
    return text


def _plain(value: object) -> str:
    if isinstance(value, float | np.floating):
        return np.format_float_positional(value, trim="-")
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def absolute(path: "str | os.PathLike[str]") -> str:
    return os.path.join(os.getcwd(), os.path.expanduser(path))

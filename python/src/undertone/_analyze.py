"""The analysis of recordings."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from . import _brainvision, _options, _signals, _worker
from ._errors import BadInputError, warn
from ._results import Results, stamps

SOME_FAILED = 1


def analyze(
    data: Any,
    *,
    out: "str | os.PathLike[str] | None" = None,
    rate: float | None = None,
    labels: Iterable[str] | None = None,
    **options: Any,
) -> Results:
    """Analyses one recording or several, as `undertone analyze` does, and gives its tables.

    `data` is one of these:

    - the path of a recording, or of a BIDS data set;
    - an MNE Raw or Epochs;
    - an array in microvolts, of the shape (samples), (channels, samples) or (epochs, channels, samples).
      Give its sampling rate in Hz as `rate`, and the channels' names as `labels`;
    - a list of paths or MNE objects, or a dict of MNE objects or arrays by name, which make one study.

    `out` names a folder in which the tables and the report are kept. The other options are the
    command's flags, such as `band=(2, 40)`, `amplitude_at=10` or `by=["rest", "task"]`.

    Raises BadInputError where the data or an option cannot be used. In a study, a recording that
    fails gives a warning, and the others are analysed.
    """
    flags = _options.flags(options)
    folder = Path(tempfile.mkdtemp(prefix="undertone-") if out is None else _options.absolute(out))
    try:
        with tempfile.TemporaryDirectory(prefix="undertone-") as scratch:
            recordings = _recordings(data)
            paths = _paths(recordings, Path(scratch), rate, None if labels is None else list(labels))
            if all(_is_path(each) for _, each in recordings):
                flags += _options.flags({"rate": rate})
            before = stamps(folder)
            reply = _worker.run(["analyze", *flags, f"--out={folder}", *paths])
        ours = re.compile(re.escape(scratch + os.sep) + r"\d+[/\\](.*?)\.vhdr")
        reply.err = [ours.sub(r"\1", line) for line in reply.err]
        # A table that an earlier run left in the folder must not pass for this run's.
        written = [name for name, stamp in stamps(folder).items() if stamp != before.get(name)]
        if reply.status not in (0, SOME_FAILED) or "summary" not in written:
            raise reply.error()
        results = Results(folder, written, temporary=out is None, warnings=reply.warnings())
    except BaseException:
        if out is None:
            shutil.rmtree(folder, ignore_errors=True)
        raise
    for warning in results.warnings:
        warn(warning)
    return results


def _is_path(data: object) -> bool:
    return isinstance(data, str | os.PathLike)


def _recordings(data: Any) -> list[tuple[str | None, Any]]:
    """Each recording, after the name that the caller gave it."""
    if isinstance(data, Mapping):
        if any(_is_path(each) for each in data.values()):
            raise BadInputError("a file is known by its own name: give paths in a list, not in a dict")
        found: list[tuple[str | None, Any]] = [(str(name), each) for name, each in data.items()]
    elif _is_path(data) or _signals.is_mne_signal(data) or hasattr(data, "shape") or not isinstance(data, Iterable):
        found = [(None, data)]
    else:
        several = list(data)
        is_study = all(_is_path(each) or _signals.is_mne_signal(each) for each in several)
        found = [(None, each) for each in several] if is_study else [(None, several)]
    if not found:
        raise BadInputError("there is no recording to analyse")
    return found


def _paths(
    recordings: list[tuple[str | None, Any]], scratch: Path, rate: float | None, labels: list[str] | None
) -> list[str]:
    paths, taken = [], set()
    for number, (name, data) in enumerate(recordings, 1):
        if (_is_path(data) or _signals.is_mne_signal(data)) and labels is not None:
            raise BadInputError("labels= names an array's channels. To choose among a recording's, use channels=")
        if _is_path(data):
            paths.append(_options.absolute(data))
            continue
        signal = _signal(data, rate, labels)
        name = re.sub(r'[\x00-\x1f/\\:*?"<>|]', "_", name or signal.name)
        name = f"{name}-{number}" if name in taken else name
        taken.add(name)
        (scratch / str(number)).mkdir()
        paths.append(str(_brainvision.write(replace(signal, name=name), scratch / str(number))))
    return paths


def _signal(data: Any, rate: float | None, labels: list[str] | None) -> _signals.Signal:
    if _signals.is_mne_signal(data):
        if rate not in (None, data.info["sfreq"]):
            raise BadInputError(f"rate= is for arrays: this recording has its own, {data.info['sfreq']:g} Hz")
        return _signals.of_mne(data)
    if _signals.is_mne(data, "mne.time_frequency.spectrum", "BaseSpectrum"):
        raise BadInputError("this is a spectrum, not a recording: use undertone.fit")
    if isinstance(data, pd.DataFrame):
        return _signals.of_array(data.to_numpy().T, rate, labels or data.columns)
    return _signals.of_array(data, rate, labels)

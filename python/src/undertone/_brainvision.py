"""Hands a signal to Java as a BrainVision recording with BIDS sidecars."""

import csv
import json
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

import numpy as np

from ._signals import NEURAL, Signal

# Each run needs a date, or it would be reported as a break of unknown length. Only their differences count.
ORIGIN = datetime(2000, 1, 1)


def write(signal: Signal, folder: Path) -> Path:
    """Returns the header. One block of samples is in memory at a time."""
    with open(folder / "samples.eeg", "wb") as samples:
        for block in signal.blocks:
            samples.write(np.asarray(block.T, "<f4").tobytes())
    _write_lines(folder / "markers.vmrk", _markers(signal))
    header = folder / f"{signal.name}.vhdr"
    _write_lines(header, _header(signal))
    if signal.info is not None:
        _write_sidecars(signal.info, folder / signal.name)
    return header


def _write_lines(path: Path, lines: Iterable[str]) -> None:
    path.write_text("\n".join(lines) + "\n", "utf-8")


def _field(text: str) -> str:
    return " ".join(text.splitlines()).replace(",", r"\1")


def _header(signal: Signal) -> list[str]:
    return [
        "Brain Vision Data Exchange Header File Version 1.0",
        "[Common Infos]",
        "Codepage=UTF-8",
        "DataFile=samples.eeg",
        "MarkerFile=markers.vmrk",
        "DataFormat=BINARY",
        "DataOrientation=MULTIPLEXED",
        f"NumberOfChannels={len(signal.labels)}",
        f"SamplingInterval={1e6 / float(signal.rate_hz)!r}",
        "[Binary Infos]",
        "BinaryFormat=IEEE_FLOAT_32",
        "[Channel Infos]",
        *(f"Ch{number}={_field(label)},,1,{signal.unit}" for number, label in enumerate(signal.labels, 1)),
    ]


def _markers(signal: Signal) -> list[str]:
    entries = [
        f"New Segment,,{sample + 1},1,0,{ORIGIN + timedelta(seconds=sample / float(signal.rate_hz)):%Y%m%d%H%M%S%f}"
        for sample in (0, *signal.breaks)
    ]
    entries += [f"Comment,{_field(each.label)},{each.sample + 1},{each.length},0" for each in signal.markers]
    return [
        "Brain Vision Data Exchange Marker File, Version 1.0",
        "[Common Infos]",
        "Codepage=UTF-8",
        "[Marker Infos]",
        *(f"Mk{number}={entry}" for number, entry in enumerate(entries, 1)),
    ]


def _write_sidecars(info: Any, stem: Path) -> None:
    # Where there is no filter, MNE gives 0 Hz and the Nyquist frequency.
    filters = (info["highpass"] or "n/a", info["lowpass"] if info["lowpass"] < info["sfreq"] / 2 else "n/a")
    channels = [
        (name, kind.upper() if kind in NEURAL else "MISC", "bad" if name in info["bads"] else "good", *filters)
        for name, kind in zip(info["ch_names"], info.get_channel_types(), strict=True)
    ]
    _write_table(f"{stem}_channels.tsv", ("name", "type", "status", "low_cutoff", "high_cutoff"), channels)
    placed = [(each["ch_name"], *each["loc"][:3]) for each in info["chs"] if np.abs(each["loc"][:3]).sum() > 0]
    if placed:
        _write_table(f"{stem}_electrodes.tsv", ("name", "x", "y", "z"), placed)
    if info["line_freq"]:
        Path(f"{stem}_eeg.json").write_text(json.dumps({"PowerLineFrequency": float(info["line_freq"])}), "utf-8")


def _write_table(path: str, names: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with open(path, "w", encoding="utf-8", newline="") as table:
        csv.writer(table, delimiter="\t", quoting=csv.QUOTE_ALL).writerows([names, *rows])

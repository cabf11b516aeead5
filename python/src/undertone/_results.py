"""The tables that `analyze` writes, as DataFrames."""

import shutil
import weakref
from pathlib import Path

import pandas as pd

from ._errors import UndertoneError

TABLES = ("summary", "windows", "peaks", "broadband", "trends", "contrast", "long_range")
# Columns of the user's own words. A subject 01 and a channel NA must stay as they are.
TEXT = ("recording", "subject", "session", "task", "run", "condition", "channel", "contrast", "series")


class Results:
    """What `analyze` found. The manual's page on result tables defines every column.

    For several recordings, `summary` covers them all. Each other table is read when it is first asked
    for, with a first column `recording`; a table that was not made is empty.
    """

    def __init__(self, folder: Path, written: list[str], *, temporary: bool, warnings: list[str]) -> None:
        self.warnings = warnings
        """What was assumed, narrowed or left out, and the recordings that failed."""
        self.report = (folder / "report.html").read_text("utf-8")
        """The report, as the text of one HTML page."""
        self._folder = folder
        self._stamps = stamps(folder)
        self._tables = {name: _read(folder / f"{name}.csv") for name in written}
        self._is_study = "windows" not in self._tables
        if temporary and self._is_study:
            weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        elif temporary:
            shutil.rmtree(folder)

    @property
    def summary(self) -> pd.DataFrame:
        """A row for each recording, condition and channel: the fit of its mean clean spectrum."""
        return self._table("summary")

    @property
    def windows(self) -> pd.DataFrame:
        """A row for each channel and sliding window: the exponent and amplitude over time."""
        return self._table("windows")

    @property
    def peaks(self) -> pd.DataFrame:
        """A row for each rhythm in each window."""
        return self._table("peaks")

    @property
    def broadband(self) -> pd.DataFrame:
        """Broadband power against its baseline, in dB, ten or more times a second."""
        return self._table("broadband")

    @property
    def trends(self) -> pd.DataFrame:
        """The bedside measures, such as the suppression ratio and band powers."""
        return self._table("trends")

    @property
    def contrast(self) -> pd.DataFrame:
        """A row for each channel and comparison that `contrast=` asked for."""
        return self._table("contrast")

    @property
    def long_range(self) -> pd.DataFrame:
        """The measures of fluctuation over seconds to minutes."""
        return self._table("long_range")

    def __repr__(self) -> str:
        counts = (f"{column}s: {self.summary[column].nunique()}" for column in ("recording", "condition", "channel"))
        return f"<undertone.Results | {', '.join(counts)}>"

    def _table(self, name: str) -> pd.DataFrame:
        if name not in self._tables:
            self._tables[name] = self._of_all_recordings(name) if self._is_study else pd.DataFrame()
        return self._tables[name]

    def _of_all_recordings(self, name: str) -> pd.DataFrame:
        if stamps(self._folder) != self._stamps:
            raise UndertoneError(
                f"the results in {self._folder} have been removed or replaced: analyze again, with out="
            )
        paths = {each: self._folder / each / f"{name}.csv" for each in self.summary["recording"].unique()}
        tables = {recording: _read(path) for recording, path in paths.items() if path.exists()}
        if not tables:
            return pd.DataFrame()
        joined: pd.DataFrame = pd.concat(tables, names=["recording"])
        return joined.reset_index(level=0).reset_index(drop=True)


def stamps(folder: Path) -> dict[str, tuple[int, int]]:
    """For each table in a folder, something that changes when it is replaced."""
    found = {name: (folder / f"{name}.csv").stat() for name in TABLES if (folder / f"{name}.csv").is_file()}
    return {name: (status.st_mtime_ns, status.st_ino) for name, status in found.items()}


def _read(path: Path) -> pd.DataFrame:
    table = pd.read_csv(path, dtype=dict.fromkeys(TEXT, str), keep_default_na=False, na_values=[""], low_memory=False)
    for column in set(table.columns) & set(TEXT):
        # In the file, an apostrophe keeps a spreadsheet from taking a label for a formula.
        guarded = [text for text in table[column].dropna().unique() if text[:2] in ("'=", "'+", "'-", "'@")]
        if guarded:
            table[column] = table[column].replace({text: text[1:] for text in guarded})
    return table

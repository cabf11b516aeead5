"""The manual's examples run, and print what it says that they do."""

import re
import shlex
from pathlib import Path

import matplotlib
import pytest

from undertone import _worker

DOCS = Path(__file__).resolve().parents[2] / "docs"


@pytest.fixture
def follow(tmp_path, monkeypatch, capsys):
    """Does what a page says, in an empty folder, and returns its Python's variables."""
    monkeypatch.chdir(tmp_path)
    matplotlib.use("agg")

    def command(line):
        program, *words = shlex.split(line)
        if program == "mkdir":
            Path(*words).mkdir()
            return
        assert program == "./undertone"
        # Java is running already, in another folder.
        reply = _worker.run([str(tmp_path / w) if re.match("study|results", w) else w for w in words])
        assert (reply.status, reply.warnings()) == (0, []), reply.err

    def page(name):
        variables = {}
        for language, text in re.findall(r"(?ms)^```(\w+)\n(.*?)^```", (DOCS / name).read_text("utf-8")):
            if language == "sh":
                for line in text.splitlines():
                    command(line)
            elif language == "python":
                exec(text, variables)
            else:
                assert capsys.readouterr().out.split() == text.split()
        return variables

    return page


def test_the_packages_page(follow):
    found = follow("python.md")
    assert list(found["results"].summary.exponent) == pytest.approx([2, 2], abs=0.1)
    assert list(found["fits"].exponent) == pytest.approx([2, 2], abs=0.1)


def test_a_first_study(follow):
    assert follow("first-study.md")["exponents"].shape == (3, 2)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_translation_from_specparam(follow):
    found = follow("specparam.md")
    centre, power, width = max(found["model"].peak_params_, key=lambda peak: peak[1])
    ours = found["peaks"].sort_values("height_db").iloc[-1]
    assert (ours.centre_hz, ours.height_db / 10, ours.width_hz) == pytest.approx((centre, power, width), rel=0.1)

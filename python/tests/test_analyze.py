import pickle
import tempfile

import mne
import numpy as np
import pandas as pd
import pytest
from conftest import RATE_HZ, power_law, raw_of

import undertone


def test_a_raw_in_volts_gives_its_true_exponents_and_amplitudes(raw):
    results = undertone.analyze(raw, band=(2, 40), amplitude_at=10)
    assert list(results.summary.channel) == ["Cz", "Pz"]
    assert list(results.summary.exponent) == pytest.approx([1, 2], abs=0.08)
    assert list(results.summary.amplitude_log10) == pytest.approx([1, 1], abs=0.04)
    assert list(results.windows.groupby("channel").exponent.mean()) == pytest.approx([1, 2], abs=0.1)
    assert set(results.broadband.channel) == set(results.trends.channel) == {"Cz", "Pz"}
    assert "centre_hz" in results.peaks
    assert results.contrast.empty
    assert "Pz" in results.report
    assert results.warnings == []
    assert pickle.loads(pickle.dumps(results)).windows.equals(results.windows)


def test_a_file_an_array_and_a_data_frame_give_the_raws_numbers(raw, tmp_path, monkeypatch):
    expected = undertone.analyze(raw).summary.set_index("channel").select_dtypes(float)
    frame = pd.DataFrame(raw.get_data().T * 1e6, columns=raw.ch_names)
    monkeypatch.chdir(tmp_path)  # Java is running already, in another folder.
    frame.to_csv("-é a.csv", index=False)
    for results in (
        undertone.analyze(raw.get_data(), rate=RATE_HZ, labels=raw.ch_names, unit="V"),
        undertone.analyze(frame, rate=RATE_HZ),
        undertone.analyze("-é a.csv", rate=RATE_HZ, unit="uV", out="kept"),
    ):
        pd.testing.assert_frame_equal(results.summary.set_index("channel")[expected.columns], expected, atol=1e-3)
    assert (tmp_path / "kept" / "report.html").exists()


def test_types_bad_channels_and_awkward_labels_carry_over():
    names = ["NA", "01", "-F3", 'a, "b"', "Ö=1", "X1", "X2", "Oz"]
    raw = raw_of(power_law([1] * 8, 20), names, ["eeg"] * 5 + ["eog", "mag", "eeg"])
    raw.info["bads"] = ["Oz"]
    assert list(undertone.analyze(raw).summary.channel) == names[:5]
    assert list(undertone.analyze(raw, channels=["01", "NA"]).summary.channel.sort_values()) == ["01", "NA"]


def test_intracranial_types_filters_and_mains_choose_the_settings(tmp_path):
    raw = raw_of(power_law([2], 20), ["G1"], "ecog").filter(None, 70)
    raw.info["line_freq"] = 60
    with pytest.warns(undertone.UndertoneWarning, match="4-46 Hz"):
        undertone.analyze(raw, out=tmp_path)
    settings = (tmp_path / "settings-used.conf").read_text().replace('"', "")
    assert "preset = ecog" in settings
    assert "mains = 60" in settings


@pytest.mark.parametrize("date", [None, 1e9])
def test_annotations_become_conditions_and_bad_spans_are_left_out(date):
    signal = np.hstack([power_law([1, 1], 40), power_law([2, 2], 40, seed=2)])
    raw = raw_of(signal, ["Cz", "Pz"], first_samp=12345).set_meas_date(date)
    notes = mne.Annotations([0, 40, 10], [40, 40, 20], ["1", "eyes shut", "BAD_x"], ch_names=[[], [], ["Pz"]])
    summary = undertone.analyze(raw.set_annotations(notes), by=["1", "eyes shut"]).summary
    rows = summary.set_index(["condition", "channel"])
    assert list(rows.exponent.loc[["1", "eyes shut"]]) == pytest.approx([1, 1, 2, 2], abs=0.15)
    assert rows.clean_s["1", "Cz"] == pytest.approx(40, abs=2)
    assert rows.clean_s["1", "Pz"] == pytest.approx(20, abs=3)
    assert np.isfinite(raw.get_data()).all()


def test_a_join_is_a_break_and_not_a_step_in_the_signal():
    joined = mne.concatenate_raws([raw_of(power_law([1], 20, seed) + 5000 * seed, ["Cz"]) for seed in (1, 2)])
    results = undertone.analyze(joined)
    assert "transient" not in set(results.windows.quality)
    assert results.summary.clean_s[0] == 40
    assert results.summary.exponent[0] == pytest.approx(1, abs=0.1)


def test_a_stim_channel_gives_markers_for_a_contrast():
    code = np.repeat(np.tile([1, 2], 15), 2 * RATE_HZ) * (np.arange(60 * RATE_HZ) % (2 * RATE_HZ) > 0)
    raw = raw_of(
        np.vstack([power_law([2], 60) * np.where(code == 2, 1.5, 1), code * 1e6]), ["G1", "STI"], ["ecog", "stim"]
    )
    contrast = undertone.analyze(raw, contrast=("2", "1"), band=(4, 80)).contrast
    assert list(contrast.contrast) == ["2:1"]
    assert contrast.broadband_ratio[0] == pytest.approx(2.25, rel=0.15)


def test_an_analogue_stim_channel_gives_no_markers():
    raw = raw_of(power_law([1, 1], 10) * [[1], [1e8]] + [[0], [1e11]], ["Cz", "Trigger"], ["eeg", "stim"])
    with pytest.warns(undertone.UndertoneWarning, match="Trigger changes too often"):
        results = undertone.analyze(raw.set_annotations(mne.Annotations(0, 10, "rest")), by="*")
    assert list(results.summary.condition) == ["all", "rest"]


def test_epochs_give_a_summary_for_each_condition():
    raw = raw_of(np.hstack([power_law([1], 40), power_law([2], 40)]), ["Cz"])
    events = np.array([[4 * RATE_HZ * i, 0, 1 + i // 10] for i in range(20)])
    epochs = mne.Epochs(raw, events, {"flat": 1, "steep": 2}, 0, 4 - 1 / RATE_HZ, baseline=None)
    summary = undertone.analyze(epochs, by="*").summary.set_index("condition")
    assert list(summary.exponent[["flat", "steep"]]) == pytest.approx([1, 2], abs=0.12)
    as_array = undertone.analyze(epochs.get_data(), rate=RATE_HZ, unit="V").summary
    assert as_array.exponent[0] == pytest.approx(summary.exponent["all"], abs=1e-3)


def test_a_study_keeps_its_names_and_goes_on_past_a_bad_file(raw, tmp_path):
    results = undertone.analyze({"sub-01_task-rest": raw, "sub-02_task-rest": raw.copy().crop(0, 20)})
    assert list(results.summary.subject) == ["01", "01", "02", "02"]
    assert list(results.windows.groupby("recording").time_s.max()) == [60, 20]
    (tmp_path / "broken.edf").write_text("nothing")
    undertone.analyze(raw.copy().crop(0, 20), out=tmp_path / "out")  # Its windows.csv is not the study's.
    with pytest.warns(undertone.UndertoneWarning, match="broken.edf"):
        results = undertone.analyze([raw, tmp_path / "broken.edf", raw], out=tmp_path / "out")
    assert results.summary.dropna(subset="exponent").recording.nunique() == 2
    (tmp_path / "out" / "summary.csv").unlink()
    with pytest.raises(undertone.UndertoneError, match="replaced"):
        _ = results.windows


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("missing.edf", {}, "missing.edf"),
        (None, {"band": (40, 2)}, "must be LOW-HIGH"),
        (None, {"window": (2, 40)}, "one value"),
        (None, {"bands": 2}, "Did you mean --band"),
        (None, {"channels": [0, 1]}, "takes labels"),
        (None, {"channels": ["Fz"]}, "Fz"),
        (None, {"rate": 500}, "has its own"),
        (np.ones((2, 4000)), {}, "sampling rate"),
        (power_law([1] * 9, 1)[:, None], {"rate": RATE_HZ}, "--segment"),
        (np.ones((4000, 2)), {"rate": 100}, "transpose"),
        (np.ones((2, 4000)), {"rate": 100, "labels": ["a"]}, "1 labels for 2"),
        (np.ones((2, 4000), complex), {"rate": 100}, "real numbers"),
        ([], {}, "no recording"),
    ],
)
def test_bad_input_raises_our_message_and_leaves_nothing(raw, data, options, message, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with pytest.raises(undertone.BadInputError, match=message):
        undertone.analyze(raw if data is None else data, **options)
    assert not list(tmp_path.iterdir())

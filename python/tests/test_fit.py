import matplotlib
import mne
import numpy as np
import pytest
from conftest import power_law, raw_of

import undertone
from undertone import _fit

HZ = np.arange(0, 60, 0.5)
BROADBAND = 100 * HZ.clip(0.5) ** -1.5
POWER = BROADBAND * 10 ** (0.8 * np.exp(-((HZ - 10) ** 2) / 2)) * np.random.default_rng(1).gamma(500, 1 / 500, HZ.size)


def test_arrays_give_their_broadband_rhythms_and_curves():
    row = undertone.fit(HZ, POWER, band=(2, 40), model="power-law").iloc[0]
    assert (row.channel, row.quality, row.low_hz, row.high_hz) == ("ch1", "ok", 2, 40)
    assert (row.exponent, row.offset) == pytest.approx((1.5, 2), abs=0.04)
    assert np.isnan(row.knee_hz)
    tallest = undertone.fit_peaks(HZ, POWER).sort_values("height_db").iloc[-1]
    assert (tallest.centre_hz, tallest.height_db) == pytest.approx((10, 8), abs=0.4)
    curves = undertone.fit_curves(HZ, POWER, band=(2, 40))
    band = (HZ >= 2) & (HZ <= 40)
    assert list(curves.frequency_hz) == list(HZ[band])
    assert list(curves.measured) == pytest.approx(POWER[band], rel=1e-5)
    assert list(curves.broadband) == pytest.approx(BROADBAND[band], rel=0.07)
    assert list(curves.fit) == pytest.approx(POWER[band], rel=0.2)


def test_many_spectra_keep_their_order_across_batches(monkeypatch):
    monkeypatch.setattr(_fit, "BATCH_VALUES", 4 * HZ.size)
    steeper = np.arange(6).reshape(3, 2, 1) / 5
    power = POWER * HZ.clip(0.5) ** -steeper
    power[0, 1] = power[2] = np.nan
    with pytest.warns(undertone.UndertoneWarning, match="b in epoch 0 has no fit"):
        table = undertone.fit(HZ, power, labels=["a", "b"], band=(2, 40))
    assert list(zip(table.epoch, table.channel, strict=True)) == [(e, c) for e in range(3) for c in "ab"]
    assert list(table.exponent) == pytest.approx([1.5, np.nan, 1.9, 2.1, np.nan, np.nan], abs=0.05, nan_ok=True)


def test_a_spectrum_in_volts_gives_its_good_neural_channels():
    raw = raw_of(power_law([1, 2, 1, 1], 60), ["power (dB)", "2", "Oz", "eye"], ["eeg", "seeg", "eeg", "eog"])
    raw.info["bads"] = ["Oz"]
    table = undertone.fit(raw.compute_psd(n_fft=400, picks="all"), band=(2, 40), amplitude_at=10)
    assert list(table.channel) == ["power (dB)", "2"]
    assert list(table.exponent) == pytest.approx([1, 2], abs=0.1)
    assert list(table.amplitude_log10) == pytest.approx([1, 1], abs=0.05)


def test_a_multitaper_spectrum_has_the_right_amplitude_under_either_scaling(raw):
    epochs = mne.make_fixed_length_epochs(raw, 4, preload=True)
    with pytest.warns(undertone.UndertoneWarning, match="multitaper"):
        assumed = undertone.fit(epochs.compute_psd().average(), band=(3, 40), amplitude_at=10)
    told = undertone.fit(
        epochs.compute_psd(normalization="full").average(), normalization="full", band=(3, 40), amplitude_at=10
    )
    assert [*assumed.amplitude_log10, *told.amplitude_log10] == pytest.approx([1] * 4, abs=0.06)
    each = undertone.fit(epochs.drop([1]).compute_psd(), normalization="length", band=(3, 40))
    assert list(each.epoch[:4]) == [0, 0, 2, 2]
    assert set(each.condition) == {"1"}


def test_the_plot_shows_the_chosen_channels_fit():
    matplotlib.use("agg")
    axes = undertone.plot_fit(HZ, [POWER * 9, POWER], labels=["a", "$b_"], channel="$b_", band=(2, 40))
    lines = {line.get_label(): line for line in axes.lines}
    assert list(lines) == ["measured", "fit", "broadband"]
    assert np.interp(10, *lines["broadband"].get_data()) == pytest.approx(100 * 10**-1.5, rel=0.05)
    assert axes.get_title().startswith("$b_: exponent 1.")
    axes.figure.canvas.draw()
    with pytest.raises(undertone.BadInputError, match="channel="):
        undertone.plot_fit(HZ, [POWER, POWER])


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((HZ, POWER[1:]), {}, "do not go with"),
        ((HZ, np.log10(POWER)), {}, "ch1 has negative values"),
        ((HZ, 0 * POWER), {}, "could be fitted"),
        ((HZ, POWER), {"band": (100, 200)}, "within the file's frequencies"),
        ((HZ, POWER), {"model": "wavy"}, "power-law"),
        ((HZ,), {}, "undertone.analyze"),
    ],
)
def test_bad_input_raises_our_message(arguments, options, message):
    with pytest.raises(ValueError, match=message):
        undertone.fit(*arguments, **options)


def test_a_spectrum_that_is_not_averaged_is_refused(raw):
    with pytest.raises(undertone.BadInputError, match="averaged"):
        undertone.fit(raw.compute_psd(average=False))

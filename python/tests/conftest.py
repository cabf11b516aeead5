import mne
import numpy as np
import pytest

RATE_HZ = 200
mne.set_log_level("error")


def power_law(exponents, seconds, seed=1):
    """Microvolts, channels by samples. Each channel has 10 uV^2/Hz at 10 Hz."""
    length = seconds * RATE_HZ
    hz = np.fft.rfftfreq(length, 1 / RATE_HZ).clip(0.5)
    white = np.fft.rfft(np.random.default_rng(seed).normal(size=(len(exponents), length)))
    return np.fft.irfft(white * np.sqrt(10 * (hz / 10) ** -np.c_[exponents] * RATE_HZ / 2), length)


def raw_of(microvolts, names, kinds="eeg", **options):
    return mne.io.RawArray(microvolts * 1e-6, mne.create_info(names, RATE_HZ, kinds), **options)


@pytest.fixture
def raw():
    return raw_of(power_law([1, 2], 60), ["Cz", "Pz"])

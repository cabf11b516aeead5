"""An amplifier that names no unit, and a program that reads the results. It ends with its input."""

import sys
import threading
import time

import numpy as np
import pylsl

NAME, RATE_HZ, CHUNK, PATIENCE_S = sys.argv[1], 250, 10, 90
info = pylsl.StreamInfo(NAME, "EEG", 4, RATE_HZ, "float32", NAME)
info.set_channel_labels(["C3", "C4", "Cz", "Packet"])
info.set_channel_types(["EEG", "EEG", "EEG", "counter"])
eeg = pylsl.StreamOutlet(info)
cues = pylsl.StreamOutlet(pylsl.StreamInfo(NAME + "-cues", "Markers", 1, 0, "string", NAME + "-cues"))
# White noise of 10 uV^2/Hz, in millivolts.
noise_mv = 1e-3 * np.sqrt(10 * RATE_HZ / 2) * np.random.default_rng(1).normal(size=(200 * RATE_HZ, 4))


def results(suffix):
    inlet = pylsl.StreamInlet(pylsl.resolve_byprop("name", NAME + suffix, 1, PATIENCE_S)[0], recover=False)
    inlet.open_stream(PATIENCE_S)
    return inlet


def send():
    for first in range(0, len(noise_mv), CHUNK):
        time.sleep(max(0, start_s + (first + CHUNK) / RATE_HZ - pylsl.local_clock()))
        eeg.push_chunk(noise_mv[first : first + CHUNK].astype("f4"), start_s + (first + CHUNK - 1) / RATE_HZ)
        if first % (2 * RATE_HZ) == 0:
            cues.push_sample([("rest", "move")[first // (2 * RATE_HZ) % 2]], start_s + first / RATE_HZ)


inlets = results("-broadband"), results("-fit")
cues.wait_for_consumers(PATIENCE_S)
start_s = pylsl.local_clock() - 12  # These seconds go out at once.
threading.Thread(target=send, daemon=True).start()
for inlet in inlets:
    full = inlet.info(PATIENCE_S)
    print(full.type(), full.nominal_srate(), full.get_channel_labels(), full.get_channel_units()[-1])
    values, stamp_s = [np.nan], 0
    while not np.isfinite(values).all() or stamp_s < start_s + 13:
        values, stamp_s = inlet.pull_sample(PATIENCE_S)
    print(f"{stamp_s - start_s + 1 / RATE_HZ:.6f} {values[0]:.6f}", flush=True)
sys.stdin.read()

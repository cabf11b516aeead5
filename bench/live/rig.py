"""A device made with pylsl, and the real `monitor` in a process of its own. Loopback only."""

import os
import re
import subprocess
import tempfile
import threading
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

# In an LSL session of their own, these streams are hidden from other programs, and theirs from us.
CONFIG = tempfile.NamedTemporaryFile("w", suffix=".cfg")  # noqa: SIM115  (it must last as long as the process)
CONFIG.write(Path("config/lsl-loopback.cfg").read_text().replace("[lab]", f"[lab]\nSessionID = bench-{os.getpid()}"))
CONFIG.flush()
os.environ["LSLAPICFG"] = CONFIG.name
import pylsl  # noqa: E402  (liblsl reads the setting above as it loads)

Array = NDArray[Any]


def brown_noise(channels: int, rate_hz: int, seconds: int = 20) -> Array:
    """Samples by channels, in microvolts. It repeats without a seam."""
    hz = np.fft.rfftfreq(seconds * rate_hz, 1 / rate_hz)
    white = np.fft.rfft(np.random.default_rng(1).normal(size=(channels, seconds * rate_hz)))
    return np.ascontiguousarray(np.fft.irfft(white * (1000 / (1 + hz) + 2)).T, "f4")


@contextmanager
def device(name: str, samples: Array, rate_hz: float, chunk: int) -> Iterator[None]:
    """Sends in real time. Each chunk's last sample is stamped with the moment that it is due."""
    info = pylsl.StreamInfo(name, "EEG", samples.shape[1], rate_hz, "float32", name)
    info.set_channel_units("microvolts")
    stop = threading.Event()

    def send() -> None:
        outlet, start_s, sent = pylsl.StreamOutlet(info), pylsl.local_clock(), 0
        while not stop.wait(start_s + (sent + chunk) / rate_hz - pylsl.local_clock()):
            outlet.push_chunk(samples[sent % len(samples) :][:chunk], start_s + (sent + chunk) / rate_hz)
            sent += chunk

    sender = threading.Thread(target=send)
    sender.start()
    try:
        yield
    finally:
        stop.set()
        sender.join()


class Monitor:
    def __init__(self, pid: int, url: str) -> None:
        self.pid, self.url = pid, url

    def scrape(self) -> str:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        return str(direct.open(self.url + "metrics", timeout=60).read().decode())

    def total(self, metric: str, label: str = "", scrape: str | None = None) -> float:
        """A metric's sum over its series, named without Undertone's prefix; from a scrape, or as it is now."""
        text = scrape or self.scrape()
        return sum(map(float, re.findall(rf"^undertone_{metric}{{.*{re.escape(label)}.*}} (\S+)", text, re.M)))


@contextmanager
def monitor(*options: object, java_options: str = "") -> Iterator[Monitor]:
    environment = dict(os.environ)
    environment["UNDERTONE_JAVA_OPTS"] = environment.get("UNDERTONE_JAVA_OPTS", "") + " " + java_options
    with tempfile.TemporaryDirectory() as folder, (log := Path(folder, "log")).open("w") as output:
        process = subprocess.Popen(
            ["./undertone", "monitor", "--port", "0", *map(str, options)], stdout=output, stderr=output, env=environment
        )
        try:
            while not (address := re.search(r"Dashboard: (\S+)\n", log.read_text())):
                if process.poll() is not None:
                    raise SystemExit(log.read_text())
                time.sleep(0.2)
            yield Monitor(process.pid, address[1])
        finally:
            process.terminate()
            if process.wait(60):
                print(log.read_text()[-2000:])

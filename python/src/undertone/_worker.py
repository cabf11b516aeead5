"""One Java process that runs all of this process's commands, so that Java starts only once.

The other side is undertone.app.python.CommandServer, which describes the protocol.
"""

import atexit
import contextlib
import json
import logging
import os
import subprocess
import sys
import threading
import time
from dataclasses import dataclass, field

from . import _java
from ._errors import BadInputError, UndertoneError

BAD_INPUT = 2
# A command gets as long to stop as Java gives it, and a little more.
STOP_S = 20
# A call that is over sooner shows no progress bar.
QUIET_S = 2


@dataclass
class Reply:
    status: int = 0
    out: list[str] = field(default_factory=list)
    err: list[str] = field(default_factory=list)

    def warnings(self) -> list[str]:
        """With the recordings of a study that failed."""
        return [line.removeprefix("warning: ") for line in self.err if line.startswith(("warning: ", "failed: "))]

    def error(self) -> UndertoneError:
        causes = [line.removeprefix("undertone: ") for line in self.err if line.startswith(("undertone: ", "failed: "))]
        return (BadInputError if self.status == BAD_INPUT else UndertoneError)("\n".join(causes))


class Worker:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None

    def run(self, arguments: list[str]) -> Reply:
        with self._lock:
            if self._process is None or self._process.poll() is not None:
                self.stop()
                self._process = _start()
            try:
                return _exchange(self._process, arguments)
            except BaseException:
                # After Ctrl-C the rest of this reply would be taken for the next one.
                self.stop()
                raise

    def stop(self) -> None:
        """The end of its input stops the command in good order, and then the process."""
        process, self._process = self._process, None
        if process is not None:
            try:
                process.communicate(timeout=STOP_S)
            except subprocess.TimeoutExpired:
                process.kill()
                process.communicate()

    def disown(self) -> None:
        """A forked child must neither talk to its parent's Java nor keep it alive."""
        process, self._process, self._lock = self._process, None, threading.Lock()
        if process is not None and process.stdin and process.stdout:
            # Not close(), which waits for a lock that a thread of the parent may hold.
            with open(os.devnull, "r+b") as nothing:
                for pipe in (process.stdin, process.stdout):
                    os.dup2(nothing.fileno(), pipe.fileno(), inheritable=False)
            process.returncode = 0


def _start() -> "subprocess.Popen[bytes]":
    return subprocess.Popen(
        [*_java.command(), "-Dundertone.serve=true", "-jar", str(_java.JAR)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=_java.environment(),
        start_new_session=True,  # Ctrl-C at a prompt must not end it.
    )


def _exchange(process: "subprocess.Popen[bytes]", arguments: list[str]) -> Reply:
    assert process.stdin
    assert process.stdout
    with contextlib.suppress(OSError):  # If Java has gone, its last words say why.
        process.stdin.write(json.dumps(arguments).encode() + b"\n")
        process.stdin.flush()
    reply, stray, start_s, drawn = Reply(), [], time.monotonic(), False
    for raw in process.stdout:
        kind, _, text = raw.decode("utf-8", "replace").rstrip("\r\n").partition("\t")
        if kind == "exit":
            reply.status = int(text)
            if drawn:
                print(file=sys.stderr)
            return reply
        if kind == "out":
            reply.out.append(text)
        elif kind != "err":
            stray.append(f"{kind} {text}".strip())
        elif not text.startswith("analysing"):
            reply.err.append(text)
            logging.getLogger("undertone").info(text)
        elif time.monotonic() - start_s > QUIET_S:
            print("\r" + text, end="", file=sys.stderr, flush=True)
            drawn = True
    raise UndertoneError("\n".join([f"Java ended with status {process.wait()}.", *stray[-10:]]))


_WORKER = Worker()
run = _WORKER.run
atexit.register(_WORKER.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_WORKER.disown)

"""The `undertone` command."""

import os
import signal
import subprocess
import sys

from . import _java
from ._errors import UndertoneError


def main() -> None:
    try:
        command = [*_java.command(), "-jar", str(_java.JAR), *sys.argv[1:]]
    except UndertoneError as fault:
        sys.exit(f"undertone: {fault}")
    if os.name == "posix":
        os.execvpe(command[0], command, _java.environment())
    # Windows sends Ctrl-C to Java too, which needs time to stop in good order.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()

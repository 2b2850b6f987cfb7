"""The command `qf`, which is also `python -m qf`."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command, and return its exit status."""
    # Python's handler would only make a note of Ctrl-C, for when the command has finished.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(["qf", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())

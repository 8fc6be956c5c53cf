"""The `mfd` command."""

import signal
import sys

from . import _mfd


def main() -> int:
    """Run the command line of this process, and return its exit status."""
    # Python's own handler would act only after the command has ended.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _mfd.run(["mfd", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())

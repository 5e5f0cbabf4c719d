"""The ``fmm`` command: the launcher of the command line's archive."""

import os
import subprocess
import sys

from ._jvm import SHIPPED


def main() -> int:
    if os.name == "nt":
        return subprocess.call([str(SHIPPED / "bin" / "fmm.cmd"), *sys.argv[1:]])
    os.execv("/bin/sh", ["sh", str(SHIPPED / "bin" / "fmm"), *sys.argv[1:]])

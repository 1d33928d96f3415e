"""Lets a service leave a busy processor to those that carry alarms."""

import os
import sys
import threading
from contextlib import suppress
from pathlib import Path


def give_way(niceness: int) -> None:
    """Call it once started, or a busy machine would be slow to start the service."""
    # Linux has a priority for each thread.
    threads = [each.native_id or 0 for each in threading.enumerate()]
    for id in threads if sys.platform == "linux" else [0]:
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, id, max(niceness, os.getpriority(os.PRIO_PROCESS, id)))
    # It may also share time out between sessions first, and each has its own in the local stack.
    if os.getsid(0) == os.getpid():
        with suppress(OSError):
            Path("/proc/self/autogroup").write_text(str(niceness))

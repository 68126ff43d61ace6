"""With this folder on PYTHONPATH, propfea's code finds itself on Windows, in every process.

Libraries still see the real system, on which they must go on working. What Windows lacks is
recalled by a language model from the notes on availability in Python's manual.
"""

import builtins
import ctypes
import os
import queue
import signal
import sys
import threading
import time
from pathlib import Path
from types import ModuleType

PACKAGES = "propfea", "fea", "hydro", "geometry", "materials"
OURS = tuple(f"{Path(__file__).resolve().parents[3] / name}{os.sep}" for name in PACKAGES)
ABSENT = object()
NO_MODULES = {"fcntl", "grp", "posix", "pty", "pwd", "resource", "syslog", "termios", "tty"}
NO_NAMES = {
    os: "chown confstr fchdir fchmod fdatasync fork getegid geteuid getgid getloadavg getpgid "
    "getpriority getuid killpg lockf mkfifo nice O_DIRECTORY O_NOFOLLOW O_NONBLOCK pathconf pread "
    "register_at_fork sched_getaffinity sched_setaffinity setpgid setsid statvfs sync sysconf "
    "sysconf_names uname wait wait4 WNOHANG",
    signal: "alarm pause pthread_kill pthread_sigmask setitimer siginterrupt SIGALRM SIGCHLD "
    "SIGHUP SIGKILL SIGPIPE SIGQUIT SIGSTOP SIGUSR1 SIGUSR2",
    time: "clock_gettime tzset",
}


def is_ours(frame):
    return frame is not None and frame.f_code.co_filename.startswith(OURS)


def disguise(module, values):
    """Not by properties, which Python skips on a module once a line has run a few times."""

    def read(module, name):
        if name not in values or not is_ours(sys._getframe().f_back):
            return ModuleType.__getattribute__(module, name)
        if values[name] is ABSENT:
            raise AttributeError(name)
        return values[name]

    module.__class__ = type("module", (ModuleType,), {"__getattribute__": read})


def importing(name, *arguments, real=builtins.__import__, **more):
    if name in NO_MODULES and is_ours(sys._getframe().f_back):
        raise ModuleNotFoundError(name)
    return real(name, *arguments, **more)


def named_library(name, *arguments, **more):
    return ctypes.CDLL(os.fspath(name), *arguments, **more)


def refuse_endless(frame, timeout):
    """Ctrl-C would not end this wait."""
    while frame and frame.f_globals.get("__name__") == "concurrent.futures._base":
        frame = frame.f_back
    if timeout is None and is_ours(frame) and threading.current_thread() is threading.main_thread():
        raise AssertionError("a wait with no time-out")


def waiting(real):
    def wait(self, timeout=None):
        caller = sys._getframe().f_back
        if caller.f_globals.get("__name__") == "concurrent.futures._base":
            refuse_endless(caller, timeout)
        return real(self, timeout)

    return wait


class Queue(queue.SimpleQueue):
    def get(self, block=True, timeout=None):
        refuse_endless(sys._getframe().f_back, timeout)
        return super().get(block, timeout)


absent = {module: dict.fromkeys(names.split(), ABSENT) for module, names in NO_NAMES.items()}
first_parent = os.getppid()  # which Windows goes on naming after it has ended
disguise(os, absent[os] | {"name": "nt", "getppid": lambda: first_parent})
disguise(signal, absent[signal])
disguise(time, absent[time])
disguise(sys, {"platform": "win32"})
disguise(ctypes, {"CDLL": named_library})
builtins.__import__ = importing
queue.SimpleQueue = Queue
threading.Condition.wait = waiting(threading.Condition.wait)
threading.Event.wait = waiting(threading.Event.wait)

"""Runs calls to Java so that Ctrl-C stops them, and turns their exceptions into Python's."""

import threading
from collections.abc import Callable
from typing import Any, Generic, TypeVar

import jpype

from . import _jvm

T = TypeVar("T")


class ToleranceError(ValueError):
    """The tolerance cannot be reached for this input. The message says why."""

    __module__ = "fractalfmm"


def call(work: Callable[[], T]) -> T:
    """Does work on a thread of its own, as Python sees no signal while it is in Java."""
    _jvm.refuse_after_fork()
    job = _Job(work)
    try:
        job.start()
        job.wait()
    except BaseException:
        job.cancel()
        raise
    if job.failure is not None:
        raise job.failure
    return job.result


class _Job(threading.Thread, Generic[T]):
    result: T

    def __init__(self, work: Callable[[], T]) -> None:
        super().__init__(name="fractalfmm", daemon=True)
        self.failure: BaseException | None = None
        self._work = work
        self._ended = threading.Event()
        self._cancelled = False
        self._java_thread: Any = None

    def run(self) -> None:
        try:
            _jvm.start()
            try:
                self._run_attached()
            finally:
                # Java would wait at exit for the thread that started it.
                jpype.JClass("java.lang.Thread").detach()
        except BaseException as failure:
            self.failure = failure
        finally:
            self._ended.set()

    def _run_attached(self) -> None:
        try:
            self._java_thread = jpype.JClass("java.lang.Thread").currentThread()
            self._java_thread.setContextClassLoader(_jvm.loader())
            if not self._cancelled:
                self.result = self._work()
        except jpype.JException as thrown:
            self.failure = _translated(thrown)

    def wait(self) -> None:
        # Windows delivers Ctrl-C only between waits.
        while not self._ended.wait(0.1):
            pass

    def cancel(self) -> None:
        self._cancelled = True
        if self._java_thread is not None:
            self._java_thread.interrupt()
            self.wait()


def _translated(thrown: Any) -> Exception:
    message = str(thrown.getMessage())
    if isinstance(thrown, _jvm.java("api.BadInputException")):
        return ValueError(message)
    if isinstance(thrown, _jvm.java("api.ToleranceException")):
        return ToleranceError(message)
    if isinstance(thrown, jpype.JClass("java.io.IOException")):
        return OSError(message)
    if isinstance(thrown, jpype.JClass("java.lang.OutOfMemoryError")):
        return MemoryError(f"Java is out of memory ({message}); raise -Xmx in JAVA_OPTS")
    # A fault of ours or of a plugin, for which the trace is the evidence.
    return RuntimeError(str(thrown.stacktrace()))

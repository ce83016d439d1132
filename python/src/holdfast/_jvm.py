"""Starts Java once, and carries arrays, exceptions and Ctrl-C across."""

import atexit
import functools
import inspect
import os
import shutil
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import jpype
import jpype.config
import numpy as np
from numpy.typing import NDArray

from ._errors import BadInput, GaveUp, NoJava

Array = NDArray[np.float64]
FilePath = str | os.PathLike[str]
P = ParamSpec("P")
T = TypeVar("T")

INSTALL = (
    "Install Java 17 or later, for example with 'conda install -c conda-forge openjdk' or"
    " 'apt install default-jre-headless', or set JAVA_HOME to one."
)
OPTIONS = [
    # Leaves SIGINT, SIGTERM, SIGHUP and SIGQUIT to the host.
    "-Xrs",
    # From Java 24 on, JPype's native calls and the MAT-file library would each print a warning.
    "--enable-native-access=ALL-UNNAMED",
    "-Dsun.misc.unsafe.memory.access=allow",
]
LIBRARIES = ["lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"]
POLL_SECONDS = 0.05
STOP_SECONDS = 5.0

_starting = threading.Lock()
_owner: int | None = None
# For each work that is under way, the call that stops it.
_stops: set[Callable[[], None]] = set()
# A thread for each call that is under way.
_callers: list[threading.Thread] = []
_exiting = threading.Event()


def _class_path() -> list[str]:
    if os.environ.get("HOLDFAST_JAR"):
        return os.environ["HOLDFAST_JAR"].split(os.pathsep)
    package = Path(__file__).resolve().parent
    root = package.parent.parent.parent
    for jar in (
        package / "holdfast.jar",
        root / "lib/holdfast.jar",
        root / "cli/target/launcher/lib/holdfast.jar",
        root / "cli/target/holdfast.jar",
    ):
        if jar.is_file():
            return [str(jar)]
    raise NoJava("holdfast.jar is missing; install the package with pip, or set HOLDFAST_JAR.")


def _library() -> str:
    """The Java that the command would use, or else the one that JPype finds."""
    named, found = os.environ.get("JAVA_HOME"), shutil.which("java")
    home = Path(named) if named else Path(found).resolve().parent.parent if found else None
    for library in LIBRARIES:
        if home and (home / library).is_file():
            return str(home / library)
    if named:
        raise NoJava(f"JAVA_HOME is {named}, which holds no Java that will do. {INSTALL}")
    try:
        return str(jpype.getDefaultJVMPath())
    except (ValueError, OSError) as missing:
        raise NoJava(f"Java was not found. {INSTALL}") from missing


def _start() -> None:
    jars = _class_path()
    if jpype.isJVMStarted():
        for entry in filter(os.path.exists, jars):
            jpype.addClassPath(entry)
        return
    library = _library()
    options = OPTIONS + os.environ.get("HOLDFAST_OPTS", "").split()
    try:
        with _environment():
            jpype.startJVM(library, *options, classpath=jars, interrupt=False)
    except (OSError, RuntimeError, ValueError) as failure:
        raise NoJava(
            f"{library} could not start ({failure}). It must accept HOLDFAST_OPTS. {INSTALL}"
        ) from failure
    if hasattr(os, "register_at_fork"):
        # A fork has none of Java's threads, and would wait for them for ever as it exits.
        os.register_at_fork(after_in_child=lambda: setattr(jpype.config, "onexit", False))
    if threading.current_thread() is not threading.main_thread():
        # At exit Java waits for the thread that started it. JPype attaches it again as a daemon.
        jpype.JClass("java.lang.Thread").detach()
    elif hasattr(signal, "SIGPIPE") and signal.getsignal(signal.SIGPIPE) is signal.SIG_DFL:
        # Java would swallow the signal by which the host wants to be ended.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)


@contextmanager
def _environment() -> Iterator[None]:
    """Sets what Java reads as it starts, for that time only."""
    wanted = {}
    # In the C locale Java cannot open a file whose name is not ASCII.
    if os.environ.get("LC_ALL") in ("C", "POSIX"):
        wanted["LC_ALL"] = "C.UTF-8"
    # Java needs a signal to suspend its threads, and would take SIGUSR2.
    if hasattr(signal, "SIGRTMAX") and "_JAVA_SR_SIGNUM" not in os.environ:
        wanted["_JAVA_SR_SIGNUM"] = str(signal.SIGRTMAX - 3)
    before = {name: os.environ[name] for name in wanted if name in os.environ}
    os.environ.update(wanted)
    try:
        yield
    finally:
        for name in wanted:
            del os.environ[name]
        os.environ.update(before)


def java(name: str) -> Any:
    """A Java class. The first call starts Java."""
    global _owner
    with _starting:
        if _owner is None:
            _start()
            try:
                jpype.JClass("org.holdfast.jobs.Job")
            except (TypeError, ImportError, jpype.JException) as failure:
                raise NoJava(
                    f"{_class_path()[0]} could not be loaded ({failure}). {INSTALL}"
                ) from None
            _owner = os.getpid()
    if _owner != os.getpid():
        raise NoJava("Java does not survive a fork; start processes with the method 'spawn'.")
    return jpype.JClass(name)


def translated(function: Callable[P, T]) -> Callable[P, T]:
    """Raises the libraries' refusals as this package's exceptions, with the same message."""

    @functools.wraps(function)
    def call(*args: P.args, **kwargs: P.kwargs) -> T:
        thread = threading.current_thread()
        _callers.append(thread)
        try:
            _end_if_exiting(thread)
            return function(*args, **kwargs)
        except jpype.JException as thrown:
            message = str(thrown.getMessage())
            if isinstance(thrown, java("java.nio.file.NoSuchFileException")):
                raise BadInput(f"{message}: no such file") from None
            for name, kind in (
                ("org.holdfast.polytope.SizeLimitException", GaveUp),
                ("java.lang.OutOfMemoryError", GaveUp),
                ("java.lang.IllegalArgumentException", BadInput),
                ("java.lang.IllegalStateException", BadInput),
                ("java.io.IOException", BadInput),
            ):
                if isinstance(thrown, java(name)):
                    raise kind(message) from None
            raise
        finally:
            _callers.remove(thread)
            _end_if_exiting(thread)

    return call


class Translated:
    """Stands for an object of Java's. Each public method and each operator is `translated`."""

    def __init_subclass__(cls) -> None:
        for name, member in list(vars(cls).items()):
            if inspect.isfunction(member) and (name.endswith("__") or not name.startswith("_")):
                setattr(cls, name, translated(member))


def _end_if_exiting(thread: threading.Thread) -> None:
    """Ends a daemon thread without a word. One that is in Java as Java ends can hang Python."""
    if thread.daemon and _exiting.is_set():
        raise SystemExit


def interruptibly(work: Callable[[], T]) -> T:
    """Runs Java on a thread of its own, so that Ctrl-C can interrupt it."""
    java_thread = java("java.lang.Thread")
    threads: list[Any] = []
    results: list[T] = []
    failures: list[BaseException] = []
    cancelled, done = threading.Event(), threading.Event()

    def run() -> None:
        try:
            java_thread.attachAsDaemon()
            threads.append(java_thread.currentThread())
            if not cancelled.is_set():
                results.append(work())
        except BaseException as failure:
            failures.append(failure)
        finally:
            java_thread.detach()
            done.set()

    def stop() -> None:
        cancelled.set()
        for thread in threads:
            thread.interrupt()
        done.wait(STOP_SECONDS)

    try:
        _stops.add(stop)
        threading.Thread(target=run, name="holdfast", daemon=True).start()
        while not done.wait(POLL_SECONDS):
            pass
    except BaseException:
        stop()
        raise
    finally:
        _stops.discard(stop)
    _end_if_exiting(threading.current_thread())
    if failures:
        raise failures[0]
    return results[0]


@atexit.register
def _stop_all() -> None:
    """Gets daemon threads out of Java, before JPype's own handler ends it."""
    if _owner == os.getpid():
        _exiting.set()
        callers = set(_callers)
        for stop in list(_stops):
            stop()
        for thread in callers:
            thread.join(STOP_SECONDS)


def doubles(array: Array) -> Any:
    """A vector as a double[]."""
    return jpype.JArray(jpype.JDouble)(array.tolist())


def matrix(array: Array) -> Any:
    """A table as a double[][]."""
    return jpype.JArray(jpype.JDouble, 2)([doubles(row) for row in array])


def rows_or_nulls(rows: list[Any]) -> Any:
    """A list of double[] and None as a double[][]."""
    return jpype.JArray(jpype.JDouble, 2)(rows)


def absolute(name: FilePath) -> str:
    """Java keeps the working directory in which it started, so it gets no relative path."""
    return str(Path(name).expanduser().absolute())


def path(name: FilePath) -> Any:
    """A name as a Path."""
    return java("java.nio.file.Path").of(absolute(name))


def writer(into: bytearray) -> Any:
    """A Writer whose text, once flushed, is in Python's memory and not in Java's."""

    def write(buffer: Any) -> int:
        chunk = jpype.JArray(jpype.JByte)(int(buffer.remaining()))
        buffer.get(chunk)
        into.extend(bytes(chunk))
        return len(chunk)

    channel = jpype.JProxy(java("java.nio.channels.WritableByteChannel"), {"write": write})
    return java("java.nio.channels.Channels").newWriter(channel, "UTF-8")


def wrap(data: bytes) -> Any:
    """Bytes as a ByteBuffer."""
    return java("java.nio.ByteBuffer").wrap(jpype.JArray(jpype.JByte)(bytes(data)))


def written(size: int, write: Callable[[Any], object]) -> bytes:
    """What `write` appends to a ByteBuffer of this size."""
    buffer = java("java.nio.ByteBuffer").allocate(size)
    write(buffer)
    return bytes(buffer.array())[: buffer.position()]

"""What can be seen only in a Python of its own."""

import os
import signal
import subprocess
import sys

import pytest

import holdfast

NO_JAVA = """
import holdfast, jpype
def missing():
    raise jpype.JVMNotFoundException("none")
jpype.getDefaultJVMPath = missing
try:
    holdfast.synthesize("any.yaml")
except holdfast.NoJava as error:
    print(error)
"""

# Sends itself Ctrl-C once work that would take very long is seen on a Java thread.
INTERRUPTED = """
import os, signal, sys, threading, time, jpype, holdfast
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts without it
holdfast.Polytope.box([0], [1])

def working(package):
    stacks = jpype.JClass("java.lang.Thread").getAllStackTraces().values()
    return any(package in str(frame) for stack in stacks for frame in stack)

def press(package):
    while not working(package):
        time.sleep(0.2)
    os.kill(os.getpid(), signal.SIGINT)

def interrupt(package, work):
    threading.Thread(target=press, args=[package], daemon=True).start()
    try:
        work()
    except KeyboardInterrupt:
        deadline = time.monotonic() + 20
        while working(package) and time.monotonic() < deadline:
            time.sleep(0.2)
        if working(package):
            os._exit(1)
        print("stopped")

tight = {"tube.tolerance": 1e-3}
interrupt("holdfast.synthesis", lambda: holdfast.synthesize(sys.argv[1], tight, max_facets=1e5))
design = holdfast.synthesize(sys.argv[2])
interrupt("simulation.Simulator", lambda: design.simulate(1e7))
interrupt("simulation.Simulator", lambda: design.soak(1e9))
design.save(sys.argv[3])
"""

STARTED_IN_A_THREAD = """
import threading, time, holdfast
ready = threading.Event()

def serve():
    print(holdfast.Polytope.box(0, 2).volume())
    ready.set()
    {}

threading.Thread(target=serve, daemon=True).start()
ready.wait()
"""

STUDYING = """
import sys, threading, time, jpype, holdfast
holdfast.Polytope.box(0, 1)
work = lambda: holdfast.sweep(sys.argv[1], {"H": [4, 5]}, steps=1e7, seeds=100)
threading.Thread(target=work, daemon=True).start()
stacks = jpype.JClass("java.lang.Thread").getAllStackTraces
while not any("Simulator" in str(frame) for stack in stacks().values() for frame in stack):
    time.sleep(0.2)
print("leaving")
"""

STEPPING = """
import sys, threading, holdfast
stepped = threading.Event()

def control():
    controller = holdfast.load(sys.argv[1]).controller()
    while True:
        controller.step([6, -2])
        stepped.set()

threading.Thread(target=control, daemon=True).start()
print(stepped.wait())
"""

# The fork leaves once JPype's exit handler is done. Later it may meet a lock that Java held.
FORKED = """
import atexit, os, signal, sys
parent = os.getpid()
atexit.register(lambda: os.getpid() == parent or os._exit(7))
import holdfast
holdfast.Polytope.box(0, 1)
if os.fork() == 0:
    signal.alarm(100)
    sys.exit()
print(os.waitstatus_to_exitcode(os.wait()[1]))
"""

SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGUSR1", "SIGUSR2", "SIGPIPE"]
SIGNALLED = f"""
import signal, holdfast
from threading import Thread
numbers = [signal.Signals[name] for name in {SIGNALS}]
for number in numbers:
    signal.signal(number, lambda got, _: print(signal.Signals(got).name))
start = lambda: holdfast.Polytope.box(0, 1)
{{}}
for number in numbers:
    signal.raise_signal(number)
"""


def python(script, *arguments, **variables):
    environment = {k: v for k, v in (os.environ | variables).items() if v is not None}
    line = [sys.executable, "-c", script, *map(str, arguments)]
    done = subprocess.run(line, env=environment, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize("home", [None, "/no/such/java"])
def test_without_java_it_says_what_to_install(home):
    assert "Install Java 17 or later" in python(NO_JAVA, JAVA_HOME=home, PATH="")


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c_stops_the_work_and_python_goes_on_in_any_locale(example, design, tmp_path):
    files = example("mass-chain.yaml"), example("double-integrator.yaml"), tmp_path / "größe.json"
    assert python(INTERRUPTED, *files, LC_ALL="C").split() == ["stopped"] * 3
    assert holdfast.load(files[2]) == design


def test_a_java_that_already_runs_is_used():
    script = "import jpype, holdfast; jpype.startJVM(); print(holdfast.Polytope.box(0, 2).volume())"
    assert python(script) == "2.0\n"


@pytest.mark.parametrize("ending", ["time.sleep(1000)", "pass"])
def test_python_exits_though_another_thread_started_java(ending):
    assert python(STARTED_IN_A_THREAD.format(ending)) == "2.0\n"


def test_python_exits_while_a_daemon_thread_runs_a_study(example):
    assert python(STUDYING, example("double-integrator.yaml")) == "leaving\n"


def test_python_exits_quietly_while_a_daemon_thread_steps(design, tmp_path):
    design.save(tmp_path / "design.json")
    assert python(STEPPING, tmp_path / "design.json") == "True\n"


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
def test_a_fork_does_not_wait_for_javas_threads():
    assert python(FORKED, PYTHONWARNINGS="ignore") == "7\n"


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere Java needs SIGUSR2")
@pytest.mark.parametrize("start", ["start()", "t = Thread(target=start); t.start(); t.join()"])
def test_the_hosts_signals_stay_its_own(start):
    assert python(SIGNALLED.format(start)).split() == SIGNALS


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_a_host_that_asks_for_it_is_ended_by_a_broken_pipe():
    script = (
        "import signal, holdfast; signal.signal(signal.SIGPIPE, signal.SIG_DFL);"
        " holdfast.Polytope.box(0, 1); signal.raise_signal(signal.SIGPIPE)"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == -signal.SIGPIPE

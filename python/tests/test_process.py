"""How Java starts and ends, each time in a new interpreter."""
import re
import signal
import subprocess
import sys

import pytest

import poissonkit as pk
from poissonkit import _jvm

SOLVE = "pk.solve(2, extent=(0, 1), cells=2, boundary='DD').u[1]"


def assert_prints(process, text):
    assert (process.stdout.strip(), process.stderr, process.returncode) == (text.strip(), "", 0)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_runs_as_shown(run, checkout, page):
    text = (checkout / page).read_text()
    blocks = re.findall(r"```python\n(.*?)```\s*(?:```text\n(.*?)```)?", text, re.S)
    assert blocks
    code, shown = map("".join, zip(*blocks))
    assert_prints(run(code.replace('"examples/', f'"{checkout}/examples/')), shown)


def test_java_starts_on_first_use_with_no_chatter(run):
    script = f"""
        import jpype, poissonkit as pk
        print(jpype.isJVMStarted(), {SOLVE})
        print(jpype.JClass("org.poissonkit.numerics.internal.Jvm").COMPILES_VECTORS)
        print(jpype.java.lang.ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent())
        print(jpype.java.lang.Runtime.getRuntime().maxMemory() <= 200 * 2**20)
        """
    process = run(script, JAVA_OPTS="-Xmx200m -XX:+UseSerialGC", JAVA_TOOL_OPTIONS="-Da=b")
    assert_prints(process, "False -0.25\nTrue\nTrue\nTrue")


def test_the_version_and_the_options_are_those_of_the_command(checkout):
    assert f"poissonkit-python-{pk.__version__}.jar" in [jar.name for jar in _jvm._JARS]
    launcher = (checkout / "poisson").read_text().replace("$percentage", "75")
    for option in _jvm._options(25):
        if option.startswith("--"):
            assert option in launcher or option.replace("=", " ") in launcher
        elif option.startswith("-XX"):
            assert option in launcher


def test_a_missing_or_an_old_java_is_named(run, tmp_path):
    script = f"import poissonkit as pk; {SOLVE}"
    assert "holds no JVM" in run(script, JAVA_HOME=str(tmp_path)).stderr
    (tmp_path / "lib" / "server").mkdir(parents=True)
    (tmp_path / "lib" / "server" / "libjvm.so").touch()
    (tmp_path / "release").write_text('JAVA_VERSION="11.0.2"')
    assert "is Java 11; install Java 17" in run(script, JAVA_HOME=str(tmp_path)).stderr
    nowhere = f"""
        import jpype, poissonkit as pk
        def fail():
            raise jpype.JVMNotFoundException("none")
        jpype.getDefaultJVMPath = fail
        {SOLVE}
        """
    assert "Java was not found; install" in run(nowhere, JAVA_HOME="", PATH="").stderr


def test_a_jvm_that_runs_already_is_joined(run):
    script = """
        import jpype, poissonkit as pk
        jpype.startJVM(classpath=pk._jvm._jpype_jars(), convertStrings=True)
        solution = pk.solve(lambda x: 2, extent=(0, 1), cells=2, boundary="DD")
        print(solution.u[1], round(solution.fluxes()["x_max"], 9))
        try:
            pk.solve("x +", extent=(0, 1))
        except ValueError:
            print("refused")
        """
    process = run(script)
    assert process.stdout == "-0.25 1.0\nrefused\n", process.stderr


def test_a_forked_child_is_told_and_a_spawned_one_works(run):
    script = f"""
        import functools, gc, multiprocessing, os, sys, warnings, poissonkit as pk
        warnings.simplefilter("ignore", DeprecationWarning)
        solve = functools.partial(pk.solve, extent=(0, 1), cells=2, boundary="DD")
        with multiprocessing.get_context("fork").Pool(1) as before:
            print(before.apply(solve, [2]).u[1], flush=True)
        solver = pk.plan(3, extent=(0, 1), boundary="DD")
        if os.fork() == 0:
            for call in solver.solve, solve:
                try:
                    call(2)
                except RuntimeError as refusal:
                    print("spawn" in str(refusal))
            for grown in b"a" * 10**8, b"b" * 10**8:
                gc.collect()
            sys.exit()
        print(os.wait()[1])
        with multiprocessing.get_context("spawn").Pool(1) as after:
            print(after.apply(solve, [2]).u[1], {SOLVE})
        """
    assert_prints(run(script), "-0.25\nTrue\nTrue\n0\n-0.25 -0.25")


def test_the_interpreter_exits_though_a_plan_is_open_and_another_thread_started_java(run):
    script = """
        import threading, poissonkit as pk
        def work():
            global solver
            solver = pk.plan((200, 300), extent=[(0, 1)] * 2, boundary="DD")
            print(solver.solve(1).u.shape)
        thread = threading.Thread(target=work)
        thread.start()
        thread.join()
        """
    assert_prints(run(script), "(200, 300)")


ENDLESS = """
import numpy as np, poissonkit as pk
def source(x, t):
    global told
    if not told and t.max() > 1e-8:
        told = print("running", flush=True) or True
    return 1
told = False
keywords = dict(extent=(0, 1), boundary="NN", step=1e-8, source=source)
stepper = pk.heat(0, **keywords)
try:
    %s
except KeyboardInterrupt:
    solution = stepper.step()
    print(np.allclose(solution.u, solution.time, rtol=1e-9, atol=0))
"""


@pytest.mark.parametrize(
    "call", ["pk.solve(end=9, **keywords)", "stepper.advance_to(9)", "stepper.step(10**9)"]
)
def test_ctrl_c_stops_a_run_of_a_billion_steps(call):
    with subprocess.Popen(
        [sys.executable, "-c", ENDLESS % call],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        # A shell's background job would pass on its habit of ignoring the signal.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            assert process.stdout.readline() == "running\n"
            process.send_signal(signal.SIGINT)
            assert (process.communicate(timeout=300)[0], process.returncode) == ("True\n", 0)
        finally:
            process.kill()

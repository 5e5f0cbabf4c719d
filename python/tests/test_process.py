"""The package in a process of its own: finding Java, signals, threads, forks and the command."""

import os
import re
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import fractalfmm

START = """
import os, signal, sys, threading
import jpype, numpy as np, fractalfmm
def works():
    found = fractalfmm.evaluate([0, 2], [1, 3], kernel="coulomb")
    assert np.allclose(found, [1.5, 0.5], rtol=1e-6, atol=0)
"""


def run(program, folder=None, **environment):
    """The time limit only turns a hang into a failure."""
    return subprocess.run(
        [sys.executable, "-c", START + textwrap.dedent(program)],
        env=os.environ | environment,
        cwd=folder,
        capture_output=True,
        text=True,
        timeout=200,
    )


def assert_passes(program, folder=None):
    ended = run(program, folder)
    assert ended.returncode == 0, ended.stderr


def test_java_starts_on_first_use_with_vectors_from_any_thread():
    assert_passes("""
        assert not jpype.isJVMStarted()
        from concurrent.futures import ThreadPoolExecutor
        list(ThreadPoolExecutor(3).map(lambda _: works(), range(3)))
        assert "back end vector" in fractalfmm.plan([0, 1]).statistics
    """)


def test_a_running_jvm_is_used():
    assert_passes("""
        jpype.addClassPath(fractalfmm._jvm._DEBIAN_JAR)
        jpype.startJVM(str(fractalfmm._jvm._find_java()[0]), convertStrings=True)
        works()
        assert "back end scalar" in fractalfmm.plan([0, 1], progress=print).statistics
    """)


def test_the_main_thread_keeps_its_stack():
    assert_passes("""
        import scipy.linalg
        works()
        jpype.JClass("java.lang.Thread").attachAsDaemon()
        scipy.linalg.lu_factor(np.random.rand(500, 500))
        sys.setrecursionlimit(100_000)
        nested = []
        for _ in range(15_000 if sys.version_info < (3, 12) else 0):
            nested = [nested]
        repr(nested)
    """)


def test_a_missing_or_old_java_is_named(tmp_path):
    told = run("works()", JAVA_HOME="", PATH=str(tmp_path)).stderr
    assert "cannot find java; install Java 17 or newer" in told
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "java").touch(0o755)
    (tmp_path / "release").write_text('JAVA_VERSION="11.0.2"\n')
    assert "Java 11.0.2, which is too old" in run("works()", JAVA_HOME=str(tmp_path)).stderr


def test_another_thread_runs_and_its_ctrl_c_stops_a_sum_of_hours():
    assert_passes("""
        begun = threading.Event()
        def interrupt():
            begun.wait()
            threading.Event().wait(0.5)
            os.kill(os.getpid(), signal.SIGINT)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=interrupt).start()
        x = np.random.default_rng(0).random((2_000_000, 3))
        plan = fractalfmm.plan(x, kernel="helmholtz", scheme="direct")
        try:
            begun.set()
            plan @ x[:, 0]
            sys.exit("not interrupted")
        except KeyboardInterrupt:
            works()
    """)


def test_use_after_a_fork_raises():
    assert_passes("""
        import gc
        plan = fractalfmm.plan([0, 1])
        if os.fork() == 0:
            for use in (works, lambda: plan @ [1, 2]):
                try:
                    use()
                    sys.exit("not refused")
                except RuntimeError as refusal:
                    assert "spawn" in str(refusal)
            del plan
            gc.collect()
            sys.exit(0)
        assert os.wait()[1] == 0
        works()
    """)


def test_a_forked_pool_hands_that_error_back():
    assert_passes("""
        import multiprocessing, pytest
        interpolant = fractalfmm.RBFInterpolator([[0], [1], [2]], [0, 1, 4])
        with multiprocessing.get_context("fork").Pool(1) as pool:
            with pytest.raises(RuntimeError, match="spawn"):
                pool.map(interpolant, [[[0.5]]])
    """)


def test_the_command_reads_a_model_from_python(tmp_path):
    fractalfmm.Kriging([0, 1, 2], [0, 2, 4]).save(tmp_path / "line.fmm")
    ended = subprocess.run(
        [Path(sys.executable).with_name("fmm"), "predict", "line.fmm", "--grid", "5", "-o", "-"],
        env=os.environ | {"XDG_CACHE_HOME": str(tmp_path)},
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=True,
    )
    values = [float(line.split(",")[1]) for line in ended.stdout.splitlines()[1:]]
    assert values == pytest.approx([0, 1, 2, 3, 4], abs=1e-5)


def test_the_jars_come_with_their_licences():
    shipped = Path(fractalfmm.__file__).parent / "java"
    for name in ("LICENSE", "THIRD-PARTY.md", "licenses/jfreechart/LICENSE", "licenses/guice"):
        assert (shipped / name).exists()


@pytest.mark.parametrize("page", ["README.md", "python.md"])
def test_the_examples_run(page, tmp_path):
    text = Path(os.environ["FMM_PAGES"], page).read_text()
    blocks = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    assert blocks
    assert_passes("\n".join(blocks), tmp_path)

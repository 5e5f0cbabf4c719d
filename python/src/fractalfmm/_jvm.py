"""Finds Java, starts it on first use, and loads the product's classes."""

import functools
import gc
import os
import re
import shlex
import shutil
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

import jpype
import jpype.config

SHIPPED = Path(__file__).parent / "java"

_DEBIAN_JAR = Path("/usr/share/java/org.jpype.jar")
_ADVICE = "install Java 17 or newer, and set JAVA_HOME to its folder"
_starting = threading.Lock()
_forked = False


def refuse_after_fork() -> None:
    if _forked:
        raise RuntimeError(
            "this process was forked from one in which Java runs, and Java does not survive a "
            "fork; use multiprocessing's start method 'spawn' or 'forkserver'"
        )


def _after_fork() -> None:
    global _forked
    _forked = bool(jpype.isJVMStarted()) or _starting.locked()
    if _forked:
        # JPype's hooks for collecting and for exiting would wait for threads that are gone.
        jpype.config.onexit = False
        jpype.config.destroy_jvm = False
        jpype.config.free_resources = False
        gc.callbacks[:] = [
            hook for hook in gc.callbacks if getattr(hook, "__module__", "") != "_jpype"
        ]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


def start() -> None:
    """Starts Java unless it runs."""
    with _starting:
        if not jpype.isJVMStarted():
            library, version = _find_java()
            # Debian's JPype keeps its own JAR where it does not look for it.
            if not (Path(jpype.__path__[0]).parent / _DEBIAN_JAR.name).exists():
                jpype.addClassPath(_DEBIAN_JAR)
            jpype.startJVM(str(library), *_options(version), interrupt=False)


def loader() -> Any:
    """One for the product alone, so that a running program's libraries cannot clash with it."""
    with _starting:  # The cache alone would let each of two threads make its own.
        return _loader()


@functools.cache
def _loader() -> Any:
    version = str(jpype.JClass("java.lang.System").getProperty("java.specification.version"))
    _require_version(version, "the Java that runs in this process")
    file = jpype.JClass("java.io.File")
    jars = sorted(SHIPPED.rglob("*.jar"))
    if not jars:
        raise RuntimeError(f"{SHIPPED} has no JARs; install fractalfmm with pip, and without -e")
    urls = jpype.JClass("java.net.URL")[:]([file(str(jar)).toURI().toURL() for jar in jars])
    platform = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
    return jpype.JClass("java.net.URLClassLoader")(urls, platform)


@functools.cache
def java(name: str) -> Any:
    """A class of the product, such as ``engine.Fmm``."""
    return jpype.JClass(f"org.fractalfmm.{name}", loader=loader())


def _find_java() -> tuple[Path, int]:
    """The JVM's library and its major version."""
    chosen = os.environ.get("JAVA_HOME")
    wanted = os.path.join(chosen, "bin", "java") if chosen else "java"
    program = shutil.which(wanted)
    if program is None:
        raise RuntimeError(f"fractalfmm cannot find {wanted}; {_ADVICE}")
    home = Path(program).resolve().parent.parent
    if (home / "release").is_file():
        version = _find(r'^JAVA_VERSION="(.*)"', (home / "release").read_text(errors="replace"))
    else:  # A wrapper script has to be asked.
        asking = [program, "-XshowSettings:properties", "-version"]
        told = subprocess.run(asking, capture_output=True, text=True, errors="replace").stderr
        home, version = Path(_find(r"java\.home = (.*)", told)), _find(r'version "(.*?)"', told)
    major = _require_version(version, program)
    for name in ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"):
        if (home / name).is_file():
            return home / name, major
    raise RuntimeError(f"fractalfmm finds no JVM library in {home}; {_ADVICE}")


def _find(pattern: str, text: str) -> str:
    found = re.search(pattern, text, re.MULTILINE)
    return found[1].strip() if found else ""


def _require_version(version: str, whose: str) -> int:
    major = int(_find(r"^(\d+)", version) or 0)
    if major < 17:
        fault = f"is Java {version}, which is too old" if major else "does not give a version"
        raise RuntimeError(f"fractalfmm cannot use {whose}: it {fault}; {_ADVICE}")
    return major


def _options(version: int) -> list[str]:
    """Those of the command line, which libexec/launch.sh explains, and then the user's."""
    loops = "org.fractalfmm.numerics.Vector*::*"
    options = [
        "-Xrs",  # Signals stay Python's.
        "--add-modules=jdk.incubator.vector",
        "-XX:MaxRAMPercentage=50",  # NumPy needs room too.
        "-XX:CompileCommand=quiet",
        f"-XX:CompileCommand=BackgroundCompilation,{loops},false",
    ]
    options += [
        f"-XX:CompileCommand=dontinline,org.fractalfmm.{methods}"
        for methods in (
            "numerics.Vector*::*",
            "engine.kernel.*::evaluate*",
            "engine.passes.direct.DirectSum::*",
            "chebyshev.*::*pack",
            "chebyshev.*::l2p",
            "numerics.Matrix::*Rows",
        )
    ]
    if sys.platform == "linux":
        options.append(f"-Xss{_main_stack_bytes()}")
    if version >= 24:
        options.append("--enable-native-access=ALL-UNNAMED")
    if version >= 25:
        options += [
            "-XX:Tier4InvocationThreshold=50000",
            "-XX:Tier4CompileThreshold=150000",
            "-XX:Tier4BackEdgeThreshold=400000",
            f"-XX:CompileCommand=CompileThresholdScaling,{loops},0.005",
        ]
    pages = Path("/sys/kernel/mm/transparent_hugepage/enabled")
    if os.access(pages, os.R_OK) and "[never]" not in pages.read_text():
        options.append("-XX:+UseTransparentHugePages")
    given = " ".join(
        os.getenv(name, "") for name in ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
    )
    if not re.search(r"-XX:(\+Use\w+GC\b|VMOptionsFile=|Flags=)", given):
        options.append("-XX:+UseParallelGC")
    return options + shlex.split(os.getenv("JAVA_OPTS", ""), posix=os.name != "nt")


def _main_stack_bytes() -> int:
    """Java cuts the main thread's stack to its threads' size, and OpenBLAS overflows that."""
    import resource

    limit = resource.getrlimit(resource.RLIMIT_STACK)[0]
    # Every Java thread reserves as much, so "unlimited" stands for 32 times the usual limit.
    return limit if 0 < limit < 2**28 else 2**28

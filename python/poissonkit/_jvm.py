"""Finds Java and starts it, or joins a JVM that another package has started."""
from __future__ import annotations

import functools
import gc
import os
import re
import shlex
import shutil
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype
import jpype.config

_JARS = sorted((Path(__file__).parent / "jars").glob("*.jar"))
_OLDEST_JAVA = 17
_ADVICE = f"install Java {_OLDEST_JAVA} or newer, or point JAVA_HOME at one"
_NOTICES = re.compile(rb"^(WARNING: Using incubator modules:|(NOTE: )?Picked up ).*\n?", re.M)

_starting = threading.Lock()
_forked = False


def require_own_process() -> None:
    """Raises in a forked child, which has a copy of the JVM but none of its threads."""
    if _forked:
        raise RuntimeError(
            "this process was forked after Java had started, and Java cannot run in it; start "
            "workers with multiprocessing.get_context('spawn'), or fork before the first solve"
        )


def _note_fork() -> None:
    global _forked
    if jpype.isJVMStarted():
        _forked = True
        # Shutting the JVM down at exit would wait for threads that this process lacks.
        jpype.config.onexit = False
        # So would the Java collection that JPype starts whenever Python's memory has grown.
        gc.callbacks[:] = [c for c in gc.callbacks if getattr(c, "__module__", "") != "_jpype"]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)


def java(name: str) -> Any:
    """A Java class, by its full name. The first call starts the JVM."""
    require_own_process()
    with _starting:
        return _load(name)


def bridge(name: str) -> Any:
    """A class of this package's Java half."""
    return java(f"org.poissonkit.python.internal.{name}")


@functools.lru_cache(maxsize=None)
def _load(name: str) -> Any:
    loader = _class_loader()
    return jpype.JClass(name, loader=loader)


@functools.lru_cache(maxsize=None)
def _class_loader() -> Any:
    if not _JARS:
        raise RuntimeError("this copy of poissonkit has no jars; install it with pip")
    if jpype.isJVMStarted():
        return _join()
    _start()
    return jpype.JClass("java.lang.ClassLoader").getSystemClassLoader()


def _join() -> Any:
    """Loads our jars apart from the other package's, whose libraries may be other versions."""
    feature = jpype.getJVMVersion()[0]
    if feature < _OLDEST_JAVA:
        raise RuntimeError(f"another package has started Java {feature}; {_ADVICE}")
    urls = [jpype.JClass("java.io.File")(str(jar)).toURI().toURL() for jar in _JARS]
    return jpype.JClass("java.net.URLClassLoader")(
        jpype.JArray(jpype.JClass("java.net.URL"))(urls),
        jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader(),
    )


def _start() -> None:
    library = _find_library()
    options = _options(_feature_release(library))
    path = [*map(str, _JARS), *_jpype_jars(), *filter(None, [jpype.getClassPath()])]
    try:
        with _without_notices():
            jpype.startJVM(str(library), *options, classpath=path, interrupt=False)
    except (OSError, RuntimeError) as failure:
        raise RuntimeError(f"{library} does not start ({failure}); check JAVA_OPTS") from None
    if threading.current_thread() is not threading.main_thread():
        # The JVM's exit would wait for the thread that started it. It comes back as a daemon.
        jpype.JClass("java.lang.Thread").detach()


def _jpype_jars() -> list[str]:
    """JPype finds its own jar, except on Debian, which keeps that apart from the package."""
    package = Path(jpype.__file__).parent
    beside = any((folder / "org.jpype.jar").exists() for folder in (package, package.parent))
    return [] if beside else ["/usr/share/java/org.jpype.jar"]


def _find_library() -> Path:
    """The JVM of JAVA_HOME, or else of the java on the PATH, or else wherever JPype finds one."""
    home = os.environ.get("JAVA_HOME")
    command = shutil.which("java")
    folder = Path(home) if home else Path(command).resolve().parents[1] if command else None
    if folder is not None:
        for library in folder.glob("*/server/*jvm.*"):
            if library.suffix in (".so", ".dylib", ".dll"):
                return library.resolve()
    if home:
        raise RuntimeError(f"JAVA_HOME is {home}, which holds no JVM that we can use; {_ADVICE}")
    try:
        return Path(jpype.getDefaultJVMPath())
    except (jpype.JVMNotFoundException, jpype.JVMNotSupportedException):
        raise RuntimeError(f"Java was not found; {_ADVICE}") from None


def _feature_release(library: Path) -> int:
    """Such as 17. An older JVM would end the whole process over the options that it lacks."""
    for release in (folder / "release" for folder in library.parents):
        text = release.read_text(errors="replace") if release.is_file() else ""
        match = re.search(r'JAVA_VERSION="(?:1\.)?(\d+)', text)
        if match and int(match[1]) < _OLDEST_JAVA:
            raise RuntimeError(f"{release.parent} is Java {match[1]}; {_ADVICE}")
        if match:
            return int(match[1])
    return _OLDEST_JAVA


def _options(feature: int) -> list[str]:
    """Those of the script poisson, which gives their reasons, and then the user's JAVA_OPTS."""
    options = [
        "-Xrs",  # Signals, Ctrl-C among them, remain Python's.
        "--add-modules=jdk.incubator.vector",
        "--enable-native-access=ALL-UNNAMED",
        "-XX:MaxRAMPercentage=75",
        "-XX:-UsePerfData",
        "-XX:Tier4BackEdgeThreshold=200000",
        "-Xlog:disable",
        "-Dguice_bytecode_gen_option=DISABLED",
        "-Dguice_include_stack_traces=OFF",
    ]
    if feature >= 23:
        options.append("--sun-misc-unsafe-memory-access=allow")
    variables = "JAVA_OPTS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"
    users = [os.environ.get(name, "") for name in variables]
    if not re.search(r"-XX:\+Use\w*GC", " ".join(users)):
        options += ["-XX:+UseParallelGC", "-XX:NewRatio=24"]
    if os.access("/sys/kernel/mm/transparent_hugepage/enabled", os.R_OK):
        options.append("-XX:+UseTransparentHugePages")
    return options + shlex.split(users[0])


@contextmanager
def _without_notices() -> Iterator[None]:
    """Filters standard error, as no option silences the JVM's notice about the vector module."""
    if sys.__stderr__ is None:
        yield
        return
    sys.__stderr__.flush()
    with tempfile.TemporaryFile() as capture, open(os.dup(2), "wb") as real:
        os.dup2(capture.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(real.fileno(), 2)
            capture.seek(0)
            real.write(_NOTICES.sub(b"", capture.read()))

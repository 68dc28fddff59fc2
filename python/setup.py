"""Builds the jars with Maven before they are packed. A source archive has them already."""
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.egg_info import egg_info

PACKAGE = Path(__file__).resolve().parent
CHECKOUT = PACKAGE.parent
JARS = PACKAGE / "poissonkit" / "jars"


def build_jars() -> None:
    """Fills the folder of jars anew, and adds the licences that some of them lack."""
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "building PoissonKit needs Maven and JDK 17 or newer, and mvn was not found"
        )
    for stale in JARS, PACKAGE / "build" / "lib":
        shutil.rmtree(stale, ignore_errors=True)
    options = ["-B", "-q", "-pl", "python", "-am", "-Dmaven.test.skip=true", f"-Dwheel.jars={JARS}"]
    subprocess.run([maven, *options, "package"], cwd=CHECKOUT, check=True)
    shutil.copytree(CHECKOUT / "packaging" / "archive" / "licenses", JARS / "licenses")


class ListFilesWithJars(egg_info):  # type: ignore[misc]
    """Every way to build begins by listing the files, so the jars must exist by then."""

    def run(self) -> None:
        if (PACKAGE / "pom.xml").exists():
            build_jars()
        super().run()


setup(cmdclass={"egg_info": ListFilesWithJars})

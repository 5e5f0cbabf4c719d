"""Builds the Java side with Maven, and puts it into the package."""

import shutil
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent

#: What the package takes from the command line's archive.
SHIPPED = {"bin", "lib", "libexec", "licenses", "LICENSE", "THIRD-PARTY.md"}


def version() -> str:
    if not (ROOT / "pom.xml").is_file():
        raise SystemExit("fractalfmm is built from a whole checkout, not from its python/ alone")
    return ElementTree.parse(ROOT / "pom.xml").findtext("{*}version", "")


class BuildWithJava(build_py):  # type: ignore[misc]
    def run(self) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("building fractalfmm needs Maven and a JDK 17 or newer on the PATH")
        goal = "-B -q -Dquick -Dmaven.test.skip=true -pl distribution,fmm-python -am package"
        subprocess.run([maven, *goal.split()], cwd=ROOT, check=True)
        # An earlier build may have left other JARs and modules.
        shutil.rmtree(Path(self.build_lib, "fractalfmm"), ignore_errors=True)
        super().run()
        java = Path(self.build_lib, "fractalfmm", "java")
        with zipfile.ZipFile(ROOT / f"distribution/target/fractal-fmm-{version()}.zip") as archive:
            for entry in archive.infolist():
                parts = entry.filename.split("/")[1:]
                if not entry.is_dir() and parts[0] in SHIPPED:
                    java.joinpath(*parts).parent.mkdir(parents=True, exist_ok=True)
                    java.joinpath(*parts).write_bytes(archive.read(entry))
        shutil.copy(ROOT / f"fmm-python/target/fmm-python-{version()}.jar", java)
        (java / "cache").write_text(
            "This is no folder, so the launcher uses the user's cache, and pip can remove all.\n"
        )


setup(version=version(), cmdclass={"build_py": BuildWithJava})

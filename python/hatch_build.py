"""Puts the Java program into the wheel, building it first with Maven."""

import os
import shutil
import subprocess
import zipfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# liblsl for every platform, so that one wheel serves them all.
MAVEN = "-B -q -Dquick -Dliblsl.platforms=all -Dmaven.test.skip -pl app -am package"


class JavaProgram(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if Path(self.root, "src/undertone/java").is_dir():
            return  # A source distribution holds the program already.
        checkout = Path(self.root).resolve().parent
        # Maven's own test of the wheel names the jar that it has just built.
        built = os.environ.get("UNDERTONE_JAR")
        if not built:
            build(checkout)
        jar = Path(built or checkout / f"app/target/undertone-{self.metadata.version}.jar")
        files = {
            jar: "undertone.jar",
            checkout / "app/src/dist/bin/jvm.options": "jvm.options",
            checkout / "LICENSE": "LICENSE",
        } | {jar.parent / library: library for library in libraries(jar)}
        home = "src/undertone/java" if self.target_name == "sdist" else "undertone/java"
        included = {str(file): f"{home}/{name}" for file, name in files.items()}
        build_data["force_include"].update(included)


def build(checkout: Path) -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "Building Undertone from its source needs Maven (mvn) and a JDK, 17 or later, on the PATH. "
            "Install them, or install a built wheel, which needs neither."
        )
    if subprocess.run([maven, *MAVEN.split()], cwd=checkout, stdin=subprocess.DEVNULL, check=False).returncode:
        raise SystemExit("Maven could not build Undertone: the cause is above.")


def libraries(jar: Path) -> list[str]:
    """Those that the jar names. Its lib folder may also hold leftovers of earlier builds."""
    with zipfile.ZipFile(jar) as archive:
        lines = archive.read("META-INF/MANIFEST.MF").decode().replace("\r\n ", "").splitlines()
    return next(line.split()[1:] for line in lines if line.startswith("Class-Path:"))

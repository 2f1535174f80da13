"""What pip calls to build the wheel (PEP 517). Maven does the work, in the root of the checkout."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

_OLDEST_JAVA = 17


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    maven = shutil.which("mvn")
    lacks = [lack for lack in (_lack_of_jdk(), "" if maven else "there is no mvn on the PATH")
             if lack]
    if lacks or not maven:
        sys.exit(f"rafda: building needs a JDK {_OLDEST_JAVA} or later and Maven 3.8 or later, but "
                 f"{', and '.join(lacks)}.\nInstall them, as with 'apt install default-jdk maven' "
                 "or 'conda install openjdk maven'. Or install a wheel that 'mvn package' built "
                 "on another machine, which needs only a Java runtime.")
    with tempfile.TemporaryDirectory() as folder:
        if subprocess.call([maven, "-B", "-ntp", "-q", "-Dquick", "-Dmaven.test.skip",
                            "-Darchives.skip", "-Dwheel.skip=false", f"-Dwheel.directory={folder}",
                            "-pl", "core/python", "-am", "package"], stdin=subprocess.DEVNULL):
            sys.exit("rafda: Maven failed, for the reason above. The first build must be able to "
                     "reach a Maven repository.")
        [wheel] = Path(folder).iterdir()
        shutil.copy(wheel, wheel_directory)
        return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    sys.exit("rafda: there is no source distribution. Build a wheel, or install from a git URL.")


def _lack_of_jdk() -> str:
    """Looks where Maven does: in JAVA_HOME, or else on the PATH."""
    home = os.environ.get("JAVA_HOME")
    compiler = shutil.which("javac", path=os.path.join(home, "bin") if home else None)
    if not compiler:
        return f"there is no javac {f'in JAVA_HOME, {home}' if home else 'on the PATH'}"
    said = subprocess.run([compiler, "-version"], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True).stdout
    version = re.search(r"javac (\d+)", said)
    return "" if version and int(version[1]) >= _OLDEST_JAVA else f"{compiler} says: {said.strip()}"

"""Builds the C library with make and puts it into the wheel. Writes nothing in the checkout."""
import os
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parent.parent.parent


def version():
    header = ROOT / "include/smap/types.h"
    if not header.is_file():
        raise SystemExit("smap: the C source is missing. In a whole checkout, run: "
                         "pip install ./src/python")
    return ".".join(re.findall(r"#define SMAP_VERSION_\w+ (\d+)", header.read_text()))


def missing(what, packages):
    return SystemExit(f"smap: building needs {what}. On Debian, run: apt-get install {packages}")


def compiles(header, *libraries):
    command = shlex.split(" ".join((os.environ.get("CC", "cc"), os.environ.get("CPPFLAGS", ""),
                                    os.environ.get("LDFLAGS", ""))))
    source = f"#include <{header}>\nint main(void) {{ return 0; }}\n"
    return shutil.which(command[0]) and subprocess.run(
        [*command, "-xc", "-", "-o", SCRATCH / "probe", *libraries],
        input=source.encode()).returncode == 0


def check_tools():
    if not shutil.which("make"):
        raise missing("GNU make", "make")
    if not compiles("stdlib.h"):
        raise missing("a C compiler", "gcc libc6-dev")
    if not compiles("gsl/gsl_version.h", "-lgsl", "-lgslcblas", "-lm"):
        raise missing("the GNU Scientific Library", "libgsl-dev")


class BuildWithLibrary(build_py):
    def run(self):
        if self.editable_mode:
            raise SystemExit("smap: an editable install would lack the C library; leave out -e")
        check_tools()
        super().run()
        library = SCRATCH / "c/libsmap.so"
        # A make that runs pip must not hand down its own settings.
        subprocess.run(["make", "-s", "-C", ROOT, f"-j{os.cpu_count() or 1}", "SANITIZE=",
                        f"BUILD={library.parent}", library],
                       env={**os.environ, "MAKEFLAGS": ""}, check=True)
        shutil.copy(library, Path(self.build_lib, "smap"))


class PlatformDistribution(Distribution):
    def has_ext_modules(self):
        return True


class WheelForAnyPython(bdist_wheel):
    def get_tag(self):
        return "py3", "none", super().get_tag()[2]


with tempfile.TemporaryDirectory() as folder:
    SCRATCH = Path(folder)
    setup(version=version(), distclass=PlatformDistribution,
          cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForAnyPython},
          options={"build": {"build_base": folder}, "egg_info": {"egg_base": folder}})

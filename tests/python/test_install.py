"""What pip has installed, and what it says when it cannot."""
import importlib.metadata
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import smap
from harness import PATIENCE_SECONDS, ROOT, CommandTest

SOURCE = ROOT / "src/python"


class Install(CommandTest):
    def python(self, *arguments, **variables):
        return subprocess.run([sys.executable, *arguments], cwd=self.folder, text=True,
                              env={**os.environ, **variables}, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, timeout=PATIENCE_SECONDS)

    def assert_not_built(self, message, source=SOURCE, **variables):
        run = self.python("-m", "pip", "wheel", "--no-build-isolation", "--no-index", "--no-deps",
                          source, **variables)
        self.assertNotEqual(run.returncode, 0)
        self.assertIn(message, run.stdout)

    def test_is_a_typed_platform_wheel(self):
        package = importlib.metadata.distribution("smap")
        platform = sysconfig.get_platform().replace("-", "_")
        self.assertIn(f"Tag: py3-none-{platform}", package.read_text("WHEEL"))
        self.assertLessEqual({"smap/libsmap.so", "smap/py.typed"}, set(map(str, package.files)))
        self.assertEqual(package.version, smap.__version__)

    def test_leaves_no_litter(self):
        self.assertEqual({str(path.relative_to(SOURCE)) for path in SOURCE.rglob("*")
                          if path.suffix != ".py"}, {"pyproject.toml", "smap", "smap/py.typed"})

    def test_works_elsewhere_without_optional_modules(self):
        run = self.python("-I", "-c", "import sys\n"
                          "sys.modules.update(pandas=None, dask=None, shapely=None)\n"
                          "import smap\nprint(smap.fit([(0, 0), (3, 4)], 0.1))")
        self.assertEqual(run.stdout, "<smap.Spline: 1 segment, length 5>\n")

    def test_missing_compiler(self):
        self.assert_not_built("building needs a C compiler", CC=str(self.folder / "absent"))

    def test_missing_make(self):
        self.assert_not_built("building needs GNU make", PATH=str(self.folder))

    def test_missing_gsl(self):
        (self.folder / "gsl").mkdir()
        self.write("gsl/gsl_version.h", "#error absent\n")
        self.assert_not_built("apt-get install libgsl-dev", CPPFLAGS=f"-I{self.folder}")

    def test_missing_c_source(self):
        self.assert_not_built("the C source is missing",
                              shutil.copytree(SOURCE, self.folder / "src/python"))

    def test_missing_library(self):
        shutil.copytree(Path(smap.__file__).parent, self.folder / "smap",
                        ignore=shutil.ignore_patterns("*.so"))
        self.assertIn("ImportError: smap cannot load its C library",
                      self.python("-c", "import smap").stdout)

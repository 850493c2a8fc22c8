"""The package's copy of the declarations agrees with the headers."""
import ctypes
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import smap
from harness import ROOT, SMAP
from smap import _library

C_NAMES = {"x0": "arc.start.x", "y0": "arc.start.y", "x1": "arc.end.x", "y1": "arc.end.y",
           "bulge": "arc.bulge"}
C_TYPES = {"void": None, "double": ctypes.c_double, "bool": ctypes.c_bool,
           "size_t": ctypes.c_size_t, "smap_progress": _library.PROGRESS}
ENUMS = ("status", "closure", "corners", "subject", "limit", "side")


def facts():
    """Pairs of a C expression and the value that the package relies on."""
    for struct, layout in (("smap_segment", _library.SEGMENT), ("smap_pose", _library.POSE),
                           ("smap_location", _library.LOCATION)):
        yield f"sizeof({struct})", layout.itemsize
        for name, (kind, offset) in layout.fields.items():
            member = C_NAMES.get(name, name)
            yield f"offsetof({struct}, {member})", offset
            yield f"sizeof((({struct} *)0)->{member})", kind.itemsize
            yield (f"_Generic((({struct} *)0)->{member}, double: 'f', size_t: 'i', default: 'V')",
                   ord(kind.kind))
    yield "sizeof(smap_point)", 16
    yield "sizeof(smap_arc)", 8 * len(_library.ARC_FIELDS)
    yield from ((f"SMAP_{status.name}", status.value) for status in _library.Status)
    yield from ((f"SMAP_{name.upper()}", value) for value, name in enumerate(_library.LIMITS))
    yield from ((f"SMAP_CORNERS_{name.upper()}", value) for name, value in _library.CORNERS.items())
    yield from ((f"SMAP_FIT_{name.upper()}", value) for name, value in _library.SUBJECTS.items())
    for name, closed in (("AUTO", None), ("NO", False), ("YES", True)):
        yield f"SMAP_CLOSED_{name}", _library.CLOSURES[closed]
    yield from (("SMAP_LEFT", _library.LEFT), ("SMAP_RIGHT", _library.RIGHT))


def ctype_of(declaration):
    if "*" in declaration:
        return (ctypes.c_char_p if "char" in declaration else
                ctypes.py_object if "context" in declaration else ctypes.c_void_p)
    name = declaration.split()[0]
    return ctypes.c_int if name.removeprefix("smap_") in ENUMS else C_TYPES[name]


class Binding(unittest.TestCase):
    headers = "".join(path.read_text() for path in (ROOT / "include/smap").glob("*.h"))

    def test_layouts_and_constants(self):
        source = "#include <smap/smap.h>\n" + "".join(
            f'_Static_assert({expression} == {value}, "");\n' for expression, value in facts())
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "facts.c").write_text(source)
            run = subprocess.run(["cc", "-std=c11", "-fsyntax-only", "-I", ROOT / "include",
                                  "facts.c"], cwd=folder, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stderr)

    def test_prototypes(self):
        for name, prototype in _library.PROTOTYPES.items():
            result, parameters = re.search(rf"^(\w[\w *]+){name}\(([^)]*)\);", self.headers,
                                           re.MULTILINE).groups()
            declared = [result] + [each for each in parameters.split(",") if each != "void"]
            self.assertEqual(prototype, tuple(map(ctype_of, declared)), name)

    def test_every_option_is_bound(self):
        self.assertEqual(set(re.findall(r"smap_set_\w+", self.headers)),
                         {name for name in _library.PROTOTYPES if name.startswith("smap_set_")})

    def test_version_is_the_programs(self):
        self.assertEqual(subprocess.check_output([SMAP, "--version"], text=True).split()[1],
                         smap.__version__)

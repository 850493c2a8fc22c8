"""make install, make uninstall and make deb, into folders of the test's own."""
import os
import re
import shutil
import subprocess

from harness import ROOT, SAMPLES, SMAP, CommandTest


class Installed(CommandTest):
    def call(self, *words, **variables):
        environment = {**os.environ, "MAKEFLAGS": "", **variables}
        run = subprocess.run(list(map(str, words)), cwd=self.folder, env=environment,
                             capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stdout[-2000:] + run.stderr[-2000:])
        return run

    def make(self, *words):
        self.call("make", "-C", ROOT, f"BUILD={os.path.relpath(SMAP.parent, ROOT)}", *words)

    def install(self):
        self.make("install", f"PREFIX={self.folder / 'local'}", "DESTDIR=/")
        return self.folder / "local"

    def flags(self, *words):
        return self.call("pkg-config", "--cflags", "--libs", *words, "smap",
                         PKG_CONFIG_PATH=f"{self.folder}/local/lib/pkgconfig").stdout.split()

    def assert_fits_a_track(self, program):
        shutil.copy(SAMPLES / "walk.gpx", self.folder)
        self.call(program, "fit", "walk.gpx", "-t", "2m", "-o", "walk.gpkg")
        self.assertIn("CIRCULARSTRING", self.call("ogrinfo", "-al", "walk.gpkg").stdout)

    def test_a_staged_install_works_and_is_removed_whole(self):
        place = f"DESTDIR={self.folder / 'with space'}", "PREFIX=/opt/arcs"
        self.make("install", *place)
        prefix = self.folder / "with space/opt/arcs"
        self.assert_fits_a_track(prefix / "bin/smap")
        self.assertIn("libdir=/opt/arcs/lib\n", (prefix / "lib/pkgconfig/smap.pc").read_text())
        self.make("uninstall", *place)
        self.assertEqual([path for path in prefix.rglob("*")
                          if not path.is_dir() or path.name == "smap"], [])

    def test_the_libraries_show_only_their_interface(self):
        prefix = self.install()
        headers = "".join(path.read_text() for path in (prefix / "include/smap").iterdir())
        declared = set(re.findall(r"^[\w ]+[ *](smap_\w+)\(", headers, re.MULTILINE))
        names = "nm", "--defined-only", "--extern-only", "--just-symbols"
        self.assertEqual(set(self.call(*names, "-D", prefix / "lib/libsmap.so").stdout.split()),
                         declared)
        static = set(self.call(*names, prefix / "lib/libsmap.a").stdout.split())
        self.assertLessEqual(declared, static)
        self.assertEqual([name for name in static if not name.startswith("smap_")], [])
        dynamic = self.call("readelf", "-d", prefix / "lib/libsmap.so").stdout
        self.assertIn("soname: [libsmap.so.0]", dynamic)
        self.assertNotIn("gdal", dynamic)

    def test_the_library_has_no_variables_of_its_own(self):
        symbols = self.call("objdump", "-t", self.install() / "lib/libsmap.a").stdout
        self.assertRegex(symbols, r" O \.rodata")
        self.assertNotRegex(symbols, r" O (\.t?bss|\.t?data(?!\.rel\.ro)|\*COM\*)")

    def test_each_header_compiles_alone_in_c_and_cpp(self):
        for header in (self.install() / "include/smap").iterdir():
            self.write("use.c", f"#include <smap/{header.name}>\nint main(void) {{ return 0; }}\n")
            for compiler in (["gcc", "-std=c99"], ["g++", "-std=c++11", "-xc++"]):
                self.call(*compiler, "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-fsyntax-only",
                          "use.c", *self.flags())

    def test_the_readme_example_runs_shared_static_and_as_cpp(self):
        prefix = self.install()
        example, output = re.search(r"```c\n(.*?)```.*?prints `(.*?)`",
                                    (ROOT / "README.md").read_text(), re.DOTALL).groups()
        self.assertLess(len([line for line in example.splitlines() if line]), 15)
        self.write("example.c", example)
        for compiler, flags in ((["gcc"], self.flags()), (["g++", "-xc++"], self.flags()),
                                (["gcc", "-static"], self.flags("--static"))):
            self.call(*compiler, "-Wall", "-Werror", "example.c", *flags, "-o", "example")
            run = self.call("./example", LD_LIBRARY_PATH=f"{prefix}/lib")
            self.assertEqual(run.stdout, output + "\n")

    def test_the_manual_page_has_every_option(self):
        run = self.call("man", "--warnings", "-l", self.install() / "share/man/man1/smap.1",
                        MANWIDTH="100", LC_ALL="C")
        self.assertEqual(run.stderr, "")
        self.assertRegex(run.stdout, r"\n +--min-radius R\n +no arc is tighter\n")
        for command in ("fit", "check", "sample", "locate", "channel", "visible"):
            for option in re.findall(r"--[a-z-]+", self.smap(command, "--help").stdout):
                self.assertIn(option, run.stdout)

    def test_bash_completes_commands_options_and_values(self):
        prefix = self.install()
        script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                  '_smap "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
        for words, expected in {"ch": "channel check", "fit --min": "--min-length --min-radius",
                                "sample --s": "--step", "fit --closed a": "auto",
                                "fit -o a": ""}.items():
            run = self.call("bash", "-c", script, "bash",
                            prefix / "share/bash-completion/completions/smap",
                            prefix / "bin/smap", *words.split())
            self.assertEqual(run.stdout.strip(), expected)

    def test_the_debian_package_holds_a_working_program(self):
        self.make("deb")
        version = self.smap("--version").stdout.split()[1]
        package, = SMAP.parent.glob(f"smap_{version}_*.deb")
        depends = self.call("dpkg-deb", "--field", package, "Depends").stdout
        for library in ("libgdal", "libproj", "libgsl", "libcsv"):
            self.assertIn(library, depends)
        self.call("dpkg-deb", "--extract", package, "root")
        self.assert_fits_a_track("root/usr/bin/smap")

"""Whatever the format, output that cannot be written is an error and loses nothing."""
import os
import resource
import shutil
import subprocess

from harness import PATIENCE_SECONDS, SAMPLES, SMAP, CommandTest

FORMATS = "csv json svg html dxf gcode xodr gpkg fgb wkt geojson shp gpx kml kmz".split()
NOBODY = 65534


def limited_to(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class Unwritable(CommandTest):
    def contents(self):
        return {path.name: hash(path.read_bytes()) for path in self.folder.iterdir()}

    def test_running_out_of_room_keeps_the_old_files(self):
        def fit(extension, **options):
            name, tolerance = ("road.csv", 1) if extension == "gcode" else ("walk.gpx", "1m")
            return self.smap("fit", SAMPLES / name, "-t", tolerance, "-o", f"old.{extension}",
                             **options)

        for extension in FORMATS:
            fit(extension)
        before = self.contents()
        for extension in FORMATS:
            size = (self.folder / f"old.{extension}").stat().st_size
            for room in (size // 10, size - 50):
                with self.subTest(extension=extension, room=room):
                    run = fit(extension, code=2, preexec_fn=limited_to(room))
                    self.assertRegex(run.stderr, rf"old\.{extension}: |TMPDIR")
                    self.assertEqual(self.contents(), before)

    def test_a_full_device_is_reported_by_every_command(self):
        road = SAMPLES / "road.csv"
        self.smap("fit", road, "-t", 1, "-o", "arcs.csv")
        for words in (["fit", road, "-t", 1], ["check", road, "arcs.csv", "-t", 1],
                      ["sample", "arcs.csv", "--step", 1], ["locate", "arcs.csv", road],
                      ["channel", road, "-t", 1], ["visible", SAMPLES / "channel.csv", 90, 50]):
            with open("/dev/full", "wb") as full:
                self.assert_refused("cannot write: No space left on device", *words, stdout=full)

    def test_a_folder_that_cannot_be_written(self):
        """Root may write anywhere, so it runs a copy of the program as another user."""
        for path in (SMAP, SAMPLES / "link.gcode"):
            shutil.copy(path, self.folder)
        (self.folder / "link.gcode").chmod(0o666)
        before = self.contents()
        self.folder.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o700)
        for words in (["-o", "new.csv"], ["--in-place"]):
            run = subprocess.run(["./smap", "fit", "link.gcode", "-t", "0.05", *words],
                                 cwd=self.folder, user=NOBODY if os.geteuid() == 0 else None,
                                 capture_output=True, text=True, timeout=PATIENCE_SECONDS)
            self.assertEqual(run.returncode, 2, run.stderr)
            self.assertIn("cannot write: Permission denied", run.stderr)
        self.assertEqual(self.contents(), before)

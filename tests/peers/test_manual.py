"""The manual's links lead somewhere, and its commands on the samples run."""
import os
import re
import shutil
import subprocess

from harness import PATIENCE_SECONDS, ROOT, SAMPLES, SMAP, CommandTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)}


class Manual(CommandTest):
    def test_every_link_has_its_target(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text()):
                with self.subTest(page=page.name, path=path, anchor=anchor):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors(target))

    def test_every_command_on_a_sample_runs(self):
        shutil.copytree(SAMPLES, self.folder / "samples")
        environment = {**os.environ, "PATH": f"{SMAP.parent}:{os.environ['PATH']}"}
        commands = [command for page in PAGES for command in re.findall(
            r"^    (?:\$ )?(smap \w+ (?:samples/|arcs\.csv).*|printf .*)", page.read_text(),
            re.MULTILINE)]
        self.assertGreater(len(commands), 15)
        for command in commands:
            run = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=self.folder,
                                 env=environment, capture_output=True, timeout=PATIENCE_SECONDS)
            self.assertEqual(run.returncode, 0, (command, run.stderr))

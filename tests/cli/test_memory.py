"""A file of many curves streams."""
import os
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from harness import PATIENCE_SECONDS, SMAP, CommandTest


def ids(numbers):
    """Long and in no order, so that keeping them would show."""
    return [f"{number * 2654435761 % 2**32:0200}" for number in numbers]


def curves(numbers):
    return "".join(f"{name},0,0\n{name},3,4\n" for name in ids(numbers)).encode()


# AddressSanitizer would hold on to freed memory, and to a record of each call stack.
PROMPT_FREEING = ":quarantine_size_mb=0:thread_local_quarantine_size_kb=0:malloc_context_size=0"


class Memory(CommandTest):
    def peak_kilobytes(self, count, output):
        """The peak is watched from outside, since a child's rusage includes its parent's."""
        environment = {**os.environ, "ASAN_OPTIONS": os.environ["ASAN_OPTIONS"] + PROMPT_FREEING}
        with subprocess.Popen([SMAP, "fit", "-", "-t", "1", "--threads", "2", "--to", output],
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment,
                              stderr=subprocess.DEVNULL) as run:
            run.stdin.write(curves(range(count)))
            run.stdin.close()
            # Output begins when all is fitted, and is more than the pipe holds.
            result = run.stdout.read(1)
            status = Path(f"/proc/{run.pid}/status").read_text()
            self.write(f"b.{output}", result + run.stdout.read())
            self.assertEqual(run.wait(PATIENCE_SECONDS), 0)
        return int(re.search(r"VmHWM:\s*(\d+)", status)[1])

    def assert_flat(self, output):
        few, many = (self.peak_kilobytes(count, output) for count in (10000, 60000))
        self.assertLess(many - few, 2000)  # the further ids alone take 10000

    def test_more_curves_need_no_more_memory(self):
        self.assert_flat("csv")

    def test_nor_do_they_in_a_picture(self):
        self.assert_flat("svg")
        paths = ElementTree.fromstring(self.read("b.svg")).findall(".//{*}path")
        self.assertEqual({path.get("d") for path in paths}, {"M0 4 L3 0"})
        self.assertTrue([path[0].text for path in paths] == ids(range(60000)))

"""Progress: shown on a terminal, and nowhere else."""
import os
import pty
import re
import subprocess
import time

from harness import PATIENCE_SECONDS, SMAP, CommandTest, wave

# Longer than the program waits before it shows progress.
PAUSE_SECONDS = 0.6

ESTIMATE = r"\rsmap: (\d+) %, about \d+ (?:s|min) left"


def read_to_the_end(descriptor):
    received = b""
    try:
        while block := os.read(descriptor, 4096):
            received += block
    except OSError:  # how a terminal tells that its other side is closed
        pass
    return received.decode()


def screen(text):
    """The lines that stay on a terminal."""
    lines = []
    for line in text.split("\n"):
        shown = ""
        for part in line.split("\r"):
            shown = part + shown[len(part):]
        lines.append(shown.rstrip())
    return lines


class Progress(CommandTest):
    def slow_fit(self, content, open_pair=pty.openpty):
        """Makes the run long by holding back the input. Returns what standard error got."""
        ours, theirs = open_pair()
        self.addCleanup(os.close, ours)
        with subprocess.Popen([SMAP, "fit", "-", "-t", "0.1", "--threads", "2", "-o", "b.csv"],
                              cwd=self.folder, stdin=subprocess.PIPE, stderr=theirs) as run:
            os.close(theirs)
            # More than a pipe holds, so the program has begun when this returns.
            run.stdin.write(b"\n" * 200000)
            run.stdin.flush()
            time.sleep(PAUSE_SECONDS)
            run.stdin.write(content.encode())
            run.stdin.close()
            received = read_to_the_end(ours)
            self.assertEqual(run.wait(PATIENCE_SECONDS), 0, received)
        return received

    def test_one_long_curve_gets_an_estimate_before_it_is_done(self):
        received = self.slow_fit(wave("a", 30000))
        percents = [int(percent) for percent in re.findall(ESTIMATE, received)]
        self.assertLess(percents[0], 100)
        self.assertEqual(percents, sorted(percents))
        self.assertRegex("\n".join(screen(received)), r"\A1 curve, 30000 points, .* s\n\Z")

    def test_input_of_unknown_size_is_counted_and_warnings_stay_whole(self):
        curves = [wave(k, 1 if k == 300 else 100) for k in range(600)]
        received = self.slow_fit("".join(curves))
        self.assertRegex(received, r"\A\rsmap: \d+ points in \d+ s")
        self.assertRegex("\n".join(screen(received)),
                         r"\Asmap: standard input:230001: warning: curve '300' is one point, and "
                         r"is skipped\n599 curves .* s\n\Z")

    def test_a_pipe_gets_only_the_summary(self):
        self.assertRegex(self.slow_fit(wave("a", 30000), os.pipe), r"\A1 curve, [^\r\n]* s\n\Z")

"""Any number of threads gives the output, the messages and the exit code of one."""
import math
import os
import random
import re
import signal
import subprocess

from harness import LINE, PATIENCE_SECONDS, SMAP, CommandTest, table, wave

THREAD_COUNTS = (2, 3, 16)


def mixed_curves():
    """Ids in no order, lengths from one point up, and a slow curve ahead of quick ones."""
    rng = random.Random(1)
    lengths = [3000] + [math.ceil(rng.paretovariate(1.2) * 3 - 3.1) for _ in range(1500)]
    return [wave(name, min(max(length, 1), 3000))
            for name, length in zip(rng.sample(range(10**6), len(lengths)), lengths)]


def heed_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Threads(CommandTest):
    def assert_as_with_one_thread(self, curves, *words, code=0):
        def outcome(threads):
            run = self.smap("fit", "a.csv", "-t", 0.1, "--threads", threads, *words, code=code)
            return run.stdout, re.sub(r"[\d.]+ s\n$", "", run.stderr)

        self.write("a.csv", "".join(curves))
        expected = outcome(1)
        for threads in THREAD_COUNTS:
            self.assertTrue(outcome(threads) == expected, f"{threads} threads differ")
        return expected

    def test_every_format_and_the_warnings(self):
        curves = mixed_curves()
        output, messages = self.assert_as_with_one_thread(curves)
        self.assertEqual(list(dict.fromkeys(row["id"] for row in table(output))),
                         [curve.split(",")[0] for curve in curves if curve.count("\n") > 1])
        self.assertEqual(messages.count("is one point"),
                         sum(curve.count("\n") == 1 for curve in curves))
        self.assert_as_with_one_thread(curves[:400], "--to", "json", "--certify")
        self.assert_as_with_one_thread(curves[1:400], "--show", "points,channel,windows,joints")

    def test_curves_that_differ_in_tolerance(self):
        curves = [wave(k, 30).replace("\n", f",{0.05 * (1 + k % 3)}\n") for k in range(200)]
        self.assert_as_with_one_thread(["id,x,y,tolerance\n", *curves])

    def test_unmet_limits_are_named_in_order(self):
        _, messages = self.assert_as_with_one_thread(mixed_curves()[1:], "--min-length", 2, code=1)
        lines = [int(line) for line in re.findall(r"a.csv:(\d+):.*cannot be met", messages)]
        self.assertGreater(len(lines), 10)
        self.assertEqual(lines, sorted(lines))

    def test_the_first_error_is_reported_and_nothing_after_it(self):
        curves = mixed_curves()
        too_fine, unreadable = "far,0,0\nfar,1e15,0\n", "bad,0,?\n"
        for first, second, message in ((too_fine, unreadable, "curve 'far': the tolerance"),
                                       (too_fine, too_fine.replace("far", "too"), "curve 'far'"),
                                       (unreadable, too_fine, "y is not a number")):
            _, messages = self.assert_as_with_one_thread(
                [*curves[:50], first, *curves[50:300], second, *curves[300:]], code=2)
            self.assertIn(message, messages.splitlines()[-1])

    def test_a_curve_too_long_to_share_the_memory(self):
        standstill = "long,0,0\n" * 600000 + "long,1,1\n"
        output, _ = self.assert_as_with_one_thread([wave("a", 2000), standstill, wave("b", 20)])
        self.assertEqual(list(dict.fromkeys(row["id"] for row in table(output))),
                         ["a", "long", "b"])

    def test_ctrl_c_amid_the_work_leaves_no_file(self):
        with subprocess.Popen([SMAP, "fit", "-", "-t", "0.1", "--threads", "4", "-o", "b.csv"],
                              cwd=self.folder, stdin=subprocess.PIPE,
                              preexec_fn=heed_ctrl_c) as run:
            run.stdin.write("".join(wave(k, 5000) for k in range(8)).encode())
            run.stdin.flush()
            self.assertEqual(len(self.files()), 1)
            run.send_signal(signal.SIGINT)
            self.assertEqual(run.wait(PATIENCE_SECONDS), -signal.SIGINT)
        self.assertEqual(self.files(), [])

    def test_fewer_threads_than_were_asked_for(self):
        content = "".join(wave(k, 100) for k in range(100))
        limited = self.fit(content, "--threads", 2, env={**os.environ, "OMP_THREAD_LIMIT": "1"})
        self.assertEqual(limited.stdout, self.fit(content).stdout)

    def test_bad_counts(self):
        for text in ("0", "-1", "1.5", "1025", "nan", "all"):
            self.assert_refused(f"--threads takes a whole number from 1 to 1024, not '{text}'",
                                "fit", "-", "-t", 1, "--threads", text, stdin=LINE)

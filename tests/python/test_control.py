"""A long fit reports progress, can be ended, and lets other threads run."""
import os
import signal
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

import smap
from curves import wander
from smap._library import library

LONG = wander(200_000)
CANCELLED = 15


class Control(unittest.TestCase):
    def fit_beside(self, action):
        """Another thread acts once the C call has begun. Threads do not take turns here, so it
        can do that only if the call releases the GIL. Logs the order of events."""
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        begun, fit_with, self.log = threading.Event(), library.smap_fit_with, []

        def logged(*arguments):
            begun.set()
            self.log.append(fit_with(*arguments))
            return self.log[-1]

        thread = threading.Thread(target=lambda: begun.wait(60) and action())
        thread.start()
        self.addCleanup(thread.join)
        with mock.patch.object(library, "smap_fit_with", logged):
            smap.fit(LONG, 0.1)

    def test_other_threads_run_meanwhile(self):
        with ThreadPoolExecutor(1) as pool:
            pool.submit(self.fit_beside, lambda: self.log.append("other")).result()
        self.assertEqual(self.log, ["other", 0])

    def test_ctrl_c_ends_the_call(self):
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            self.fit_beside(lambda: os.kill(os.getpid(), signal.SIGINT))
        self.assertEqual(self.log, [CANCELLED])

    def test_signal_is_never_lost_among_short_fits(self):
        self.addCleanup(signal.signal, signal.SIGVTALRM,
                        signal.signal(signal.SIGVTALRM, signal.default_int_handler))
        self.addCleanup(signal.setitimer, signal.ITIMER_VIRTUAL, 0)
        for _ in range(300):
            with self.assertRaises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_VIRTUAL, 0.001)
                while signal.getitimer(signal.ITIMER_VIRTUAL)[0]:
                    smap.fit(LONG[:2], 0.1)

    def test_progress_rises_to_one(self):
        shares = []
        smap.fit(LONG[:20_000], 0.1, progress=shares.append)
        self.assertGreater(len(set(shares)), 5)
        self.assertEqual((shares, shares[-1]), (sorted(shares), 1))

    def test_exception_from_progress_ends_the_fit(self):
        for points, kind in ((LONG, TimeoutError), (LONG[:5], StopIteration)):
            progress = mock.Mock(side_effect=kind)
            with self.assertRaises(kind):
                smap.fit(points, 0.1, progress=progress)
            progress.assert_called_once()

    def test_threads_agree(self):
        curves = [wander(2000, seed) for seed in range(16)]
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(smap.fit, curves, [0.1] * 16)),
                             [smap.fit(points, 0.1) for points in curves])

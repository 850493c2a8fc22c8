"""Measures reports in headless Chromium: python3 -B tests/bench/report.py"""
import cmath
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path[:0] = [str(Path(__file__).parents[1] / folder) for folder in ("cli", "peers")]
from browser import Browser  # noqa: E402
from harness import SMAP  # noqa: E402
from logs import noisy, path  # noqa: E402
from maps import as_table  # noqa: E402

# Turns the wheel once a frame, in by a factor of 180 and out again. Gives the sorted frame times.
ZOOM = """(async () => {
    const times = [];
    for (let i = 0, before = performance.now(); i < 120; i++) {
        document.getElementById("map").dispatchEvent(
            new WheelEvent("wheel", {deltaY: i < 60 ? -30 : 30, clientX: 485, clientY: 280}));
        await new Promise(requestAnimationFrame);
        times.push(-before + (before = performance.now()));
    }
    return times.sort((a, b) => a - b);
})()"""

# Reading a pixel waits for the canvas.
REPAINT = """(async () => {
    const start = performance.now(), canvas = document.getElementById("drawing");
    document.getElementById("layers").dispatchEvent(new Event("change"));
    do await new Promise(requestAnimationFrame); while (canvas.ariaBusy === "true");
    canvas.getContext("2d").getImageData(0, 0, 1, 1);
    return performance.now() - start;
})()"""


def tracks(chance, count, points):
    for _ in range(count):
        start = complex(chance.uniform(5e5, 508e3), chance.uniform(54e5, 5405e3))
        way = cmath.rect(1, chance.uniform(0, 7))
        yield [start + way * point for point in noisy(chance, path(chance, points, 3), 0.3)]


def cases(chance):
    yield "1 track of 100,000 points", tracks(chance, 1, 100000)
    yield "5,000 tracks of 20", tracks(chance, 5000, 20)
    yield "50,000 lines of 2", tracks(chance, 50000, 2)
    yield "100,000 random points, joined", [noisy(chance, [0j] * 100000, 200)]
    yield "1 track of 1,000,000", tracks(chance, 1, 1000000)


def measure(browser, page):
    start = time.monotonic()
    browser.open(page.as_uri())
    load, frames = time.monotonic() - start, browser.evaluate(ZOOM)
    browser.settle()
    repaint = min(browser.evaluate(REPAINT) for _ in range(3))
    return (f"{page.stat().st_size / 1e6:.0f} MB | {load:.1f} s | {frames[60]:.0f} ms | "
            f"{frames[-1]:.0f} ms | {repaint:.0f} ms")


def main():
    print("| Input | File | Load | Median frame | Slowest frame | Repaint |")
    browser = Browser()
    try:
        for name, curves in cases(random.Random(1)):
            with tempfile.NamedTemporaryFile(suffix=".html") as page:
                subprocess.run([SMAP, "fit", "-", "-t", "1", "-o", page.name], check=True,
                               input=as_table(curves).encode(), stderr=subprocess.DEVNULL)
                print(f"| {name} | {measure(browser, Path(page.name))} |", flush=True)
    finally:
        browser.close()


if __name__ == "__main__":
    main()

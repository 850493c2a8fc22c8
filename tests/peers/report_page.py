"""Opens reports in Chromium, and reads them as a user would: by their text and their pixels."""
import json
from typing import NamedTuple

from arcs import Arc, curves_of
from browser import Browser
from harness import CommandTest, table

BLUE, DARK, GREY = (0x25, 0x63, 0xeb), (0x1e, 0x29, 0x3b), (0x94, 0xa3, 0xb8)
ORANGE, GREEN = (0xf0, 0xa2, 0x3b), (0x3c, 0xb5, 0x9a)


class View(NamedTuple):
    centre: complex
    scale: float
    middle: complex  # of the drawing, in the window

    def pixel(self, point):
        return self.middle + (point - self.centre).conjugate() * self.scale

    def point(self, pixel):
        return self.centre + (pixel - self.middle).conjugate() / self.scale


class Plot(NamedTuple):
    start: float
    end: float
    low: complex  # the top left of its area, in the window
    high: complex

    @property
    def step(self):
        return (self.end - self.start) / (self.high - self.low).real

    def pixel(self, distance, height=0.0):
        """The height runs from -1 to 1."""
        return self.low + complex((distance - self.start) / self.step,
                                  (self.high - self.low).imag * (1 - height) / 2)


def number(text):
    """The first in the text; negative if it is followed by the word right."""
    words = text.replace("−", "-").replace(",", "").replace("radius ", "").split()
    return float(words[0]) * (-1 if "right" in words else 1)


class PageTest(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def report(self, content, tolerance, *options, **window):
        """Opens it. Returns each curve's arcs, from a table that is made with the same options."""
        words = ("fit", self.write("input.csv", content), "-t", tolerance, *options)
        self.summary = self.smap(*words, "-o", "report.html").stderr
        self.open(**window)
        return {name: [Arc.of_row(row) for row in rows]
                for name, rows in curves_of(table(self.smap(*words).stdout)).items()}

    def open(self, address="", **window):
        self.assert_quiet()
        self.url = (self.folder / "report.html").as_uri()
        self.browser.open(self.url + address, **window)

    def assert_quiet(self):
        if hasattr(self, "url"):
            self.assertEqual(self.browser.complaints(), [])
            self.assertEqual(self.browser.requests(), [self.url])

    def tearDown(self):
        self.assert_quiet()

    def of(self, selector, expression):
        """The expression's value for each element, which it knows as `it`."""
        return self.browser.evaluate(
            f"[...document.querySelectorAll({json.dumps(selector)})].map(it => {expression})")

    def texts(self, selector):
        return self.of(selector, "it.checkVisibility() ? it.textContent : null")

    def text(self, selector):
        return self.texts(selector)[0]

    def facts(self, selector):
        return dict(zip(self.texts(f"{selector} dt"), self.texts(f"{selector} dd")))

    def corners(self, selector):
        box = self.of(selector, "it.getBoundingClientRect().toJSON()")[0]
        return complex(box["left"], box["top"]), complex(box["right"], box["bottom"])

    def middle(self, selector):
        return sum(self.corners(selector)) / 2

    def numbers(self, canvas):
        return {name: float(text) for name, text in self.of(canvas, "({...it.dataset})")[0].items()}

    def view(self):
        given = self.numbers("#drawing")
        return View(complex(given["x"], given["y"]), given["scale"], self.middle("#drawing"))

    def look(self, centre, scale, curve=1):
        self.browser.evaluate("""new Promise(done => {
            addEventListener("hashchange", () => done(), {once: true});
            location.hash = "curve=%d&x=%r&y=%r&scale=%f"})"""
                              % (curve, centre.real, centre.imag, scale))
        self.browser.settle()
        return self.view()

    def plot(self, name):
        given, (origin, _) = self.numbers(f"#{name} canvas"), self.corners(f"#{name} canvas")
        return Plot(given["from"], given["to"], origin + complex(given["x0"], given["y0"]),
                    origin + complex(given["x1"], given["y1"]))

    def painted(self, canvas, colour, pixels):
        """For each, whether the colour is on it or next to it."""
        origin, _ = self.corners(canvas)
        places = [[int((pixel - origin).real), int((pixel - origin).imag)] for pixel in pixels]
        return self.of(canvas, """{
            const copy = new OffscreenCanvas(it.width, it.height).getContext(
                "2d", {willReadFrequently: true});
            copy.drawImage(it, 0, 0);
            return %s.map(([x, y]) => {
                const {data} = copy.getImageData(x - 1, y - 1, 3, 3);
                return [0, 4, 8, 12, 16, 20, 24, 28, 32].some(at => data[at + 3] > 60 &&
                    %s.every((part, i) => Math.abs(data[at + i] - part) < 24));
            })}""" % (places, list(colour)))[0]

    def assert_painted(self, canvas, colour, pixels, expected=True):
        self.assertTrue(pixels)
        found = self.painted(canvas, colour, pixels)
        self.assertEqual([pixel for pixel, has in zip(pixels, found) if has != expected], [])

    def show_only(self, *layers):
        for name in self.of("#layers input", "it.name"):
            self.of(f"[name={name}]",
                    f"it.checked === {json.dumps(name in layers)} || it.click()")
        self.browser.settle()

    def assert_tip(self, arcs, index):
        arc, facts = arcs[index], self.facts("#tip")
        self.assertEqual(self.text("#tip b"), f"Segment {index + 1:,} of {len(arcs):,}")
        self.assertAlmostEqual(number(facts["Length"]) / arc.length, 1, delta=1e-5)
        if arc.bulge:
            self.assertAlmostEqual(number(facts["Radius"]) / arc.radius, 1, delta=1e-5)
            self.assertIn("left" if arc.bulge > 0 else "right", facts["Turn"])
        else:
            self.assertIn("line", facts["Radius"])

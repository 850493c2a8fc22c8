"""SVG as librsvg draws it, and as fontTools reads its paths."""
import cmath
import io
import math
import random
import subprocess
from xml.etree import ElementTree

import numpy
from fontTools.svgLib.path import parse_path
from PIL import Image
from shapely.geometry import LineString, Point

from arcs import trace
from svg_files import FACETS, WAVE, SvgTest, path, svg
from harness import SAMPLES

PAGE = 'width="100" height="100"'
STYLED = svg(f"""
<style>polygon {{ fill: red }} .line {{ fill: none; stroke: black; stroke-width: 2 }}</style>
<marker id="m" overflow="visible"><circle r="1" fill="blue"/></marker>
<polygon transform="translate(15 5)" points="{FACETS}"/>
<g class="line">
  <polyline transform="translate(45 5)" points="{FACETS}" stroke-width=".2" marker-mid="url(#m)"/>
  <path transform="translate(65 15)" d="{WAVE}" stroke-dasharray="2"/>
  <path d="M10 30c20 0 20 20 0 20S10 40 10 30M40 30c20 0 20 20 0 20S40 40 40 30z"/>
  <path d="M70 40h0M75 40zM80 40q5-9 9 0" stroke-linecap="round"/>
</g>
<path d="M5 75C5 55 35 55 35 75S5 95 5 75zM15 75C15 82 25 82 25 75S15 68 15 75z"/>
<symbol id="s" viewBox="-9 -9 18 18"><ellipse rx="8" ry="4"/></symbol>
<use href="#s" x="40" y="60" width="10" height="10"/>
<use href="#s" x="20" y="55" width="30" height="40" transform="skewX(25)" fill="green"/>
""", PAGE)


def render(text):
    png = subprocess.run(["rsvg-convert", "-b", "white", "-w", "800", "-a"], input=text.encode(),
                         capture_output=True, check=True, timeout=60).stdout
    return numpy.asarray(Image.open(io.BytesIO(png)).convert("RGB"), int)


def unlike_pixels(first, second):
    """An edge that moves by less than a third of a pixel changes none by half."""
    return int((abs(render(first) - render(second)).max(axis=2) > 127).sum())


class Tracer:
    """A pen for fontTools that keeps points along each subpath. Arcs follow the formulas of the
    standard's implementation notes."""
    SHARES = numpy.linspace(0, 1, 201)[1:]

    def __init__(self, data):
        self.subpaths = []
        parse_path(data, self)

    def moveTo(self, point):
        self.subpaths.append([complex(*point)])

    def curveTo(self, *points):
        blend = [self.subpaths[-1][-1], *(complex(*point) for point in points)]
        while len(blend) > 1:
            blend = [a + (b - a) * self.SHARES for a, b in zip(blend, blend[1:])]
        self.subpaths[-1].extend(blend[0])

    lineTo = qCurveTo = curveTo

    def arcTo(self, rx, ry, degrees, is_large, grows, end):
        start, end = self.subpaths[-1][-1], complex(*end)
        turn = cmath.rect(1, math.radians(degrees))
        half = (start - end) / 2 / turn
        half = complex(half.real / rx, half.imag / ry)
        growth = max(1, abs(half))
        half /= growth
        centre = math.sqrt(max(0, abs(half) ** -2 - 1)) * half * (1j if is_large == grows else -1j)
        sweep = cmath.phase((-half - centre) / (half - centre)) % math.tau
        ring = centre + (half - centre) * numpy.exp(1j * (sweep - math.tau * (not grows))
                                                    * self.SHARES)
        self.subpaths[-1].extend((ring.real * rx + 1j * ring.imag * ry) * growth * turn
                                 + (start + end) / 2)

    def closePath(self):
        pass

    endPath = closePath


def gap(first, second):
    """The Hausdorff distance of two polylines, at a share of their points."""
    lines = [LineString([(point.real, point.imag) for point in side]) for side in (first, second)]
    return max(line.distance(Point(point.real, point.imag))
               for line, side in zip(lines, (second, first)) for point in side[::17])


def random_data(chance):
    def numbers(count, low=-20):
        return " ".join(f"{chance.uniform(low, 20):.3f}" for _ in range(count))
    counts = {"l": 2, "h": 1, "v": 1, "c": 6, "s": 4, "q": 4, "t": 2}
    data = "M" + numbers(2)
    for command in chance.choices([*counts, "a", "a"], k=5):
        radii = chance.choice([numbers(2, 5), " ".join([numbers(1, 5)] * 2)])
        data += chance.choice([command, command.upper()]) + (
            f"{radii} {numbers(1)} {chance.randrange(2)} {chance.randrange(2)} {numbers(2)}"
            if command == "a" else numbers(counts[command]))
    return data + chance.choice(["", "z"])


def random_frame(chance, body):
    def between(low, high):
        return round(chance.uniform(low, high), 2)
    place = f'x="{between(0, 9)}%" y="{between(0, 9)}"'
    size = f'width="{between(60, 99)}%" height="{between(15, 25)}mm"'
    align = chance.choice(["none", "xMinYMax", "xMidYMid slice", "xMaxYMin meet"])
    box = f'viewBox="-5 3 {between(80, 120)} 99" preserveAspectRatio="{align}" overflow="visible"'
    name = f"n{chance.getrandbits(32)}"
    return chance.choice([
        f'<g transform="rotate({between(0, 360)} 50 50) skewX({between(-9, 9)})">{body}</g>',
        f'<g transform="matrix(-.9 {between(-.2, .2)} 0 1 95 0)">{body}</g>',
        f"<svg {place} {size} {box}>{body}</svg>",
        f'<symbol id="{name}" {box}>{body}</symbol><use xlink:href="#{name}" {place} {size}/>',
        f'<defs><g id="{name}">{body}</g></defs><use href="#{name}" {place} transform="scale(.9)"/>'
    ])


class Svg(SvgTest):
    def test_input_and_output_look_alike(self):
        for text in (STYLED, (SAMPLES / "tag.svg").read_text()):
            result = self.rewritten(text, tolerance=0.02)
            self.assertNotEqual(result, text)
            self.assertEqual(unlike_pixels(text, result), 0)

    def test_the_comparison_sees_faults(self):
        result = self.rewritten(STYLED, tolerance=0.02)
        for faulty in (self.rewritten(STYLED, tolerance=0.5), result.replace("Z", ""),
                       result.replace(" 0 0 1 ", " 0 0 0 ", 1),
                       result.replace("<polygon", "<polyline")):
            self.assertGreater(unlike_pixels(STYLED, faulty), 10)

    def test_shapes_are_read_where_librsvg_draws_them(self):
        chance = random.Random(1)
        for _ in range(25):
            body = ('<rect x="30" y="30" width="20%" height="9" rx="4" ry="2"/>'
                    '<ellipse cx="60" cy="50" rx="9" ry="4"/><circle cx="35%" cy="55" r="5%"/>')
            for _ in range(3):
                body = random_frame(chance, body)
            outlines = "".join(
                '<polygon points="%s"/>' % " ".join(f"{point.real},{100 - point.imag}"
                                                    for point in trace(arcs, 0.1))
                for arcs in self.curves(svg(body, PAGE), tolerance=0.005).values())
            self.assertGreater(unlike_pixels(svg(body, PAGE), svg("", PAGE)), 1000)
            self.assertEqual(unlike_pixels(svg(body, PAGE), svg(outlines, PAGE)), 0, body)

    def test_random_paths_keep_the_tolerance_as_written(self):
        chance, shares = random.Random(2), []
        for _ in range(40):
            data, tolerance = random_data(chance), chance.choice([0.05, 0.2, 1])
            across, up = (cmath.rect(chance.uniform(0.3, 3), chance.uniform(0, 7)) for _ in "xy")
            up = chance.choice([up, across * 1j, across * -1j])
            matrix = f"matrix({across.real} {across.imag} {up.real} {up.imag} 7 9)"
            result = self.rewritten(svg(path(data, f'transform="{matrix}"')), tolerance=tolerance)
            before, after = ([point.real * across + point.imag * up for point in subpath]
                             for each in (data, ElementTree.fromstring(result)[0].get("d"))
                             for subpath in Tracer(each).subpaths)
            shares.append(gap(before, after) / tolerance)
        self.assertTrue(0.8 < max(shares) <= 1, max(shares))

#!/usr/bin/env python3
"""Writes the files in samples/, the same on every run. Points are complex numbers here."""
import argparse
import cmath
import math
import random
from collections.abc import Iterable
from pathlib import Path


class Pen:
    """Draws straights and turns, and leaves a point about every `step`."""

    def __init__(self, start: complex, heading_degrees: float, step: float) -> None:
        self.points = [start]
        self.direction = cmath.rect(1, math.radians(heading_degrees))
        self.step = step

    def shares(self, length: float) -> list[float]:
        count = max(1, round(length / self.step))
        return [k / count for k in range(1, count + 1)]

    def straight(self, length: float) -> "Pen":
        start = self.points[-1]
        self.points += [start + self.direction * length * share for share in self.shares(length)]
        return self

    def turn(self, radius: float, degrees: float) -> "Pen":
        """Positive degrees turn left."""
        sweep = math.radians(degrees)
        spoke = -1j * self.direction * math.copysign(radius, sweep)
        centre = self.points[-1] - spoke
        shares = self.shares(radius * abs(sweep))
        self.points += [centre + spoke * cmath.rect(1, sweep * share) for share in shares]
        self.direction *= cmath.rect(1, sweep)
        return self

    def corner(self, degrees: float) -> "Pen":
        self.direction *= cmath.rect(1, math.radians(degrees))
        return self

    def wait(self, count: int) -> "Pen":
        self.points += [self.points[-1]] * count
        return self

    def ring(self) -> list[complex]:
        return self.points[:-1] + self.points[:1]


def scatter(rng: random.Random, radius: float) -> complex:
    """Uniform in a disc. Of all methods, only random() is the same in every Python."""
    return cmath.rect(radius * math.sqrt(rng.random()), math.tau * rng.random())


def road() -> list[complex]:
    """A mountain road in metres, surveyed every 3 m to within 0.6 m."""
    pen = Pen(0, 10, step=3)
    pen.straight(30).turn(45, 65).turn(20, -170).straight(25).turn(16, 175).straight(35)
    pen.turn(30, -110).turn(60, -35).turn(22, 130).straight(20).turn(50, -65).straight(20)
    rng = random.Random(1)
    return [point + scatter(rng, 0.6) for point in pen.points]


def ride() -> list[complex]:
    """A GPS log in projected metres: it drifts, stands at a light, turns back, crosses itself."""
    pen = Pen(412_300 + 5_403_100j, 0, step=5)
    pen.straight(300).wait(40).turn(10, 90).straight(160).turn(180, -70).straight(200)
    pen.turn(70, -200).straight(120).wait(15).turn(4, 180).straight(80).turn(12, -90)
    pen.straight(90).turn(60, -110).straight(260).turn(150, -40).straight(180)
    rng = random.Random(2)
    drift, fixes = 0j, []
    for point in pen.points:
        drift = 0.9 * drift + scatter(rng, 1.2)
        fixes.append(point + drift + scatter(rng, 1.5))
    return fixes


def walk() -> list[str]:
    """A GPX log of a walk in Norway, with two spikes and ten minutes without a fix."""
    pen = Pen(0, 20, step=4)
    pen.straight(120).turn(60, 100).straight(60).wait(10).turn(25, -70).turn(50, 170)
    pen.straight(150).turn(70, 110).straight(40)
    rng = random.Random(3)
    spikes = {40: 50 - 20j, 131: -30 + 60j, 132: -35 + 55j}
    drift, fixes = 0j, []
    for k, point in enumerate(pen.points):
        drift = 0.7 * drift + scatter(rng, 0.8)
        fix = (point + drift + spikes.get(k, 0)) / 111_400
        second = 3 * k + (600 if k > 100 else 0)
        fixes.append(f'<trkpt lat="{60 + fix.imag:.6f}" lon="{10.7 + 2 * fix.real:.6f}">'
                     f"<ele>{210 + point.imag / 20:.1f}</ele>"
                     f"<time>2024-05-04T09:{second // 60:02}:{second % 60:02}Z</time></trkpt>")
    return ['<gpx version="1.1" creator="smap" xmlns="http://www.topografix.com/GPX/1/1">',
            "<trk><name>walk</name><trkseg>", *fixes, "</trkseg></trk>", "</gpx>"]


def part() -> dict[str, list[complex]]:
    """A bracket in millimetres, faceted as a CAD export is: three closed contours."""
    outline = Pen(8, 0, step=1)
    outline.straight(80).turn(12, 180).straight(42).turn(14, -90).straight(16).turn(16, 180)
    outline.straight(46).turn(8, 90)
    slot = Pen(50 + 8j, 0, step=0.8).straight(36).turn(4, 180).straight(36).turn(4, 180)
    bore = Pen(16 + 46j, 0, step=1).turn(8, 360)
    return {"outline": outline.ring(), "slot": slot.ring(), "bore": bore.ring()}


def printed_link() -> list[str]:
    """Two layers of a chain link's walls, as a slicer writes them."""
    lines = ["G21", "G90", "M83", "G28", "M109 S210"]
    for height in (0.2, 0.4):
        lines += [";LAYER_CHANGE", f"G1 Z{height} F600"]
        for radius in (4, 8):
            pen = Pen(complex(100, 100 - radius), 0, step=0.8)
            points = pen.straight(20).turn(radius, 180).straight(20).turn(radius, 180).ring()
            places = [f"G1 X{point.real:.3f} Y{point.imag:.3f}" for point in points]
            lines += [f"{places[0]} F9000", "G1 E0.8 F1800"]
            lines += [f"{place} E{abs(end - start) * 0.0333:.5f}"
                      for place, start, end in zip(places[1:], points, points[1:])]
            lines.append("G1 E-0.8")
    return [*lines, "M104 S0"]


def channel() -> list[str]:
    """A bend with a pocket: the starting arc sees (90, 50), but not (58, 74)."""
    corners = [(0, 20, 0.2), (0, 0, 0), (55, 0, 0.41), (100, 45, 0), (100, 85, 0), (50, 85, 0.4),
               (50, 65, 0), (78, 65, 0), (78, 45, -0.41), (53, 20, 0)]
    ends = corners[1:] + corners[:1]
    return [f"bend,{x0},{y0},{x1},{y1},{bulge}"
            for (x0, y0, bulge), (x1, y1, _) in zip(corners, ends)]


def noisy(points: list[complex], radius: float, seed: int) -> list[complex]:
    rng = random.Random(seed)
    return [point + scatter(rng, radius) for point in points]


def lap() -> list[complex]:
    """A running track, logged until shortly before the start."""
    pen = Pen(30, 0, step=3).straight(50).turn(8, 180).straight(80).turn(8, 180).straight(20)
    return noisy(pen.points, 0.1, seed=3)


def profile() -> list[complex]:
    """A scanned edge with sharp corners and a round top."""
    pen = Pen(0, 0, step=1.5).straight(14).corner(90).straight(12).corner(-90).straight(16)
    pen.corner(-60).straight(14).corner(60).straight(14).corner(90).turn(12, -180).corner(90)
    return noisy(pen.straight(20).points, 0.15, seed=4)


def bends() -> list[complex]:
    """Straights and bends, with little noise."""
    pen = Pen(0, 0, step=2).straight(22).turn(14, 55).turn(14, -110).turn(14, 55).straight(32)
    return noisy(pen.points, 0.1, seed=5)


def sweep() -> list[complex]:
    """A long, flat arc and then a tight one."""
    return noisy(Pen(0, 10, step=2).turn(250, -20).turn(8, 150).points, 0.1, seed=6)


def dogleg() -> list[complex]:
    """Two straights that one arc can follow."""
    pen = Pen(0, 10, step=2).straight(42).turn(45, -20).straight(42)
    return noisy(pen.points, 0.1, seed=8)


def zigzag() -> list[complex]:
    """Straights joined by tight bends."""
    pen = Pen(0, 30, step=1.2).straight(30).turn(2, -60).straight(30).turn(2, 60).straight(30)
    return noisy(pen.turn(2, -60).straight(30).points, 0.1, seed=9)


def ramp() -> list[complex]:
    """A straight without noise."""
    return Pen(0, 8, step=4).straight(100).points


def polygons() -> dict[str, list[complex]]:
    """Circles, known from few points."""
    return {f"{sides}-gon": [26 * place + cmath.rect(10, math.tau * (k % sides) / sides)
                             for k in range(sides + 1)]
            for place, sides in enumerate((5, 6, 8, 12))}


def stroke() -> list[complex]:
    """One arc, drawn with a pen that slips at both ends."""
    points = noisy(Pen(0, 25, step=2).turn(120, -50).points, 0.1, seed=7)
    return [points[0] + 1.6j, *points[1:-1], points[-1] - 1.6j]


def ripple() -> list[complex]:
    """Small waves on a large one."""
    return [complex(x, 1.2 * math.sin(x / 2.5) + 8 * math.sin(math.pi * x / 100))
            for x in range(101)]


def write_option_samples(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for shape in (lap, profile, bends, sweep, dogleg, zigzag, ramp, stroke, ripple):
        write(folder / f"{shape.__name__}.csv", "x,y", rows(shape(), 2))
    write(folder / "polygons.csv", "id,x,y", named_rows(polygons(), 3))
    plain = list(enumerate(rows(ripple(), 2)))
    write(folder / "pinned.csv", "x,y,pin", (f"{row},{x in (20, 59):d}" for x, row in plain))
    write(folder / "graded.csv", "x,y,tolerance",
          (f"{row},{0.2 if 30 <= x <= 70 else ''}" for x, row in plain))


def rows(points: list[complex], decimals: int, prefix: str = "") -> list[str]:
    return [f"{prefix}{point.real:z.{decimals}f},{point.imag:z.{decimals}f}" for point in points]


def named_rows(curves: dict[str, list[complex]], decimals: int) -> list[str]:
    return [row for name, points in curves.items() for row in rows(points, decimals, f"{name},")]


def write(path: Path, header: str, lines: Iterable[str]) -> None:
    path.write_text("".join(f"{line}\n" for line in (header, *lines)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path,
                        default=Path(__file__).resolve().parents[1] / "samples")
    folder = parser.parse_args().folder
    write(folder / "road.csv", "x,y", rows(road(), 2))
    write(folder / "ride.csv", "x,y", rows(ride(), 1))
    write(folder / "walk.gpx", '<?xml version="1.0" encoding="UTF-8"?>', walk())
    write(folder / "part.csv", "id,x,y", named_rows(part(), 3))
    write(folder / "link.gcode", "; a chain link", printed_link())
    write(folder / "channel.csv", "id,x0,y0,x1,y1,bulge", channel())
    write_option_samples(folder / "options")


if __name__ == "__main__":
    main()

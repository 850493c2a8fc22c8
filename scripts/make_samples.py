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


def part() -> dict[str, list[complex]]:
    """A bracket in millimetres, faceted as a CAD export is: three closed contours."""
    outline = Pen(8, 0, step=1)
    outline.straight(80).turn(12, 180).straight(42).turn(14, -90).straight(16).turn(16, 180)
    outline.straight(46).turn(8, 90)
    slot = Pen(50 + 8j, 0, step=0.8).straight(36).turn(4, 180).straight(36).turn(4, 180)
    bore = Pen(16 + 46j, 0, step=1).turn(8, 360)
    return {"outline": outline.ring(), "slot": slot.ring(), "bore": bore.ring()}


def channel() -> list[str]:
    """A bend with a pocket: the starting arc sees (90, 50), but not (58, 74)."""
    corners = [(0, 20, 0.2), (0, 0, 0), (55, 0, 0.41), (100, 45, 0), (100, 85, 0), (50, 85, 0.4),
               (50, 65, 0), (78, 65, 0), (78, 45, -0.41), (53, 20, 0)]
    ends = corners[1:] + corners[:1]
    return [f"bend,{x0},{y0},{x1},{y1},{bulge}"
            for (x0, y0, bulge), (x1, y1, _) in zip(corners, ends)]


def rows(points: list[complex], decimals: int, prefix: str = "") -> list[str]:
    return [f"{prefix}{point.real:z.{decimals}f},{point.imag:z.{decimals}f}" for point in points]


def write(path: Path, header: str, lines: Iterable[str]) -> None:
    path.write_text("".join(f"{line}\n" for line in (header, *lines)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path,
                        default=Path(__file__).resolve().parents[1] / "samples")
    folder = parser.parse_args().folder
    write(folder / "road.csv", "x,y", rows(road(), 2))
    write(folder / "ride.csv", "x,y", rows(ride(), 1))
    write(folder / "part.csv", "id,x,y",
          (row for name, points in part().items() for row in rows(points, 3, f"{name},")))
    write(folder / "channel.csv", "id,x0,y0,x1,y1,bulge", channel())


if __name__ == "__main__":
    main()

"""Reads plain G-code in exact decimals, sharing nothing with the program, and makes some."""
import cmath
import math
import re
from collections import Counter
from decimal import Decimal
from typing import NamedTuple

WORD = re.compile(r"([A-Z]) *([-+]?[\d.]+)")


class Move(NamedTuple):
    code: int
    start: tuple  # x, y and z as decimals, in mm
    end: tuple
    centre: complex
    extrusion: Decimal
    setting: tuple  # feed and power

    @property
    def ends(self):
        return complex(*self.start[:2]), complex(*self.end[:2])

    @property
    def radii(self):
        return [abs(point - self.centre) for point in self.ends]

    @property
    def sweep(self):
        start, end = self.ends
        angle = cmath.phase((end - self.centre) / (start - self.centre))
        side = 1 if self.code == 3 else -1
        return angle if side * angle > 0 else angle + side * math.tau

    @property
    def length(self):
        start, end = self.ends
        return abs(end - start) if self.code < 2 else abs(self.sweep) * self.radii[0]

    def points(self, error):
        """After the start. An arc keeps its first radius, and then jumps to its end."""
        start, end = self.ends
        if self.code < 2:
            return [end]
        sweep = self.sweep
        count = math.ceil(abs(sweep) * math.sqrt(self.radii[0] / (8 * error)))
        return [self.centre + (start - self.centre) * cmath.rect(1, sweep * k / count)
                for k in range(1, count + 1)] + [end]


def centre_of(words, code, start, end, unit):
    start, end = complex(*start[:2]), complex(*end[:2])
    if "R" not in words:
        return start + complex(words.get("I", 0) * unit, words.get("J", 0) * unit)
    radius, chord = float(words["R"] * unit), end - start
    height = math.copysign(math.sqrt(max(radius**2 - abs(chord)**2 / 4, 0)), radius)
    return start + chord / 2 + chord / abs(chord) * height * (1j if code == 3 else -1j)


def interpret(text):
    """Each line, with its move in the plane or None."""
    at, unit, motion = dict.fromkeys("XYZEFS", Decimal(0)), Decimal(1), None
    relative = relative_e = False
    for line in text.splitlines(keepends=True):
        code = re.sub(r"\(.*?\)|;.*", "", line).upper()
        pairs = [] if re.match(r"\s*[A-Z_]{2}|M117", code) else WORD.findall(code)
        words = {letter: Decimal(number) for letter, number in pairs if letter in "XYZEFSIJR"}
        codes = {f"{letter}{float(number):g}" for letter, number in pairs if letter in "GM"}
        motion = next((k for k in range(4) if f"G{k}" in codes), motion)
        relative = "G91" in codes or (relative and "G90" not in codes)
        relative_e = "M83" in codes or (relative_e and "M82" not in codes)
        unit = Decimal("25.4") if "G20" in codes else Decimal(1) if "G21" in codes else unit
        before = dict(at)
        is_move = all(re.fullmatch("G([0-3]|17|2[01]|9[014])|M[345]", name) for name in codes)
        for letter in at.keys() & words.keys() if is_move or "G92" in codes else ():
            adds = is_move and (relative_e if letter == "E" else relative and letter in "XYZ")
            at[letter] = words[letter] * (unit if letter in "XYZ" else 1) + adds * at[letter]
        if not is_move or not words.keys() & set("XYIJ"):
            yield line, None
            continue
        start, end = (tuple(state[axis] for axis in "XYZ") for state in (before, at))
        centre = centre_of(words, motion, start, end, unit) if motion > 1 else None
        yield line, Move(motion, start, end, centre, at["E"] - before["E"], (at["F"], at["S"]))


def moves_of(text):
    return [move for _, move in interpret(text) if move]


def arcs_of(text):
    return [move for move in moves_of(text) if move.code > 1]


def path_of(moves, error):
    return [moves[0].ends[0]] + [point for move in moves for point in move.points(error)]


def free_part(point, start, end, reach):
    """The shares of the edge between which it is within reach of the point, or None."""
    if start == end:
        return (0, 1) if abs(point - start) <= reach else None
    local, radius = (point - start) / (end - start), reach / abs(end - start)
    if abs(local.imag) > radius:
        return None
    half = math.sqrt(radius**2 - local.imag**2)
    low, high = max(local.real - half, 0), min(local.real + half, 1)
    return (low, high) if low <= high else None


def entered(free, across, along):
    """What is reached of a cell's far side: all from across, and from along only further on."""
    if not free or across:
        return free
    return (max(free[0], along[0]), free[1]) if along and along[0] <= free[1] else None


def is_within(first, second, reach):
    """Alt and Godau's test of the Frechet distance between two polylines."""
    if abs(first[0] - second[0]) > reach:
        return False
    row = {0: (0, 0)}
    for start, end in zip(second, second[1:]):
        above, side, edge, last = {}, None, min(row), max(row)
        while edge + 1 < len(first) and (side or edge <= last):
            below = row.get(edge)
            if below or side:
                above[edge] = entered(free_part(end, *first[edge:edge + 2], reach), side, below)
                side = entered(free_part(first[edge + 1], start, end, reach), below, side)
            edge += 1
        row = {edge: part for edge, part in above.items() if part}
        if not row:
            return False
    return row.get(len(first) - 2, (0, 0))[1] == 1


def sections(text):
    """Lines that are not feed moves in the plane, and the lists of those between them. The G1
    that may be put in after an arc is passed over."""
    found = [[]]
    for line, move in interpret(text):
        if move and move.code > 0:
            found[-1].append(move)
        elif line.strip() != "G1":
            found += [line, []]
    return found


def filament_by_setting(moves):
    totals = Counter()
    for move in moves:
        totals[move.setting, move.end[2], move.extrusion < 0] += move.extrusion
    return {key: total for key, total in totals.items() if total or len(totals) == 1}


def faults_of_rewrite(before, after, tolerance):
    """How the second text fails to do what the first does. The tolerance is in mm."""
    old, new = sections(before), sections(after)
    if old[1::2] != new[1::2]:
        return ["other lines differ"]
    faults, error = [], tolerance / 2000
    for was, now in zip(old[::2], new[::2]):
        if was == now:
            continue
        checks = {"more moves": len(now) <= len(was),
                  "other ends": (was[0].start, was[-1].end) == (now[0].start, now[-1].end),
                  "other settings": {m.setting for m in was} == {m.setting for m in now},
                  "other extrusion": filament_by_setting(was) == filament_by_setting(now),
                  "too far": is_within(path_of(was, error), path_of(now, error), tolerance + error)}
        faults += [f"{name} from {was[0].ends[0]}" for name, holds in checks.items() if not holds]
    return faults


def place(point, decimals=3):
    return f"X{point.real:z.{decimals}f} Y{point.imag:z.{decimals}f}"


def cut(points, decimals=3):
    """A rapid move to the first point, and then the lines of a run."""
    return f"G0 {place(points[0], decimals)}\n" + "".join(
        f"G1 {place(point, decimals)}\n" for point in points[1:])


def extrude(points, rate=0.04, absolute_from=None):
    """The same for a printer."""
    lines, total = [f"G0 {place(points[0])}\n"], absolute_from
    for start, end in zip(points, points[1:]):
        amount = abs(end - start) * rate
        total = amount if absolute_from is None else total + amount
        lines.append(f"G1 {place(end)} E{total:.5f}\n")
    return "".join(lines)


def wander(random, count):
    """Arcs from minute to nearly straight and nearly whole, with corners and returns between."""
    points, heading = [complex(random.uniform(-200, 200), random.uniform(-200, 200))], 0
    while len(points) < count:
        radius = 10 ** random.uniform(-2.5, 4.5)
        sweep = min(random.choice((math.pi, math.tau, random.uniform(0, 7))), 60 / radius)
        steps = random.randint(1, 30)
        turn = random.choice((-1, 1)) * sweep / steps
        heading += random.choice((0, 0, math.pi, random.uniform(-2, 2)))
        for _ in range(steps):
            points.append(points[-1] + cmath.rect(2 * radius * abs(math.sin(turn / 2)),
                                                  heading + turn / 2))
            heading += turn
    return [complex(round(point.real, 3), round(point.imag, 3)) for point in points]

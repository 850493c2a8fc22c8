"""Seeded maps for the tests of topology: lists of curves, whose points are complex numbers."""
import cmath
import math
import random
from collections import defaultdict


def as_table(curves):
    return "id,x,y\n" + "".join(f"{number},{point.real!r},{point.imag!r}\n"
                                for number, curve in enumerate(curves) for point in curve)


def wavy(chance, start, end, steps, height):
    """Points from the start up to, but without, the end. They never step back along the chord."""
    waves = [(chance.uniform(1, 9), chance.uniform(0, 7)) for _ in range(3)]
    points = [start]
    for step in range(1, steps):
        share = step / steps
        swing = sum(math.sin(rate * share * 2 + phase) for rate, phase in waves) / 3
        offset = height * (swing + chance.uniform(-0.1, 0.1)) * math.sin(math.pi * share)
        points.append(start + (end - start) * complex(share, offset))
    return points


def grid(seed, size, steps, height):
    """The paths between the neighbouring nodes of a shaken grid, whose cells are 10 wide."""
    chance = random.Random(seed)
    nodes = {complex(x, y): complex(10 * x + chance.uniform(-1, 1), 10 * y + chance.uniform(-1, 1))
             for x in range(size + 1) for y in range(size + 1)}
    paths = {}
    for node, place in nodes.items():
        for other in (node + 1, node + 1j):
            if other in nodes:
                end = nodes[other]
                paths[node, other] = wavy(chance, place, end, steps, height) + [end]
                paths[other, node] = paths[node, other][::-1]
    return paths


def along(paths, nodes):
    return paths[nodes[0], nodes[1]][:1] + [
        point for pair in zip(nodes, nodes[1:]) for point in paths[pair][1:]]


def roads(seed, size, steps=12, height=0.1):
    paths = grid(seed, size, steps, height)
    return [along(paths, [line * across + k * way for k in range(size + 1)])
            for way, across in ((1, 1j), (1j, 1)) for line in range(size + 1)]


def restarted(ring, start):
    start %= len(ring) - 1
    return ring[start:-1] + ring[:start + 1]


def coverage(seed, size, steps=12, height=0.15):
    """Cells as counter-clockwise rings that start anywhere."""
    paths, chance = grid(seed, size, steps, height), random.Random(seed)
    return [restarted(along(paths, [complex(x, y) + k for k in (0, 1, 1 + 1j, 1j, 0)]),
                      chance.randrange(1000)) for x in range(size) for y in range(size)]


def circle(centre, radius, count=24):
    points = [centre + cmath.rect(radius, 2 * math.pi * k / count) for k in range(count)]
    return points + points[:1]


def neck(width=0.5):
    """Two squares, and between them a zigzag passage of that width."""
    lower = [complex(10 + k, 4.6 + 0.8 * (k % 2)) for k in range(11)]
    upper = [point + width * 1j for point in reversed(lower)]
    return [0j, 10 + 0j, *lower, 20 + 0j, 30 + 0j, 30 + 10j, 20 + 10j, *upper, 10 + 10j, 10j, 0j]


def junctions(curves):
    """The points that have other than two neighbours, with the curves through each."""
    neighbours, users = defaultdict(set), defaultdict(set)
    for number, curve in enumerate(curves):
        for one, other in zip(curve, curve[1:]):
            if one != other:
                neighbours[one].add(other)
                neighbours[other].add(one)
        for point in curve:
            users[point].add(number)
    return {point: users[point] for point in neighbours if len(neighbours[point]) != 2}

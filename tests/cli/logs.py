"""Seeded GPS logs with known noise and known spikes. Points are complex numbers, in metres."""
import cmath
import math


def path(rng, count, speed):
    """One point a second, along straights and bends."""
    points, heading, turn = [0j], 0.0, 0.0
    for k in range(count - 1):
        if k % 30 == 0:
            turn = rng.choice((0, 0, 1, -1)) * rng.uniform(0.01, 0.05)
        heading += turn
        points.append(points[-1] + cmath.rect(speed, heading))
    return points


def legs(*steps):
    """Each leg is a step and how often it is taken."""
    points = [0j]
    for step, count in steps:
        points += [points[-1] + step * (k + 1) for k in range(count)]
    return points


def noisy(rng, points, deviation, correlation=0.0):
    """The deviation is that of each coordinate, and the correlation that of successive errors."""
    def draw():
        return complex(rng.gauss(0, deviation), rng.gauss(0, deviation))

    errors = [draw()]
    for _ in points[1:]:
        errors.append(correlation * errors[-1] + math.sqrt(1 - correlation ** 2) * draw())
    return [point + error for point, error in zip(points, errors)]


def spiked(rng, points, size, longest, every=60):
    """Returns the points, and the indices of those that were moved by one to three sizes."""
    points, moved = list(points), set()
    for start in range(every // 2, len(points) - every // 2, every):
        offset = cmath.rect(size * rng.uniform(1, 3), rng.uniform(0, math.tau))
        for index in range(start, start + rng.randint(1, longest)):
            points[index] += offset
            moved.add(index)
    return points, moved


def in_degrees(points, longitude, latitude):
    """Lays the plane on a sphere round that place, with true distances from it."""
    lat, degrees = math.radians(latitude), []
    for point in points:
        angle, way = abs(point) / 6371000, cmath.phase(point)
        east, north = (math.sin(angle) * part for part in (math.cos(way), math.sin(way)))
        out = math.cos(angle) * math.cos(lat) - north * math.sin(lat)
        up = math.cos(angle) * math.sin(lat) + north * math.cos(lat)
        degrees.append(complex((longitude + math.degrees(math.atan2(east, out)) + 180) % 360 - 180,
                               math.degrees(math.atan2(up, math.hypot(east, out)))))
    return degrees


def gpx(points, times=None):
    """One track. The points are degrees, and the times seconds within an hour."""
    def clock(second):
        return f"<time>2024-05-04T09:{second // 60:02}:{second % 60:02}Z</time>"

    fixes = "".join(f'<trkpt lat="{point.imag:.9f}" lon="{point.real:.9f}">'
                    f'{clock(times[k]) if times else ""}</trkpt>\n'
                    for k, point in enumerate(points))
    return ('<?xml version="1.0"?>\n<gpx version="1.1" creator="test" '
            'xmlns="http://www.topografix.com/GPX/1/1">'
            f'<trk><trkseg>\n{fixes}</trkseg></trk></gpx>\n')

"""smap visible: its answers, and the channels and points that it refuses."""
from arcs import Arc, distance
from harness import SAMPLES, CommandTest, table

CHANNEL = SAMPLES / "channel.csv"
BOUNDARY = [Arc.of_row(row) for row in table(CHANNEL.read_text())]
SQUARE = [(0, 0), (-4, 0), (-4, -4), (0, -4)]


def polygon(corners):
    """Each row has an id of its own, which must not matter."""
    edges = enumerate(zip(corners, corners[1:] + corners[:1]))
    return [f"{k % 3},{x0},{y0},{x1},{y1},0\n" for k, ((x0, y0), (x1, y1)) in edges]


class Visible(CommandTest):
    def ask(self, x, y):
        word, line, *proof = self.smap("visible", CHANNEL, x, y).stdout.splitlines()
        [row] = table("x0,y0,x1,y1,bulge\n" + line)
        arc = Arc.of_row(row)
        self.assertLess(BOUNDARY[0].distance(arc.start), 1e-6)
        self.assertEqual(arc.end, complex(x, y))
        return word, arc, [line.split(",") for line in proof]

    def test_a_visible_point(self):
        word, _, proof = self.ask(90, 50)
        self.assertEqual((word, proof), ("visible", []))

    def test_a_blocked_point_comes_with_its_proof(self):
        word, arc, proof = self.ask(58, 74)
        self.assertEqual(word, "blocked")
        self.assertIn([side for _, _, side in proof],
                      (["left", "right", "left"], ["right", "left", "right"]))
        for x, y, _ in proof:
            point = complex(float(x), float(y))
            self.assertLess(max(arc.distance(point), distance(BOUNDARY, point)), 1e-6)

    def test_negative_coordinates_are_not_options(self):
        run = self.smap("visible", "-", -2, "-.5", stdin="".join(polygon(SQUARE)))
        self.assertRegex(run.stdout, r"\Avisible\n[^,]+,[^,]+,-2,-0.5,[^,]+\n\Z")

    def test_bad_channels_and_points(self):
        bow_tie = [(0, 0), (-4, 0), (0, -4), (-4, -4)]
        for rows, x, message in (
            (polygon(SQUARE)[:3], -2, r"a.csv:\d: the channel is open"),
            (polygon(SQUARE)[:1], -2, "a.csv:1: the channel is open"),
            (polygon(bow_tie), -2, "a.csv:2: the channel crosses .* on line 4"),
            (polygon(SQUARE[::-1]), -2, "the channel runs clockwise"),
            (polygon(SQUARE), 2, r"a.csv: \(2, -1\): the point is outside"),
            (polygon(SQUARE), 0, "on its boundary"),
            (polygon(SQUARE), "east", "X is not a number: 'east'"),
            ([], -2, "a.csv:1: the table is empty"),
        ):
            with self.subTest(message):
                run = self.smap("visible", self.write("a.csv", "".join(rows)), x, -1,
                                "-o", "a.svg", code=2)
                self.assertRegex(run.stderr, message)
                self.assertEqual((run.stdout, self.files()), ("", ["a.csv"]))

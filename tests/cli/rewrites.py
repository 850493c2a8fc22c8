"""What the tests from G-code to G-code share."""
from arcs import circle
from harness import CommandTest
from toolpaths import cut, faults_of_rewrite

HALF = circle(10, range(0, 181, 4), 50 + 50j)
OTHER_HALF = circle(10, range(180, 361, 4), 50 + 50j)


def moves_only(text):
    return text.split("\n", 1)[1]


RUN, OTHER_RUN = cut(HALF), moves_only(cut(OTHER_HALF))


class RewriteTest(CommandTest):
    def rewritten(self, text, *options, tolerance=0.05):
        self.result = self.fit(text, "--from", "gcode", "--to", "gcode", *options,
                               tolerance=tolerance)
        return self.result.stdout

    def checked(self, text, *options, tolerance=0.05, unit=1):
        output = self.rewritten(text, *options, tolerance=tolerance)
        self.assertEqual(faults_of_rewrite(text, output, tolerance * unit), [])
        return output

    def assert_left_alone(self, text, cause=""):
        self.assertEqual(self.rewritten(text), text)
        self.assertIn(cause, self.result.stderr)

"""From G-code to G-code: what a line leaves in doubt is left alone."""
import cmath
import math

from rewrites import HALF, RUN, RewriteTest, moves_only
from toolpaths import cut, extrude, place


class GcodeModes(RewriteTest):
    def test_lines_without_a_g_word_still_mean_g1(self):
        for after in ("X0 Y0 F50\n", "Z5\n", "; a\nM8\nZ5\n", "/X1\n", "X#1\n", "G53 X0\n",
                      "o100 call\n", "/G0 X1\nY2\n", "X0 Y9 F7\nX9 Y9\nX9 Y0\n"):
            with self.subTest(after):
                lines = self.rewritten((RUN + after).replace("\n", "\r\n")).split("\r\n")
                self.assertEqual(lines[1][:2], "G3")
                self.assertEqual([line for line in lines[2:] if line not in ("; a", "M8")][0], "G1")
        self.checked(RUN.replace("\nG1", "\n").replace("\n", "\nG1", 1) + "X0 Y0 F50\n")

    def test_the_g1_comes_before_a_motion_that_may_or_may_not_be_obeyed(self):
        for line in ("/G0 X1", "G0 X1 ?"):
            self.assertTrue(self.rewritten(f"M83\n{RUN}{line}\nY2\n").endswith(f"G1\n{line}\nY2\n"))

    def test_no_g1_is_put_in_without_need(self):
        for text in (RUN + "M5\nG0 Z5\nX0\n", RUN + "M30\nO2\n",
                     "M83\n" + RUN + "G92 E0\nPRINT_END\n",
                     "G0 X0.0 Y0\nG1 X1\nX2\nZ5\n"):
            self.assertNotIn("G1", self.rewritten(text).splitlines())

    def test_modes_that_allow_no_arc(self):
        for on, off, cause in (("G18", "G17", "XY plane"), ("G19", "G17", "XY plane"),
                               ("G90.1", "G91.1", "absolute"), ("G41 D1", "G40", "compensation"),
                               ("G42", "G40", "compensation"), ("G93", "G94", "inverse time"),
                               ("G17.1", "G17", "XY plane"), ("G70", "G21", "inches"),
                               ("G16", "G15", "transforms"), ("G51 P2", "G50", "transforms"),
                               ("G66 P1", "G67", "macro"), ("/G20", "G21", "unclear"),
                               ("G91 X#1", "G90", "not understood"), ("G#1", "", "not understood")):
            with self.subTest(on):
                self.assert_left_alone(f"{on}\n{RUN}", cause)
                self.assertEqual("G3" in self.rewritten(f"{on}\n{off}\n{RUN}"), bool(off))

    def test_the_move_after_a_loss_of_position_stays(self):
        first, *rest = moves_only(RUN).splitlines(keepends=True)
        for line in ("G28", "G55", "G53 G0 X60", "G10 L2 P1 X5", "G92.1", "G92", "T1", "M6", "M600",
                     "G29", "G21", "G81 X1 Y1 Z-1 R1", "G0 X[1+2]", "/G0 X1", "G0 X1 A5",
                     "G41\nG40",
                     "PARK_HEAD", "G0 X6e1", "G0 X60 X61", "G0 X60,5", "G0 X1234567890"):
            with self.subTest(line):
                kept = f"G0 X60 Y50\n{line}\n{first}"
                self.assertTrue(self.rewritten(kept + "".join(rest)).startswith(kept + "G3"))

    def test_harmless_lines_keep_the_position(self):
        for line in ("M106 S255", "M205 X8 Y8", "M117 X1 G91", "G4 P1", "G10\nG11", "G92 E0"):
            output = self.rewritten(f"M83\nG0 X60 Y50\n{line}\n" + moves_only(extrude(HALF)))
            self.assertIn(line + "\nG3", output)

    def test_lines_that_are_not_only_a_move(self):
        for old, new in (("G1", "/G1"), ("\n", "*12\n"), ("\n", " (MSG, hot)\n"), ("\n", " A1\n"),
                         ("G1", "G1 G61"), ("\n", " M8\n"), ("X", "X#"), ("G1", "G0")):
            with self.subTest(new):
                self.assert_left_alone("G0 X60.0 Y50\n" + moves_only(RUN).replace(old, new))

    def test_what_printers_need(self):
        self.assert_left_alone(extrude(HALF), "no M82 or M83")
        self.assert_left_alone("M83\n" + extrude(HALF).replace("G1", "N7 G1"), "line number")
        steps = [cmath.rect(0.5, k / 20) for k in range(40)]
        self.assert_left_alone("M83\nG91\n" + "".join(f"G1 {place(s)} E0.02\n" for s in steps),
                               "standard input:3: 40 moves left alone, the first here: Klipper")

    def test_a_subroutine_may_be_called_in_any_mode_of_the_file(self):
        for start, end, call in (("o1 sub", "o1 endsub", "o1 call"), ("M30\nO1", "M99", "M98 P1")):
            body = f"G17\n{start}\n{RUN}{end}\n"
            self.assert_left_alone(f"{body}G91\n{call}\n", "not understood")
            self.assertIn("G3", self.rewritten(f"{body}{call}\n"))

    def test_a_program_number_is_no_subroutine(self):
        self.assertIn("G3", self.rewritten(f"%\nO1000 (part)\n{RUN}G91 G28 Z0\n"))

    def test_a_file_with_jumps_is_left_whole(self):
        for jump in ("GOTO 20", "N5 IF [#1 GT 2] GOTO20", "M97 P20", "M99 P20", "while true"):
            self.assert_left_alone(f"{RUN}{jump}\n", "jumps")

    def test_whole_numbers_may_be_microns(self):
        self.assert_left_alone(cut([1000 * point for point in HALF], 0), "decimal point")

    def test_no_line_outgrows_a_controllers_buffer(self):
        self.assert_left_alone(RUN.replace("\n", f" S{math.pi:.55f}\n"))

"""Where SVG's paths, shapes, transforms and viewports put things."""
import cmath
import math

from svg_files import SvgTest, path, svg

LINE = '<line x2="10" y2="20"/>'


class PathData(SvgTest):
    def test_spellings_of_one_path(self):
        for plain, *others in (
                ("M1 2L4 2L4 8L-0.5 0.5", "M1,2 4,2 4,8-.5.5", "m1 2 3 0 0 6-4.5-7.5",
                 "\n M+1e0 .2E1H4.V8L-5e-1,.5 ", "m1 2h1 2v6l-4.5-7.5"),
                ("M0 0A5 5 0 0 1 8 0A5 5 0 1 0 16 0", "M0 0a5 5 0 018 0 5 5 0 108 0",
                 "M0 0A-5,-5,30,0,1,8,0A1 1 0 0 0 8 0a5,5,0,1,0,8,0"),
                ("M0 0C0 4 8 4 8 0C8 -4 16 -8 16 0", "M0 0C0 4 8 4 8 0S16-8 16 0",
                 "m0 0c0 4 8 4 8 0s8-8 8 0", "m0 0c0 4 8 4 8 0 0-4 8-8 8 0"),
                ("M0 0Q4 4 8 0Q12 -4 16 0Q20 4 24 0", "M0 0Q4 4 8 0T16 0 24 0",
                 "m0 0q4 4 8 0t8 0t8 0"),
                ("M0 0Q4 4 8 0C8 0 12 8 16 0L20 0", "M0 0Q4 4 8 0S12 8 16 0T20 0"),
                ("M0 0L9 0", "M0 0A0 5 0 0 1 9 0", "M7 7M0 0H9M3 3")):
            expected = self.only_curve(path(plain))
            for data in others:
                with self.subTest(data):
                    self.assertEqual(self.only_curve(path(data)), expected)

    def test_a_subpath_after_z_starts_where_the_last_did(self):
        curves = self.curves(svg(path("M1 1h4v4zl-3 0M9 9h1v1zzm2 0h1", 'id="p"')))
        self.assertEqual(list(curves), ["p", "p.2", "p.3", "p.4"])
        self.assert_corners(curves["p.2"], [1 - 1j, -2 - 1j])
        self.assert_corners(curves["p.4"], [11 - 9j, 12 - 9j])

    def test_flags_choose_among_four_exact_arcs(self):
        for flags, bulge in (("0 0", 0.5), ("0 1", -0.5), ("1 0", 2), ("1 1", -2)):
            [arc] = self.only_curve(path(f"M0 0A5 5 0 {flags} 8 0"))
            self.assertAlmostEqual(arc.bulge, bulge, 12)

    def test_radii_out_of_range(self):
        self.assertEqual(self.only_curve(path("M0 0A1 1 0 1 1 8 0"))[0].bulge, -1)
        self.assert_passes(self.only_curve(path("M0 0A1 3 0 0 1 8 0")), [4 + 12j])
        for radii in ("1e30 1e30 0", "1e30 2e30 40"):
            [arc] = self.only_curve(path(f"M0 0A{radii} 0 1 8 0"))
            self.assertAlmostEqual(arc.at(0.5), 4)

    def test_elliptical_arcs_lie_on_their_ellipse(self):
        def at(degrees):
            angle = math.radians(degrees)
            return complex(9 * math.cos(angle), 4 * math.sin(angle)) * cmath.rect(1, math.pi / 6)
        for sweep in (20, -80, 130, -200, 350):
            a, b = at(15), at(15 + sweep)
            arcs = self.only_curve(path(f"M{a.real} {a.imag}A9 4 30 {abs(sweep) > 180:d} "
                                        f"{sweep > 0:d} {b.real} {b.imag}"))
            points = [at(15 + sweep * k / 400).conjugate() for k in range(401)]
            self.assert_near(arcs, points, 0.011)

    def test_degenerate_beziers(self):
        for data, far in (("M0 0C9 9-9 9 0 0", -6.75j), ("M0 0C1 0 2 0 3 0", 3),
                          ("M0 0C0 0 0 0 0 0L1 0", 1), ("M0 0Q8 0 0 0", 4),
                          ("M0 0C8 0 8 0 0 0", 6)):
            self.assert_passes(self.only_curve(path(data)), [0, far])

    def test_a_seam_left_by_rounding_makes_no_sliver(self):
        for data in ("m.1 .3a5 5 0 0 1 10.1 .1a5 5 0 0 1-10.1-.1", "M0 0H9V9H0V.00001z"):
            arcs = self.only_curve(path(data))
            self.assertEqual(arcs[0].start, arcs[-1].end)
            self.assertGreater(min(arc.length for arc in arcs), 1)


class Shapes(SvgTest):
    def test_lengths_of_outlines(self):
        for shape, count, length in (
                ('<rect width="8" height="6"/>', 4, 28),
                ('<rect width="8" height="6" rx="2" ry="0"/>', 4, 28),
                ('<rect width="8" height="6" ry="1"/>', 8, 20 + 2 * math.pi),
                ('<rect x=".1" y=".7" width="8" height="6" rx="3" ry="9"/>', 6, 4 + 6 * math.pi),
                ('<circle r="2"/>', 2, 4 * math.pi),
                ('<circle r="9" style="r: 2px"/>', 2, 4 * math.pi),
                ('<ellipse rx="auto" ry="2"/>', 2, 4 * math.pi),
                ('<polyline points="0,0 3,0 3,4"/>', 2, 7),
                ('<polygon points="0 0,3 0,3 4"/>', 3, 12),
                ('<path d="M0 0h1" style=\'d: path("M0 0h5")\'/>', 1, 5)):
            with self.subTest(shape):
                arcs = self.only_curve(shape + '<rect width="5"/><circle/><path d=""/><polygon/>')
                self.assertEqual(len(arcs), count)
                self.assertAlmostEqual(sum(arc.length for arc in arcs), length)

    def test_units_and_percentages(self):
        for length, pixels in (("1in", 96), ("2.54cm", 96), ("25.4mm", 96), ("72pt", 96),
                               ("6pc", 96), ("25%", 50), ("2em", 40), ("1e1px", 10)):
            self.assert_corners(self.only_curve(f'<line x2="{length}" y2="10%" font-size="200%"/>',
                                                'viewBox="0 0 200 100" font-size="10"'),
                                [100j, pixels + 90j])
        [half, _] = self.only_curve('<circle r="10%"/>', 'viewBox="0 0 10 70"')
        self.assertAlmostEqual(half.radius, 5)


class Frames(SvgTest):
    def test_transforms(self):
        for transform, start, end in (
                ("translate(1)", 1, 11 + 20j), ("scale(2,-1)", 0, 20 - 20j),
                ("rotate(90 10 0)", 10 - 10j, -10), ("skewX(45)", 0, 30 + 20j),
                ("skewY(45)", 0, 10 + 30j), ("matrix(1 2 3 4 5 6)", 5 + 6j, 75 + 106j),
                (" scale (2) , translate(1-1)", 2 - 2j, 22 + 38j)):
            self.assert_corners(self.only_curve(f'<g transform="{transform}">{LINE}</g>'),
                                [start.conjugate(), end.conjugate()])

    def test_a_css_transform_with_an_origin(self):
        style = "transform: rotate(0.5turn) translateX(1px); transform-origin: top center"
        self.assert_corners(self.only_curve(f'<g transform="scale(9)" style="{style}">{LINE}</g>',
                                            'viewBox="0 0 40 10"'), [39 + 10j, 29 + 30j])

    def test_a_mirror_turns_arcs_round(self):
        [arc] = self.only_curve(path("M0 0A5 5 0 0 1 8 0", 'transform="scale(1 -1)"'))
        self.assertAlmostEqual(arc.at(0.5), 4 - 2j)

    def test_the_page_has_its_own_unit_and_y_up(self):
        for root, start, end, unit in (
                ('width="50mm" height="10cm" viewBox="0 0 100 200"', 100j, 5 + 90j, " mm"),
                ('width="2in" viewBox="-10 0 20 40"', 1 + 4j, 2 + 2j, " in"),
                ('style="width:3cm" viewBox="0 0 30 30"', 3j, 1 + 1j, " cm"),
                ('width="3cm" style="width:100%" viewBox="0 0 30 30"', 3j, 1 + 1j, " cm"),
                ('width="1in" height="1in"', 1j, (10 + 76j) / 96, " in"),
                ('width="100%" height="100%" viewBox="0 0 30 30"', 30j, 10 + 10j, ""),
                ('width="60px" height="60" viewBox="0 0 30 30"', 60j, 20 + 20j, "")):
            self.assert_corners(self.only_curve(LINE, root), [start, end])
            self.assertRegex(self.notes, rf"deviation [-\d.e]+{unit},")

    def test_a_tolerance_with_a_unit(self):
        text = svg(path("M0 0C0 90 90 90 90 0"), 'width="100" height="100"')
        self.assertEqual(self.curves(text, tolerance="1in"), self.curves(text, tolerance=96))
        self.assertEqual(self.curves(text, "--unit", "cm", tolerance="5mm"),
                         self.curves(text, tolerance=0.5))

    def test_aspect_ratios(self):
        for aspect, start, end in (("", 20, 40 + 40j), ("xMinYMax", 0, 20 + 40j),
                                   ("xMaxYMin meet", 40, 60 + 40j), ("none", 0, 60 + 40j),
                                   ("xMidYMax slice", -80j, 60 + 40j)):
            inner = (f'<svg y="1" width="60" height="40" viewBox="0 0 10 20" '
                     f'preserveAspectRatio="{aspect}">{LINE}</svg>')
            self.assert_corners(self.only_curve(inner),
                                [start.conjugate() - 1j, end.conjugate() - 1j])

    def test_use_and_symbol(self):
        curves = self.curves(svg(
            '<use xlink:href="#a%20b" x="1" transform="scale(2)"/><use href="#u" y="5"/>'
            '<defs><line id="a b" x2="1"/><use id="u" href="#s" width="20" height="40"/></defs>'
            f'<symbol id="s" viewBox="0 0 10 20">{LINE}</symbol>'))
        self.assertEqual(list(curves), ["a b", "line"])
        self.assert_corners(curves["a b"], [2, 4])
        self.assert_corners(curves["line"], [-5j, 20 - 45j])

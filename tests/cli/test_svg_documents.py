"""What of an SVG file is read, and which files are refused."""
from svg_files import WAVE, SvgTest, path, svg


def lines(*ids, more=""):
    return "".join(f'<line id="{name}" x2="1" {more}/>' for name in ids)


class WhatIsDrawn(SvgTest):
    def test_only_what_is_drawn_is_read(self):
        unseen = lines("no")
        body = (f'<defs>{unseen}</defs><symbol>{unseen}</symbol><clipPath>{unseen}</clipPath>'
                f'<g display="none">{unseen}</g><g transform="scale(0)">{unseen}</g>'
                f'<g xmlns="urn:other">{unseen}</g><svg width="0">{unseen}</svg>'
                f'<g visibility="hidden">{unseen}{lines("a", more="visibility=%r" % "visible")}</g>'
                f'<switch><foreignObject requiredExtensions="x"/>{lines("b", "no")}</switch>'
                f'<a mask="url(#m)">{lines("c")}</a><text>A</text><text/><image/>'
                '<use href="other.svg#a"/>')
        self.assertEqual(list(self.curves(svg(body))), ["a", "b", "c"])
        for note in ("2 texts are left out", "1 image is left out", "1 use is left out",
                     "1 shape is read whole"):
            self.assertIn(note, self.notes)

    def test_the_cascade(self):
        body = ('<g class="x y"><line id="a" x2="1" class="k"/>'
                '<g><line id="b" x2="1" style="display: inline"/></g></g>'
                '<line id="c" x2="1" display="none"/><line id="d" x2="1"/>')
        for css, drawn in ((".k{display:none}", "bd"), ("#c{DISPLAY:block}", "abcd"),
                           ("line{display:none} #d{display:block}", "bd"),
                           ("#d{display:block} line{display:none!important}", None),
                           ("g.y.x line{display:none!important}", "d"),
                           (".x>line,.z{display:none!important}", "bd"),
                           (".k{display:none}.k{display:block}", "abd"),
                           ('/*#a{display:none}*/ a{b:"}"} @font-face{c:d} #d{display:none}', "ab"),
                           ("<![CDATA[svg>*>.k{display:none}]]>", "bd")):
            with self.subTest(css):
                text = svg(f"{body}<style>{css}</style>")
                if drawn:
                    self.assertEqual("".join(self.curves(text)), drawn)
                else:
                    self.assertIn("no shape is drawn", self.fit(text, code=2).stderr)

    def test_css_that_is_not_understood_is_noted(self):
        for css in ("line:first-child{display:none}", "@media print{line{display:none}}",
                    "[x2='1']{display:none}", "g+line{display:none}"):
            self.assertEqual(list(self.curves(svg(f"{lines('a')}<style>{css}</style>"))), ["a"])
            self.assertIn("not understood", self.notes)

    def test_ids_are_distinct(self):
        self.assertEqual(list(self.curves(svg(lines("a", "a.2", "a", "", "ä,&quot;")))),
                         ["a", "a.2", "a.3", "line", 'ä,"'])

    def test_illustrators_entities(self):
        text = ('<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" ['
                '<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY st0 "display:none">]>'
                f'<svg xmlns="&ns;">{lines("a")}<g style="&st0;">{lines("b")}</g></svg>')
        self.write("svg11.dtd", "would be an error if it were read")
        self.assertEqual(list(self.curves(text)), ["a"])


class Refusals(SvgTest):
    def test_faulty_geometry(self):
        for body, message in (
                (path("L1 1"), "d needs M or m at character 1"),
                (path("M0 0L1"), "d ends where a number should follow"),
                (path("M0 0L1 NaN"), "d needs a number at character 8, not 'NaN'"),
                (path("M0 0L1e999 0"), "d needs a number at character 6"),
                (path("M0 0A1 1 0 2 0 1 1"), "d needs a flag of 0 or 1"),
                (path("M0 0h1z 3"), "d needs a command"),
                (path("M0 0R1 1"), "d needs a command"),
                (path("M0 0h9e99 9e99"), "the shape reaches beyond the limit"),
                ('<polygon points="0 0 1"/>', "points ends where a number should follow"),
                ('<ellipse rx="-1"/>', "rx is negative: '-1'"),
                ('<ellipse rx="1,5"/>', "rx is not a length"),
                ('<g transform="rotate(1 2)"/>', "transform is not understood"),
                ('<svg viewBox="0 0 1"/>', "viewBox is not a corner and a size"),
                ("<g>", "the XML is faulty at column 6: mismatched tag")):
            with self.subTest(body):
                self.assert_drawing_refused("a.svg:2: " + message, svg("\n" + body))

    def test_what_is_not_svg(self):
        for text, message in (("", "empty"), ("<html/>", "its root is 'html'"),
                              (b"\x1f\x8b\x08", "compressed"), ("<svg>", "ends too soon")):
            self.assert_drawing_refused(message, text)

    def test_places_that_are_not_known(self):
        for body, message in (('<circle r="5%"/>', "r refers to a page or a font whose size"),
                              (path(WAVE, 'transform="scale(2)" style="transform-box:fill-box"'),
                               "transform-box")):
            self.assertIn(message, self.fit(svg(body), code=2).stderr)
            self.rewritten(svg(body))

    def test_cycles(self):
        for body in ('<use id="a" href="#a"/>', '<g id="a"><use href="#a"/></g>',
                     '<use href="#root"/>', '<use id="a" href="#b"/><use id="b" href="#a"/>'):
            self.assert_drawing_refused("draws itself", svg(body, 'id="root"'))

    def test_limits(self):
        def chain(count, copies):
            return "".join(f'<g id="g{k + 1}">' + f'<use href="#g{k}"/>' * copies + "</g>"
                           for k in range(count))
        self.assertEqual(len(self.curves(svg("<g>" * 254 + lines("a") + "</g>" * 254))), 1)
        for body, message in (("<g>" * 255 + lines("a") + "</g>" * 255, "limit of 256"),
                              (lines("g0") + chain(200, 1), "limit of 256 levels"),
                              (lines("g0") + chain(30, 10), "limit of 2000000 elements"),
                              (path("M0 0" + "h1" * 9999, 'id="g0"') + chain(5, 10), "256 MB")):
            self.assert_drawing_refused(message, svg(body))

    def test_entities_neither_multiply_nor_open_files(self):
        laughs = "".join(f'<!ENTITY e{k + 1} "{f"&e{k};" * 10}">' for k in range(12))
        self.assert_drawing_refused("entities multiply the file",
                                    f'<!DOCTYPE svg [<!ENTITY e0 "{"ha" * 50}">{laughs}]>'
                                    + svg("<text>&e12;</text>"))
        self.write("more.xml", lines("a"))
        self.assert_drawing_refused("nothing outside the file is read",
                                    '<!DOCTYPE svg [<!ENTITY e SYSTEM "more.xml">]>' + svg("&e;"))

"""Point tables: the forms that are read, and the messages for those that are not."""
import json
import os
from xml.etree import ElementTree

from harness import LINE, CommandTest, table


class Accepted(CommandTest):
    def test_other_spellings_give_the_same_result(self):
        expected = self.fit(LINE).stdout
        for name, content in {
            "no header": "0,0\n3,4\n",
            "no header, with ids": "0,0,0\n0,3,4\n",
            "byte-order mark": "\ufeffx,y\n0,0\n3,4\n",
            "byte-order mark before a number": "\ufeff0,0\n3,4\n",
            "CRLF": "x,y\r\n0,0\r\n3,4\r\n",
            "CR": "x,y\r0,0\r3,4\r",
            "no last line end": "x,y\n0,0\n3,4",
            "blank rows": "\nx,y\n\n0,0\n  \n,\n3,4\n\n",
            "quotes and spaces": '"x", y\n"0" , 0\n" 3 ",\t4\n',
            "names in any order and case": "Y,ID,X\n0,0,0\n4,0,3\n",
            "more columns beside an id": "id,x,y,note,2024\n0,0,0,a,1\n0,3,4,,2\n",
            "empty rules": "x,y,pin,tolerance\n0,0,,\n3,4,,\n",
            "names that only begin like a rule": "id,x,y,ping,toll\n0,0,0,7,a\n0,3,4,8,b\n",
            "notations": "x,y\n-0,.0\n+3.,0.4E1\n",
        }.items():
            with self.subTest(name):
                self.assertEqual(self.fit(content).stdout, expected)

    def test_ids_stay_text_in_every_format(self):
        ids = ["x", "007", "7", "1e3", "a,b", 'say "hi"', " padded ", "two\nlines", "back\\slash",
               "</title>&amp;]]>", "Straße 道 🚲", "bell\x07", "\uffff", "long" * 30000]
        quoted = ['"' + text.replace('"', '""') + '"' for text in ids]
        self.write("a.csv", "".join(f"{text},0,0\n{text},1,1\n" for text in quoted))
        for name in ("b.csv", "b.json", "b.svg"):
            self.smap("fit", "a.csv", "-t", 0.1, "-o", name)
        self.assertEqual([row["id"] for row in table(self.read("b.csv"))], ids)
        self.assertEqual([curve["id"] for curve in json.loads(self.read("b.json"))["curves"]], ids)
        titles = ElementTree.fromstring(self.read("b.svg")).findall(".//{*}title")
        unwritable = str.maketrans("\n\x07\uffff", "\ufffd" * 3)
        self.assertEqual([title.text for title in titles],
                         [text.translate(unwritable) for text in ids])
        self.write("escaped.json", json.dumps(json.loads(self.read("b.json")), sort_keys=True))
        for name in ("b.csv", "b.json", "escaped.json"):
            self.smap("check", "a.csv", name, "-t", 0.1)


class Refused(CommandTest):
    def test_bad_tables_get_file_line_and_cause(self):
        for content, message in (
            ("", "1: the table is empty"),
            ("x,y\n", "1: the table is empty"),
            ("x,y\n0,0\n1,abc\n", "3: y is not a number: 'abc'"),
            ("0,O\n1,1\n2,2\n", "1: y is not a number: 'O'"),
            ("0,0\n1.5m,1\n", "2: x is not a number: '1.5m'"),
            ("0,0\n0x10,1\n", "2: x is not a number"),
            ("0,0\n,1\n", "2: x is empty"),
            ("nan,NaN\n1,1\n2,2\n", "1: x is not finite: 'nan'"),
            ("0,0\n1,-inf\n", "2: y is not finite"),
            ("0,0\n1,1e999\n", "2: y is not finite"),
            ("0,0\n1,1e200\n2,2\n", "2: 1e+200 is beyond the limit of 1e+100"),
            ("0,0\n1,1e15\n2,2\n", "2: curve '0': the tolerance is too small for the precision"),
            ("0,0\n1,1,1\n", "2: the first row has 2 fields, but this row has 3"),
            ("id,x,y\na,0,0\n1,1\n", "3: the header has 3 fields, but this row has 2"),
            ("0,5,1,5\n2,5,3,5\n", "1: 4 columns and no header"),
            ("x,y,X\n0,0,0\n", "1: two columns are named x"),
            ("id,x,y,Pinned\na,0,0,1\n", "1: unknown column 'Pinned'; name it pin"),
            ("id,x,y,tol (m)\na,0,0,1\n", "1: unknown column 'tol (m)'; name it tolerance"),
            ("x,y,pin,PIN\n0,0,1,1\n", "1: two columns are named pin"),
            ("x,y,pin\n0,0,1\n1,1,2\n", "3: pin must be 1, 0, true, false, yes, no or empty"),
            ("x,y,pin\n0,0,yes please\n", "2: pin must be"),
            ("x,y,pin\n0,0,nan\n", "2: pin must be"),
            ("x,y,tolerance\n0,0,1\n1,1,0\n", "3: tolerance must be positive, not '0'"),
            ("x,y,tolerance\n0,0,1mm\n", "2: tolerance is not a number: '1mm'"),
            ("x,y,tolerance\n0,0,nan\n", "2: tolerance is not finite"),
            ("x,y,tolerance\n0,0,1e200\n", "2: tolerance must be from 1e-100 to 1e100"),
            ("x,y,tolerance\n0,0,\n1,1,1e-5\n",
             "3: tolerance 1e-05 is more than 1000 times smaller than the 0.1 on line 2"),
            ("a,0,0\na,1,1\n,2,2\n", "3: the id is empty"),
            ("é,0,0\né,1,1\n".encode() + b"\xdf,0,0\n", "3: the id '\\xdf' is not UTF-8"),
            ("0,0\n1," + "1" * 2**21, "2: the row is longer than the limit of 1048576 bytes"),
            ("0,0\n" + "1," * 20000, "2: more than the limit of 16384 columns"),
            ("0,0\n1\0,1\n", "2: a zero byte"),
            ('0,0\n"1,1\n2,2\n', "2: a quote is never closed"),
            ('0,0\n1,"1"2\n', "2: a quote is out of place"),
            ("0,0\n\x1b[2J,1\n", "2: x is not a number: '\\x1b[2J'"),
            ('\r\n"a\r\nb",0,0\r\n\r\n"a\r\nb",1,?\r\n', "5: y is not a number"),
            ("0,0\r\n" * 30000 + "1,?", "30001: y is not a number"),
            ("0,0\n\n1,0\n\n2,0\n3,0\n\n\n4,1e15\n5,0\n\n6,0\n", "9: curve '0': the tolerance"),
            ("0,0\r1,0\r\n2,0\n\r3, 0\r\n4,0\r\r\n5,?\n", "8: y is not a number"),
            ("x,y\n1,1\n1,1\n", " no curve has two distinct points"),
        ):
            with self.subTest(message):
                self.assert_refused(f"smap: a.csv:{message}",
                                    "fit", self.write("a.csv", content), "-t", 0.1)

    def test_many_ids_need_a_temporary_folder(self):
        self.assert_refused("cannot use a temporary file: No such file or directory; set TMPDIR",
                            "fit", "-", "-t", 1, "-o", "b.csv",
                            stdin="".join(f"{k},0,0\n{k},1,1\n" for k in range(9999, 0, -1)),
                            env={**os.environ, "TMPDIR": str(self.folder / "none")})
        self.assertEqual(self.files(), [])

    def test_files_that_cannot_be_read(self):
        self.assert_refused("none.csv: cannot open: No such file", "fit", "none.csv", "-t", 1)
        self.assert_refused(".: cannot read: Is a directory", "fit", ".", "-t", 1)
        self.assert_refused("a.svg: no shape is drawn",
                            "fit", self.write("a.svg", "<svg/>"), "-t", 1)

    def test_bad_tolerances(self):
        for text, message in (("0", "must be positive"), ("-1", "must be positive"),
                              ("nan", "is not finite"), ("inf", "is not finite"),
                              ("0,5", "is not a number"), ("1e-200", "must be from 1e-100")):
            with self.subTest(text):
                self.assert_refused(f"--tolerance {message}", "fit", "-", "-t", text, stdin=LINE)

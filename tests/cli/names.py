"""Names that markup could take for its own."""
import csv
import io

NAMES = ["</script><b>bold</b>", "<!--<script>", "--> ]]><b/>", "& <![CDATA[ &nbsp;",
         "<?xml?> </title></name>",
         "\"double\" 'single' \\", "&amp; &#60; &nbsp; &", "\\u003c %s ${x}",
         "bell\a escape\x1b delete\x7f next\x85 end", "two\nlines\r\nand\ta tab",
         "not\ufffe\uffffcharacters", "Zürich 東京 \U0001f6b2 \u2028 \u202e end"]


def named_lines(names):
    """A table of one line for each name, side by side at UTM coordinates."""
    text = io.StringIO()
    csv.writer(text).writerows([("id", "x", "y"), *(
        (name, 500000 + x, 5400000 + 10 * k) for k, name in enumerate(names) for x in (0, 100))])
    return text.getvalue()

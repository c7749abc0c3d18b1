"""Workbooks, written here by hand as small as the two standards allow."""

import io
import zipfile

import pytest

from cograph_gui.engine.errors import CographError, LimitError
from cograph_gui.formats.reading import read_data

RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
EDGES = [["from", "to"], ["New York", 2], [2, "c"], ["lone one"]]
MATRIX = [[], [None, None, "a", "b", "c"], [None, "a", 0, 1], [None, "b", 1, 0, 1], [None, "c", None, 1, 0]]


def zipped(parts):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return data.getvalue()


def xlsx(*sheets, shared=""):
    def cell(place, value):
        if isinstance(value, str):
            return f'<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>'
        return "" if value is None else f'<c r="{place}"><v>{value}</v></c>'

    def body(rows):
        cells = (
            "".join(cell(f"{chr(65 + c)}{r}", v) for c, v in enumerate(row)) for r, row in enumerate(rows, 1)
        )
        return rows if isinstance(rows, str) else "".join(f"<row>{row}</row>" for row in cells)

    def relations(*links):
        items = (
            f'<Relationship Id="r{i}" Type="{RELATIONS}/{k}" Target="{t}"/>' for i, (k, t) in enumerate(links)
        )
        return f"<Relationships>{''.join(items)}</Relationships>"

    numbers = range(len(sheets))
    listed = "".join(f'<sheet name="S{i}" sheetId="{i + 1}" r:id="r{i}"/>' for i in numbers)
    return zipped(
        {
            "_rels/.rels": relations(("officeDocument", "xl/workbook.xml")),
            "xl/workbook.xml": f'<workbook xmlns:r="{RELATIONS}"><sheets>{listed}</sheets></workbook>',
            "xl/_rels/workbook.xml.rels": relations(*(("worksheet", f"worksheets/{i}.xml") for i in numbers)),
            "xl/sharedStrings.xml": f"<sst>{shared}</sst>",
        }
        | {
            f"xl/worksheets/{i}.xml": f"<worksheet><sheetData>{body(sheets[i])}</sheetData></worksheet>"
            for i in numbers
        }
    )


def ods(*sheets):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        number = "" if value is None else f' office:value-type="float" office:value="{value}"'
        return f"<table:table-cell{number}/>"

    def body(rows):
        # LibreOffice fills a formatted sheet out to its last row and column.
        rest = '<table:table-row table:number-rows-repeated="1048000">'
        rest += '<table:table-cell table:number-columns-repeated="1024"/></table:table-row>'
        cells = ("".join(map(cell, row or [None])) for row in rows)
        return (
            rows
            if isinstance(rows, str)
            else "".join(f"<table:table-row>{c}</table:table-row>" for c in cells) + rest
        )

    tables = "".join(
        f'<table:table table:name="S{i}">{body(rows)}</table:table>' for i, rows in enumerate(sheets)
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f"<office:document-content><office:spreadsheet>{tables}</office:spreadsheet>"
            "</office:document-content>",
        }
    )


@pytest.mark.parametrize("book", [xlsx, ods])
def test_a_sheet_is_read_as_a_table(book):
    source = read_data(book(EDGES))
    snapshot = source.graph(0)
    assert snapshot.content.names == ("New York", "2", "c", "lone one") and snapshot.notes == ()
    assert source.summary(snapshot) == "Read as an edge list in a workbook: 4 vertices, 2 edges."
    matrix = read_data(book(MATRIX)).graph(0).content
    assert matrix.names == ("a", "b", "c") and list(matrix.edges()) == [(0, 1), (1, 2)]


@pytest.mark.parametrize("book", [xlsx, ods])
def test_the_sheet_that_fits_best_is_read_and_the_others_are_named(book):
    snapshot = read_data(book([["Id", "Label"], [1, "x"], [2, "y"]], [], EDGES)).graph(0)
    assert "New York" in snapshot.content.names
    assert snapshot.notes == ("Only the sheet “S2” was read, and not “S0”.",)


def repeated(rows, columns, content):
    return ods(
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell office:value-type="string" '
        f'table:number-columns-repeated="{columns}"><text:p>{content}</text:p></table:table-cell></table:table-row>'
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "make",
    [
        lambda: xlsx('<row><c r="A1"><v>1</v></c></row><row><c r="Z1000000"><v>1</v></c></row>'),
        lambda: xlsx('<row r="6000000"><c><v>1</v></c><c><v>1</v></c></row>'),
        lambda: xlsx(
            "<row>" + '<c t="s"><v>0</v></c>' * 9000 + "</row>", shared=f"<si><t>{'x' * 32000}</t></si>"
        ),
        lambda: repeated(20_000, 1000, "1"),
        lambda: repeated(1000, 1000, "x" * 300),
        lambda: repeated(1, 1, '<text:s text:c="300000000"/>'),
        lambda: zipped({"xl/workbook.xml": " " * (2**28 + 1)}),
    ],
)
def test_a_small_file_that_unpacks_to_a_huge_sheet_is_refused(make):
    with pytest.raises(LimitError, match="MiB"):
        read_data(make())


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (xlsx([]), "empty"),
        (xlsx(EDGES)[:-30], "damaged"),
        (xlsx("<row><c></row>"), "damaged"),
        (zipped({"graph.txt": "a b"}), "archive"),
        (xlsx([["just"], ["words"]]), "Sheet “S0”"),
    ],
    ids=range(5),
)
def test_bad_workbooks_are_refused_with_their_cause(data, cause):
    with pytest.raises(CographError, match=cause):
        read_data(data)

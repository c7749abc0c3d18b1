"""The files that the calls of afde4ad read. Only what that release read rightly belongs here."""

import gzip
import io
from zipfile import ZipFile

# The examples of docs/formats.md that are new, by format. Each is a path on three vertices.
PATHS = {
    "graph6": ["'Bg'"],
    "expression": [r"$K_1 \vee \left(\overline{K_2}\right)$", "K₁ ▽ (K1 U K1)", "K1,2", "0^2 1"],
    "pairs": [
        "a-b, b-c",
        "(1, 2), (2, 3)",
        "[[0, 1], [1, 2]]",
        "V = {1, ..., 3}\nE = {{1, 2}, {2, 3}}",
        "V = {a, b, c}\nE = {ab, bc}",
        "In[1]:= Graph[{1 <-> 2, 2 <-> 3}]",
        "Graph<3 | {1,2}, {2,3}>",
        "graph([1 2], [2 3])",
    ],
    "neighbours": [
        "1: 2\n2: 1 3\n3: 2",
        "Graph 1, order 3.\n  0 : 1;\n  1 : 0 2;\n  2 : 1;",
        "b a c\na\nc",
        "N(1) = {2}\nN(2) = {1, 3}\nN(3) = {2}",
    ],
    "edges": ["  from to\n1    a  b\n2    b  c", "% bip unweighted\n1 1\n1 2", "a;b\nb;c", "a|b\nb|c"],
    "sized": ["3 2\n1 2\n2 3", "3 2\n2\n1 3\n2"],
    "matrix": [
        "     [,1] [,2] [,3]\n[1,]    0    1    0\n[2,]    1    0    1\n[3,]    0    1    0",
        "3\n010\n101\n010",
    ],
    "brackets": [
        "array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])",
        "{{0, 1, 0}, {1, 0, 1}, {0, 1, 0}}",
        r"\begin{bmatrix} 0 & 1 & 0 \\ 1 & 0 & 1 \\ 0 & 1 & 0 \end{bmatrix}",
    ],
    "dict": ["sage: {0: [1], 1: [0, 2], 2: [1]}"],
    "pajek": [
        "*Vertices 3\n*Edgeslist\n2 1 3",
        "*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n0 1 0",
        "*Vertices 3 1\n*Edges\n1 2\n1 3",
    ],
    "json": [
        '{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],'
        ' "adjacency": [[{"id": "b"}], [{"id": "a"}, {"id": "c"}], [{"id": "b"}]]}',
        '{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}],'
        ' "edges": [{"data": {"source": "a", "target": "b"}}, {"data": {"source": "b", "target": "c"}}]}}',
        '{"nodes": [{"key": "a"}, {"key": "b"}, {"key": "c"}],'
        ' "edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]}',
        '{"graph": {"nodes": {"a": {}, "b": {}, "c": {}},'
        ' "edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]}}',
    ],
}
PATH_FORMATS = {f"{name}-{n}.in": name for name, texts in PATHS.items() for n in range(len(texts))}

# Each is a triangle, once its weights or signs are dropped.
WEIGHTED = {
    "weights.csv": "source,target,weight\na,b,2\nb,c,-0.5\na,c,3",
    "signs.csv": "source,target,sign\na,b,1\nb,c,-1\na,c,1",
    "weights.edges": "a b 2\nb c 0.5\na c 3",
    "weights.matrix": ",a,b,c\na,0,2,3\nb,2,0,-1\nc,3,-1,0",
    "weights-brackets.in": "[[0, 2, 3], [2, 0, -1], [3, -1, 0]]",
    "weights.mtx": "%%MatrixMarket matrix coordinate real symmetric\n3 3 4\n1 1 7\n2 1 2\n3 1 3\n3 2 -0.5",
    "weights.dot": "graph { a -- b [weight=2]; b -- c [weight=-1]; a -- c [weight=3] }",
    "weights.net": '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2 2\n2 3 -1\n1 3 3',
    "weights.gml": "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 weight 2 ]\n"
    "edge [ source 2 target 3 weight -1 ] edge [ source 1 target 3 weight 3 ] ]",
    "weights.graphml": '<graphml><key id="w" for="edge" attr.name="weight" attr.type="double"/>'
    '<graph edgedefault="undirected"><node id="a"/><node id="b"/><node id="c"/>'
    '<edge source="a" target="b"><data key="w">2</data></edge><edge source="b" target="c"/>'
    '<edge source="a" target="c"><data key="w">-1</data></edge></graph></graphml>',
    "weights.gexf": '<gexf><graph><nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges>'
    '<edge source="a" target="b" weight="2"/><edge source="b" target="c" weight="-1"/>'
    '<edge source="a" target="c" weight="3"/></edges></graph></gexf>',
    "weights.json": '{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [{"source": "a", "target":'
    ' "b", "weight": 2}, {"source": "b", "target": "c", "weight": -1}, {"source": "a", "target": "c"}]}',
}

REFUSED = {
    "cnf.in": "p cnf 3 2\n1 2 0\n2 3 0",
    "hitting-set.in": "p hs 3 2\n1 2\n2 3",
    "entity.in": '<!DOCTYPE graphml [<!ENTITY v "a">]><graphml><graph><node id="&v;"/></graph></graphml>',
    "ragged.in": "[[0, 1, 0], [1, 0], [0, 1, 0]]",
}

OTHERS = {
    "incremental.s6": ":Bd\n;o",
    "several.expr": "K2 * 2K1\nK3 + K1",
    "bare-names.expr": "K_n * (a + K₂)",
    "star.adjlist": "a b c d",
    "edge-or-sizes.in": "3 1\n1 2",
    "alike.in": "a A\nA b",
    "formula.in": 'graph { "=1+1" -- "-3/2" }',
    "formula.csv": "source,target\n'=1+1,'-3/2",
    "no-distances.cograph": '{"format": "cograph-lab", "version": 2, "tree": ["a * b + c"], "x": "0",'
    ' "interval": "(-1, 0]", "matrix": "eccentricity"}',
}

ROWS = [("source", "target"), ("a", "b"), ("b", "c")]


def _zipped(parts):
    with ZipFile(data := io.BytesIO(), "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return data.getvalue()


def _xlsx():
    schemas = "http://schemas.openxmlformats.org"
    main, links = f"{schemas}/spreadsheetml/2006/main", f"{schemas}/officeDocument/2006/relationships"
    cell = '<c r="{}{}" t="inlineStr"><is><t>{}</t></is></c>'.format
    rows = "".join(
        f'<row r="{n}">{cell("A", n, a)}{cell("B", n, b)}</row>' for n, (a, b) in enumerate(ROWS, 1)
    )
    link = f'<Relationships xmlns="{schemas}/package/2006/relationships">'
    link += f'<Relationship Id="r1" Type="{links}/{{}}" Target="{{}}"/></Relationships>'
    return _zipped(
        {
            "[Content_Types].xml": f'<Types xmlns="{schemas}/package/2006/content-types"/>',
            "_rels/.rels": link.format("officeDocument", "xl/workbook.xml"),
            "xl/_rels/workbook.xml.rels": link.format("worksheet", "worksheets/sheet1.xml"),
            "xl/workbook.xml": f'<workbook xmlns="{main}" xmlns:r="{links}">'
            '<sheets><sheet name="Edges" sheetId="1" r:id="r1"/></sheets></workbook>',
            "xl/worksheets/sheet1.xml": f'<worksheet xmlns="{main}">'
            f"<sheetData>{rows}</sheetData></worksheet>",
        }
    )


def _ods():
    space = 'xmlns:{0}="urn:oasis:names:tc:opendocument:xmlns:{0}:1.0"'.format
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'.format
    rows = "".join(f"<table:table-row>{cell(a)}{cell(b)}</table:table-row>" for a, b in ROWS)
    return _zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": f"<manifest:manifest {space('manifest')}/>",
            "content.xml": f"<office:document-content {space('office')} {space('table')} {space('text')}>"
            f'<office:body><office:spreadsheet><table:table table:name="Edges">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


# Paths on three vertices too.
PACKED = {
    "path.xlsx": _xlsx(),
    "path.ods": _ods(),
    "path.edges.gz": gzip.compress(b"a b\nb c\n"),
    "utf-16.in": "é,b\r\nb,c\r\n".encode("utf-16"),
    "windows.in": "é,b\nb,c\n".encode("cp1252"),
    "accents.in": "a,\u00e9\ne\u0301,c\n".encode(),
}

_TEXTS = {f"{name}-{n}.in": text for name, texts in PATHS.items() for n, text in enumerate(texts)}
FILES = PACKED | {name: f"{text}\n".encode() for name, text in (_TEXTS | WEIGHTED | REFUSED | OTHERS).items()}

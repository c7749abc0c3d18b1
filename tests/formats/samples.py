"""One graph, the paw a–b–c–a, c–d plus an isolated e, in every format."""

NAMED = {
    "graphml": """<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><key id="k" for="node" attr.name="label"/>
<graph edgedefault="undirected">
<node id="0"><data key="k">a</data></node><node id="b"/><node id="c"/><node id="d"/><node id="e"/>
<edge source="0" target="b"/><edge source="b" target="c"/>
<edge source="0" target="c"/><edge source="c" target="d"/>
</graph></graphml>
""",
    "gexf": """<gexf xmlns="http://gexf.net/1.3"><graph><nodes>
<node id="0" label="a"/><node id="b"/><node id="c"/><node id="d"/><node id="e"/></nodes><edges>
<edge source="0" target="b"/><edge source="b" target="c"/>
<edge source="0" target="c"/><edge source="c" target="d"/>
</edges></graph></gexf>
""",
    "gml": """Creator "x" graph [
 node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ] node [ id 4 label "d" ]
 node [ id 5 label "e" style [ fill "#fff" ] ]
 edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 1 target 3 ] edge [ source 3 target 4 ]
]
""",
    "dot": (
        '/* x */ strict graph "G" {\n node [shape=box]; rankdir=LR\n'
        ' a:n -- "b"; {a b d} -- c [color=<<b>x</b>>]\n e\n}\n'
    ),
    "net": '*Vertices 5\n1 "a"\n2 "b"\n3 "c"\n4 "d"\n5 "e"\n*Edges\n1 2\n*Edgeslist\n3 1 2 4\n',
    "tgf": "1 a\n2 b\n3 c\n4 d\n5 e\n#\n1 2\n2 3\n1 3\n3 4 knows\n",
    "json": """{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}, {"id": "e"}],
"links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"},
{"source": "a", "target": "c"}, {"source": "c", "target": "d"}]}
""",
    "txt": "a b\nb c\na c\nc d\ne\n",
    "csv": "Source,Target\na,b\nb,c\na,c\nc,d\ne,\n",
    "matrix.csv": ",a,b,c,d,e\na,0,1,1,0,0\nb,1,0,1,0,0\nc,1,1,0,1,0\nd,0,0,1,0,0\ne,0,0,0,0,0\n",
    "blanks.tsv": "\ta\tb\tc\td\te\nb\t1\t\t1\na\t\t1\t1\nc\t1\t1\t\t1\nd\t\t\t1\ne\t\n",
    "header.txt": "a b c d e\n0 1 1 0 0\n1 0 1 0 0\n1 1 0 1 0\n0 0 1 0 0\n0 0 0 0 0\n",
    "rows.csv": "a;0;1;1;0;0\nb;1;0;1;0;0\nc;1;1;0;1;0\nd;0;0;1;0;0\ne;0;0;0;0;0\n",
    "py": "Graph({'a': ['b', 'c'], 'b': ['c'], 'c': ['d', 'a'], 'e': []})\n",
    "nwk": "((((a,b)series,d)parallel,c:0.5)series,'e')parallel;\n",
    "expr": "(a * b + d) * c + e\n",
    "cograph": '{"format": "cograph-lab", "version": 1, "tree": ["(a * b + d) * c", "e"], "x": "1/2"}\n',
}
NUMBERED = {
    "g6": ">>graph6<<Dx?\n",
    "s6": ":Da@j\n",
    "col": "c paw\np edge 5 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n",
    "gr": "p cep 5 4\n1 2\n2 3\n1 3\n3 4\n",
    "mtx": "%%MatrixMarket matrix coordinate pattern symmetric\n% paw\n5 5 4\n2 1\n3 2\n3 1\n4 3\n",
    "array.mtx": "%%MatrixMarket matrix array real symmetric\n5 5\n" + "\n".join("011000100010000") + "\n",
    "matrix.net": "*Vertices 5\n*Matrix\n0 1 1 0 0\n1 0 1 0 0\n1 1 0 1 0\n0 0 1 0 0\n0 0 0 0 0\n",
    "plain.txt": "0 1 1 0 0\n1 0 1 0 0\n1 1 0 1 0\n0 0 1 0 0\n0 0 0 0 0\n",
    "numpy.txt": (
        "array([[0., 1., 1., 0., 0.],\n [1., 0., 1., 0., 0.],\n"
        " [1, 1, 0, 1, 0],\n [0, 0, 1, 0, 0],\n [0, 0, 0, 0, 0]])"
    ),
    "printed.txt": "[[0 1 1 0 0]\n [1 0 1 0 0]\n [1 1 0 1 0]\n [0 0 1 0 0]\n [0 0 0 0 0]]\n",
    "sage.txt": "[0 1 1 0 0]\n[1 0 1 0 0]\n[1 1 0 1 0]\n[0 0 1 0 0]\n[0 0 0 0 0]\n",
    "m": "A = [0 1 1 0 0; 1 0 1 0 0; 1 1 0 1 0;\n 0 0 1 0 0; 0 0 0 0 0];\n",
    "nb": "{{0, 1, 1, 0, 0}, {1, 0, 1, 0, 0}, {1, 1, 0, 1, 0}, {0, 0, 1, 0, 0}, {0, 0, 0, 0, 0}}\n",
    "tex": "$A=\\begin{bmatrix}0&1&1&0&0\\\\1&0&1&0&0\\\\\n"
    "1&1&0&1&0\\\\0&0&1&0&0\\\\0&0&0&0&0\\end{bmatrix}$\n",
    "dict.txt": "{0: [1, 2], 1: [0, 2], 2: [0, 1, 3], 3: [2], 4: []}\n",
}
SAMPLES = NAMED | NUMBERED

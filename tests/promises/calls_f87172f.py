"""What release f87172f made public, called as a user would type it. Never change or remove an entry."""

from itertools import product

PATH_IN = {
    "graph6": "Bg",
    "sparse6": ":Bd",
    "expression": "b * (a + c)",
    "newick": "(b,(a,c)parallel)series;",
    "edges": "Source,Target\na,b\nb,c",
    "matrix": ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0",
    "brackets": "[0 1 0; 1 0 1; 0 1 0]",
    "dict": "{0: [1], 1: [0, 2], 2: [1]}",
    "graphml": '<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/><node id="c"/>'
    '<edge source="a" target="b"/><edge source="b" target="c"/></graph></graphml>',
    "gexf": '<gexf><graph><nodes><node id="a"/><node id="b"/><node id="c"/></nodes>'
    '<edges><edge source="a" target="b"/><edge source="b" target="c"/></edges></graph></gexf>',
    "gml": 'graph [ node [ id 1 label "a" ] node [ id 2 label "b" ] node [ id 3 label "c" ]\n'
    "edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]",
    "dot": "graph { a -- b -- c }",
    "pajek": '*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2\n2 3',
    "dimacs": "p edge 3 2\ne 1 2\ne 2 3",
    "pace": "p tw 3 2\n1 2\n2 3",
    "mtx": "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2",
    "tgf": "1 a\n2 b\n3 c\n#\n1 2\n2 3",
    "json": '{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],'
    ' "links": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]}',
    "cograph": '{"format": "cograph-lab", "version": 1, "tree": ["b * (a + c)"], "x": "-3/2", "interval":'
    ' "(-1, 0]", "matrix": "adjacency", "positions": {"a": [0, 0], "b": [80, 0], "c": [160, 0]}}',
}
FILES = {f"{name}.in": f"{text}\n".encode() for name, text in PATH_IN.items()} | {
    "list.in": b"Bg\nC~\n",
    "mixed.in": b"Bg\nCh\nC~\n",
    "loop.in": b"a b\nb c\nc c\n",
    "ambiguous.in": b"0 1\n1 0\n",
    "polish.in": "Łódź,Kraków\nKraków,Gdańsk\n".encode("cp1250"),
    "newer.in": b'{"format": "cograph-lab", "version": 999, "tree": ["a"]}',
}

GRAPH, P4 = "'a * (b * c * d + e * f + g)'", "Ch"
MATRICES = ["adjacency", "laplacian", "signless", "normalized", "seidel", "distance"]
PROPERTIES = ["connected", "threshold", "integral", "borderenergetic", "cospectral"]
WRITERS = (
    "graph6 sparse6 graphml gml dot edges csv tsv matrix mtx newick expression cograph latex networkx sage"
)
EXTENSIONS = "g6 s6 graphml gml dot edges txt csv tsv matrix mtx tex nwk expr cograph g6.gz"
FIGURES = ["svg", "png", "pdf", "tex", "tikz"]

# For each function of a graph: its other required arguments, then its optional ones.
OF_A_GRAPH = {
    "cotree": ({}, {}),
    "is_cograph": ({}, {}),
    "find_p4": ({}, {}),
    "inertia": ({}, {"matrix": "seidel"}),
    "count": ({"at": "3/2"}, {"matrix": "laplacian"}),
    "count_interval": ({"interval": "(-1, 3]"}, {"matrix": "signless"}),
    "steps": ({}, {"x": "-3/2"}),
    "diagonal": ({}, {"x": 1}),
    "spectrum": ({}, {"digits": 4, "matrix": "distance"}),
    "charpoly": ({}, {}),
    "expression": ({}, {}),
    "to_networkx": ({}, {}),
}


def _python():
    for name, (required, optional) in OF_A_GRAPH.items():
        given = required | optional
        yield f"{name}({', '.join([GRAPH, *map(repr, given.values())])})"
        yield f"{name}({', '.join([f'graph={GRAPH}', *(f'{k}={v!r}' for k, v in given.items())])})"
        for graph in (
            "'C~'",
            "cotree('2K2 * K3')",
            "nx.complete_multipartite_graph(1, 1, 2)",
            "nx.path_graph(4)",
        ):
            yield f"{name}({', '.join([graph, *map(repr, required.values())])})"
    for matrix in MATRICES:
        yield f"inertia({GRAPH}, {matrix!r})"
        yield f"spectrum({GRAPH}, matrix={matrix!r})"
    yield from (f"diagonal('a * b', {x})" for x in ("2", "0.1", "Fraction(1, 3)", "'1e-9'"))
    yield from (f"read('{name}.in', {name!r})" for name in PATH_IN)
    yield from (f"census(7, {name!r})" for name in PROPERTIES if name != "connected")
    yield from (
        f"isinstance({value}, {name})"
        for name, value in {
            "Cotree": "cotree('K3')",
            "Inertia": "inertia('K3')",
            "Counts": "count('K3', 0)",
            "Step": "next(steps('K3'))",
            "Spectrum": "spectrum('K3')",
            "Eigenvalue": "spectrum('K3').eigenvalues[0]",
        }.items()
    )


PYTHON = [
    *_python(),
    "read(path='ambiguous.in', format='edges')",
    "read(Path('list.in'))",
    "read('loop.in')",
    "read('ambiguous.in')",
    "read('missing.in')",
    "census(order=4)",
    "census(5, 'connected', 'integral')",
    "census(4, 'unheard-of')",
    "expression(nx.MultiDiGraph([(0, 1), (0, 1), (1, 1), (2, 1, {'weight': 5})]))",
    "[*inertia('K3'), *count('K3', -1), *next(steps('K3'))]",
    "cotree('a * (')",
    "cotree('K99999999999')",
    "count('K3', 'one')",
    "inertia('K3', 'unheard-of')",
    "inertia('2K2', 'distance')",
    "issubclass(CographError, ValueError)",
    "issubclass(NotACographError, CographError)",
    "issubclass(LimitError, CographError)",
]

FIELDS = {
    "Cotree": "order edge_count names",
    "Inertia": "positive zero negative",
    "Counts": "below equal above",
    "Step": "case k l alpha beta d_k d_l",
    "Spectrum": "eigenvalues energy borderenergetic integral",
    "Eigenvalue": "value multiplicity exact low high",
}

# The commands that read a graph, with what each needs after it.
READERS = {
    "info": "",
    "count": "--at -1",
    "interval": "'(-1,2]'",
    "steps": "",
    "spectrum": "",
    "charpoly": "",
    "convert": "out.edges",
    "export": "out.tikz",
}


def _commands():
    for (name, rest), json in product(READERS.items(), ("", "--json")):
        yield from (f"{name} {graph} {rest} {json}" for graph in (GRAPH, P4, "mixed.in", "loop.in"))
    for name, rest in READERS.items():
        yield f"{name} ambiguous.in {rest} --format edges --json"
        yield f"{name} polish.in {rest} --encoding cp1250 --json"
        yield f"{name} --help"
    for name in PATH_IN:
        yield f"convert {name}.in - --to edges"
        yield f"convert {name}.in - --to edges --format {name}"
    for name, matrix, json in product(("count", "interval", "spectrum"), MATRICES, ("", "--json")):
        yield f"{name} {GRAPH} {READERS[name]} --matrix {matrix} {json}"
    yield from (f"convert cograph.in - --to {name}" for name in WRITERS.split())
    yield from (f"convert cograph.in out.{extension}" for extension in EXTENSIONS.split())
    for what, kind in product(("cotree", "graph", "matrix", "spectrum"), FIGURES):
        yield f"export K3 out.{kind} --what {what}"
    for what in ("cotree", "graph", "matrix"):
        yield f"export K3 out.svg --what {what} --x -1/2 --step 1"
    yield from (f"export K2 out.{kind} --what steps --x 1" for kind in ("pdf", "tex", "gif", "svg", "png"))
    yield from (f"export K2 out.{kind} --what worksheet --json" for kind in ("pdf", "svg", "png"))
    for options in (
        *(f"--seed {seed} --difficulty {level}" for seed, level in product((1, 7, 2024), (1, 2, 3))),
        *(f"--seed 3 --case {case}" for case in ("1a", "1b", "1c", "2a", "2b", "2c")),
        "--seed 41 --versions 3 --x -3/2",
    ):
        yield f"export K3 out.tex --what worksheet {options}"
    for options in (
        *(f"7 --where {name}" for name in PROPERTIES if name != "connected"),
        "5 --where connected --where integral",
        "4",
        "5 --depth 2",
        "5 --inertia 2,0,3",
        "5 --multiplicity -1=3",
        "5 --interval '(0,2]=1'",
        "5 --part 2/3",
        "8 --count",
    ):
        yield f"census {options}"
    yield from (f"census 4 {options}" for options in ("--json", "--count --json", "--help"))


COGRAPH = [
    *(" ".join(line.split()) for line in _commands()),
    "--version",
    "--help",
    "--json info K3",
    "info - --json",
    "info list.in --json",
    "count K3 --at 1e-9",
    "count K3 --at -3/2",
    "interval K3 '(-inf,inf)'",
    "interval K3 '[-1,2)'",
    "steps K3 --x -3/2",
    "steps cograph.in --json",
    f"spectrum {GRAPH} --digits 30 --json",
    "convert list.in out.s6",
    "convert K3 out.txt --to gml",
    f"export {P4} out.svg --what graph",
    # Refusals
    "info 'a * ('",
    "info K99999999999",
    "info ambiguous.in",
    "info newer.in",
    "count K3 --at one",
    "count 2K2 --at 0 --matrix distance",
    "convert K3 -",
    "convert K3 out.unheard-of",
    f"convert {P4} out.nwk",
    "export K3 out.svg --step 99",
    # Bad usage
    "",
    "unheard-of",
    "count K3",
    "info K3 --format unheard-of",
    "convert K3 - --to unheard-of",
    "census 4 --part 3/2",
]

COGRAPH_GUI = [
    "--version",
    "--help",
    "K3 --screenshot out.png --size 1400x800",
    "K3 --screenshot out.png --step 99",
    "'a * (' --screenshot out.png",
    "--size big",
    f"{GRAPH} --size 1400x800 --step 2 --theme dark --view playback",
    "cograph.in --theme light --view spectrum",
    "C~ --view matrix",
    "--view formulas",
]

OBJECTS = {
    "QGraphicsView": "cotreeView graphView",
    "QWidget": "inertiaPanel intervalPanel diagonalPanel playbackPanel spectrumPanel",
    "QLineEdit": "expressionEdit shiftEdit intervalLowEdit intervalHighEdit",
    "QLabel": "inertiaPositive inertiaZero inertiaNegative intervalCount",
    "QSlider": "playbackSlider",
    "QAction": "actionUndo actionRedo actionPresent",
}

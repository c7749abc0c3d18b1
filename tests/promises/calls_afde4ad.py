"""What release afde4ad added to the public interface. Never change or remove an entry."""

from itertools import product
from pathlib import Path

from . import calls_f87172f as earlier
from . import inputs_afde4ad as inputs
from .calls_f87172f import FIGURES, GRAPH, OF_A_GRAPH, READERS

DATA = Path(__file__).resolve().parents[1] / "data"
# An autosaved document is a document, so `convert` shows all that it holds.
SAVED = {path.name: path for path in sorted(DATA.glob("afde4ad-autosave/*/*.cograph"))} | {
    name: DATA / name for name in ("version-2-expression.cograph", "version-2-surd-and-alpha.cograph")
}
FILES = inputs.FILES | {name: path.read_bytes() for name, path in SAVED.items()}

NEW_MATRICES = ["randic", "alpha=1/3", "distance-laplacian", "distance-signless", "eccentricity"]
MATRICES = [*earlier.MATRICES, *NEW_MATRICES]
QUANTITIES = ["energy", "spread", "smallest-positive", "eigenvalue=2"]
SURDS = ["(-1+sqrt(2))/2", "(−1 + √2)/2", "2^(1/2)", r"\frac{-1+\sqrt{2}}{2}", "-sqrt(2)"]

TREE = "'a-b, b-c, c-d, c-e, e-f, e-g'"
HEREDITARY = "'a-b, a-c, b-c, b-d, c-d, d-e, d-f, e-g, f-g, g-h'"  # with both kinds of twins, and a pendant
CORE = "'a-b, b-c, c-d, d-e, e-a, f-b, f-e, c-g, h-d, h-c, h-e'"  # C5 with the same three
NOT_COGRAPHS = [TREE, HEREDITARY, CORE, "'K1 * C6'"]
# A graph, an x and a case that they reach: in cographs, in distance-hereditary graphs, and with a core.
RARE_STEPS = [
    ("'4K1 * K2'", "2", "1c"),
    ("'K1 * (2K1 + K2)'", "-1/2", "2c"),
    ("'a-e, b-c, b-d, b-e, b-f, b-g, d-e'", "-1", "1c"),
    ("'a-c, a-d, a-e, a-f, b-c, b-d'", "1", "2c"),
    ("'a-b, a-d, b-c'", "0", "3b"),
    ("'(4K1 * K2 + K1) * C5'", "2", "1c"),
    ("'a-b, a-e, b-c, b-f, b-g, b-h, c-d, d-e, e-f, e-g, e-h, f-h'", "-1/2", "2c"),
    ("'a-b, a-e, b-c, b-f, c-d, d-e'", "0", "3b"),
    ("'C5'", "0", "pivot"),  # all values are 0, so a neighbour's row is added first
]
ANSWER_ANY = ["inertia", "count", "count_interval", "steps", "diagonal", "spectrum", "charpoly"]
TAKE_A_MATRIX = {
    "inertia": "",
    "count": "1, ",
    "count_interval": "'(-1, 2]', ",
    "spectrum": "",
    "charpoly": "",
}
WEIGHTED = "nx.Graph([(0, 1, {'weight': 2}), (1, 2, {'weight': -0.5}), (0, 2, {'sign': -1}), (2, 3), (3, 3)])"
# Proved; proved from a threshold string; failing; with no formula for the energy; with an exception.
FAMILIES = ["(r+1)K2 * K{r+2}", "0^r 1^{r+1}", "K1 * rK2", "K{r, r+1}", "K{r}"]


def _python():
    for name in ANSWER_ANY:
        needed = "".join(f", {value!r}" for value in OF_A_GRAPH[name][0].values())
        for graph in (GRAPH, *NOT_COGRAPHS, "nx.petersen_graph()", WEIGHTED):
            yield f"{name}({graph}{needed}, any_graph=True)"
        yield from (f"{name}({graph}{needed})" for graph in ("'C5'", WEIGHTED))
    for (name, needed), matrix in product(TAKE_A_MATRIX.items(), MATRICES):
        yield f"{name}({GRAPH}, {needed}matrix={matrix!r})"
        yield from (f"{name}({graph}, {needed}matrix={matrix!r}, any_graph=True)" for graph in NOT_COGRAPHS)
    yield from (f"spectrum({WEIGHTED}, matrix={matrix!r})" for matrix in MATRICES)
    for name, graph, x in product(("steps", "diagonal"), (GRAPH, *NOT_COGRAPHS), (1, -1, 2, "-3/2")):
        yield f"{name}({graph}, {x!r}, any_graph=True)"
    for graph, x, _ in RARE_STEPS:
        yield from (f"{name}({graph}, {x!r}, any_graph=True)" for name in ("steps", "diagonal"))
        yield f"count({graph}, -Fraction({x!r}), any_graph=True)"
    yield from (f"core({graph})" for graph in (GRAPH, *NOT_COGRAPHS, "nx.petersen_graph()", "cotree('K3')"))
    yield from (f"count('3K{{1,2}}', {surd!r})" for surd in SURDS)
    for matrix in MATRICES:
        yield f"count({GRAPH}, '(1+sqrt(5))/2', {matrix!r})"
        yield f"count('C5', '(-1+sqrt(5))/2', {matrix!r}, any_graph=True)"
        yield f"census(5, 'integral', matrix={matrix!r})"
        yield f"cospectral_classes(6, matrix={matrix!r})"
        yield f"extremal(5, max='energy', matrix={matrix!r})"
    yield from (f"extremal(6, 'connected', {end}={q!r})" for end, q in product(("max", "min"), QUANTITIES))
    yield from (f"family({template!r})" for template in FAMILIES)
    yield from (f"to_networkx({text!r})" for text in ("~P5", "2C5", "K3^c", r"K2 \cup K1", "J(U(a,a),a)"))
    yield from (f"read({name!r}, {format!r})" for name, format in inputs.PATH_FORMATS.items())
    yield from (f"read({name!r})" for name in inputs.FILES)


PYTHON = [
    *_python(),
    "core(graph='C5')",
    "charpoly('K{1,2}', 'alpha=1/4')",
    "spectrum('K{1,2}', 3, 'alpha=-2')",
    "spectrum('K2 + K1', matrix='randic')",
    "spectrum('K2 + K1', matrix='normalized')",
    "inertia('K1000 * C5', any_graph=True)",
    "count('P4', '(1+sqrt(5))/2', any_graph=True)",
    "count_interval('K2 * 2K1', '[(1-sqrt(17))/2, 0)')",
    "count_interval('K2 * 2K1', '((1-sqrt(17))/2, 0)')",
    "cospectral_classes(order=5, matrix='signless')",
    "cospectral_classes(6, 'threshold', 'connected', matrix='signless')",
    "extremal(order=4, min='spread')",
    "extremal(3, 'borderenergetic', max='energy')",
    "family(template='K{r-1}', start=3)",
    "family('K{r}', 2)",
    "isinstance(extremal(4, max='energy'), Extremal)",
    "isinstance(family('K{r}'), Family)",
    "[*extremal(4, max='energy')]",
    "len(spectrum('K3').eigenvalues[0])",
    "[*next(steps('P4', any_graph=True))]",
    # Refusals
    *(f"inertia('C5 + K1', {matrix!r}, any_graph=True)" for matrix in NEW_MATRICES[2:]),
    *(f"inertia('2K2', {matrix!r})" for matrix in NEW_MATRICES[2:]),
    "inertia('K3', 'alpha=1/10000001')",
    "inertia('K3', 'alpha=one')",
    "inertia(3)",
    "count('K3', 'sqrt(-2)')",
    "count('K3', 'sqrt(2)+sqrt(3)')",
    f"count('K3', 'sqrt({'7' * 31})')",
    "count('K3', '1e-20000')",
    "diagonal('K3', 'sqrt(2)')",
    "charpoly('K10001')",
    "cotree('K_n')",
    "census(25)",
    "census(41, 'threshold')",
    "extremal(4)",
    "extremal(4, max='energy', min='energy')",
    "extremal(4, max='unheard-of')",
    "family('K{r-1}')",
    "family('K{2^r}')",
    "family('rK1 * C5')",
]

FIELDS = {
    "Extremal": "graphs value exact proved",
    "Family": "order factors inertia energy borderenergetic first_failure statement latex",
}
TAKE_ANY = ["count", "interval", "steps", "spectrum", "charpoly"]


def _commands():
    for name, graph, json in product(TAKE_ANY, NOT_COGRAPHS, ("", "--json")):
        yield f"{name} {graph} {READERS[name]} --any {json}"
    for name in TAKE_ANY:
        yield f"{name} mixed.in {READERS[name]} --any --json"
        yield f"{name} C5 {READERS[name]} --json"
    for name, matrix in product(("count", "interval", "spectrum", "charpoly"), MATRICES):
        yield f"{name} {GRAPH} {READERS[name]} --matrix {matrix}"
        yield f"{name} {GRAPH} {READERS[name]} --matrix {matrix} --json"
        yield f"{name} {CORE} {READERS[name]} --matrix {matrix} --any --json"
    for graph, json in product((GRAPH, *NOT_COGRAPHS), ("", "--json")):
        yield f"steps {graph} --x 1 --any {json}"
        yield f"info {graph} {json}"
    for (graph, x, _), json in product(RARE_STEPS, ("", "--json")):
        yield f"steps {graph} --x {x} --any {json}"
    yield from (f"count '3K{{1,2}}' --at '{surd}' --json" for surd in SURDS)
    yield from (f"info {name} --json" for name in inputs.FILES)
    yield from (f"info {name} --format {format} --json" for name, format in inputs.PATH_FORMATS.items())
    yield from (f"{name} signs.csv {rest} --json" for name, rest in READERS.items())
    yield from (f"charpoly weights.csv --matrix {matrix} --json" for matrix in MATRICES)
    yield from (f"convert weights.csv - --to {name}" for name in earlier.WRITERS.split())
    yield from (f"convert {name} - --to cograph" for name in (*SAVED, "'K1 * C6'", TREE))
    for what, graph in product(("cotree", "graph", "matrix", "spectrum"), ("P4", "C5")):
        yield f"export {graph} out.svg --what {what} --any"
    for what in ("cotree", "graph", "matrix"):
        yield f"export C5 out.tikz --what {what} --any --x -1/2 --step 2"
    yield from (f"export P4 out.{kind} --what steps --any" for kind in FIGURES[:4])
    for matrix in MATRICES:
        yield f"census 6 --where borderenergetic --matrix {matrix} --json"
    for end, quantity in product(("--max", "--min"), QUANTITIES):
        yield f"census 5 {end} {quantity} --json"
    for options, json in product(
        (
            "3-4",
            "4-6 --count",
            "6 --max energy",
            "6 --min spread --where connected --count",
            "6 --max energy --part 2/2",
            "5 --classes --matrix signless",
            "6 --classes --matrix signless --part 2/2",
            "4-7 --where threshold --matrix signless --classes --count",
            "5 --multiplicity -1=1 --multiplicity 0=2",
            "5 --interval '[(-1-sqrt(2))/2,-1)=0' --interval '(0,(-1+sqrt(2))/2]=0' --count",
        ),
        ("", "--json"),
    ):
        yield f"census {options} {json}"
    yield from (f"family '{template}' --json" for template in FAMILIES)


COGRAPH = [
    *(" ".join(line.split()) for line in _commands()),
    "count '3K{1,2}' --at 'sqrt(2)'",
    "interval 'K2 * 2K1' '[(1-sqrt(17))/2, 0)'",
    "interval P4 '((-1+sqrt(5))/2, inf)' --any --json",
    "steps version-2-expression.cograph --any --json",
    "convert formula.in - --to csv",
    "export C5 out.svg --what spectrum",
    "export K3 out.tex --what worksheet --key 7TMG-FS4P-ST4W --versions 2",
    "export K3 out.tex --what worksheet --key 7TMG-FS4P-ST4W --difficulty 1 --case 2b",
    "family --help",
    "family 'K{r}'",
    "family 'K{r}' --latex",
    "family 'K{r-1}' --from 3 --json",
    # Refusals
    *(f"export C5 out.svg --what {what}" for what in ("cotree", "matrix", "steps")),
    "export C5 out.svg --what graph --step 1",
    "export list.in out.svg",
    "export K101 out.pdf --what steps",
    "export K3 out.tex --what worksheet --versions 501",
    "export K3 out.tex --what worksheet --key '?'",
    "count 'C5 + K1' --at 0 --any --matrix eccentricity",
    "steps K3 --x 'sqrt(2)'",
    "info K_n",
    "census 25",
    "census 19 --where cospectral",
    "census 4 --max unheard-of",
    "family 'K{r-1}'",
    "family 'K{2^r}'",
    # Bad usage
    "count K3 --at 0 --matrix unheard-of",
    "census 8-4",
    "census 4 --max energy --classes",
    "export K3 out.tex --what worksheet --key 7TMG-FS4P-ST4W --seed 1",
    "family",
]

COGRAPH_GUI = [
    "P5 --step 1",
    "'K1 * C6' --view spectrum",
    "signs.csv",
    "version-2-expression.cograph",
    "version-2-surd-and-alpha.cograph",
    "no-distances.cograph",
    "C5 --screenshot out.png --step 2 --view matrix",
]

"""The sizes at which the program refuses, simplifies or changes its method, each with its reason.

An *order* is a number of vertices, and a *row* is an interior node of a cotree. `docs/limits.md`
lists those that a user can meet.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import comb

from cograph_gui.engine.errors import LimitError

# Refused, before time or memory is spent.

MAX_VERTICES = 10_000_000
"""A cotree and its tables then still fit in about a gigabyte."""
MAX_EDGES = 20_000_000
"""Listed edges take tens of bytes each while they are sorted."""
MAX_FILE_BYTES = 256 * 2**20
"""A file is held whole, as bytes and as text."""
MAX_SHEET_CELLS = 10_000_000
"""A workbook's sheets are laid out whole, empty cells included, at about 50 bytes a cell."""
MAX_DIGITS = 10_000
"""The cost of exact arithmetic grows faster than the length of its numbers."""
MAX_STORED_DIGITS = 5 * MAX_DIGITS
"""Whatever is saved must reopen, and a typed quotient can be several times as long in lowest terms."""
MAX_RADICAND_DIGITS = 30
"""The number under a root is factored, to take its squares out."""
MAX_NUMBER_NESTING = 40
"""Reading a surd recurses on its brackets."""
MAX_ALPHA_TERM = 1_000_000
"""The compiled fold needs α's numerator times any degree to be exact in a float."""
MAX_WEIGHT_BITS = 1 << 32
"""Every weight and every row is held in integers that are as long as the weights' common denominator."""
MAX_SPECTRUM_ROWS = 100_000
"""Locating every eigenvalue is quadratic in the rows."""
MAX_EXPANDED_ORDER = 10_000
"""A polynomial of degree n has coefficients of about n digits."""
MAX_WHOLE_MATRIX_ORDER = 100
"""A row in a list of graphs is worked out while it is painted, and a core costs the cube of its order."""
MAX_WHOLE_ORDER = 1000
"""A matrix with no pendant rule costs the cube of its order for each count, and a polynomial more."""
MAX_CORE_OPERATIONS, MAX_CORE_ENTRIES = 4_000_000_000, 5_000_000
"""Eliminating a core in floats then takes seconds, and finding the order for that about a gigabyte."""
MAX_EXACT_OPERATIONS = 100_000_000
"""So many operations on short fractions take about a minute. Long fractions count for more."""
MAX_STEPPED_CORE = 1000
"""The steps through a core search all its rows for each pivot."""
MAX_DENSE_SPECTRUM = 2000
"""The spectrum of a graph with a core takes all the eigenvectors of its whole matrix."""
MAX_SYMBOLIC_CORE = 40
"""Eliminating a core whose entries are polynomials takes a long product for each of c³ entries."""
MAX_ELIMINATED_ENTRIES = 2_000_000
"""The steps through a core keep every entry that they change."""
MAX_CENSUS_ORDER = 24
"""Each order has over three times the cographs of the last, and this one has billions."""
MAX_THRESHOLD_ORDER = 40
"""Each order has twice the threshold graphs of the last, and this one takes a cluster."""
MAX_COSPECTRAL_ORDER = 18
"""The cospectral filter keeps a fingerprint of every graph in memory."""
MAX_REPAIRED = 400
"""The heuristic behind Repair runs in plain Python, many times over."""
MAX_HANDOUT_ORDER = 100
"""A handout has a picture for each step."""
MAX_VERSIONS = 500
"""The versions of a worksheet are all laid out before any is written."""
MAX_OF_A_KIND = 5
"""More exercises of one kind would be drill, and the easy ones would repeat."""
MAX_HEADING = 100
"""A worksheet's course and date must leave room on the page for its exercises."""
MAX_ENTRY = 200
"""The characters in one field of a worksheet: ample for a name, a fraction or a cotree."""
MAX_ANSWER_BYTES = 128 << 10
"""The longest worksheet, filled in, takes under 10 KiB, so a much larger file is something else."""
MAX_OWN_ORDER = 14
"""A larger graph is neither legible on a worksheet nor workable by hand."""
MAX_MEMBERS = 2000
"""A family's table keeps the whole spectrum of each member."""
MAX_FAMILY_CLASSES, MAX_FAMILY_DEGREE = 24, 60
"""The degrees in x and in r of a family's polynomial. Past them, factoring would stall the window."""
MAX_FAMILY_TERMS = 20_000
"""With several parameters the degree is held lower, so that no polynomial in them can have more terms."""
MAX_FAMILY_CASES = 300
"""With several parameters, splitting cases or trying members may never settle a claim."""
MAX_FAMILY_DEPTH = 20
"""A family's pattern is written by recursion, with brackets that the typesetter can nest."""
MAX_FAMILY_COUNTS = 100
"""Each size or number of copies with a letter in it is proved to be a whole number of at least 1."""
MAX_TYPED_CORE = 2_000_000
"""A few characters can describe a larger core, which would take seconds and gigabytes to build and refuse."""

# Simplified: the counts stay exact, and a view that cannot keep up says so.

MAX_FACTORED_DEGREE = 100
"""Past this, factoring takes longer than locating the roots by counts."""
MAX_FACTORED_ROWS = 20_000
"""Splitting off common factors takes a polynomial gcd for each row."""
SURVEY_FROM = 12_000
"""Rows from which the number line shows a histogram, as every eigenvalue would take seconds."""
MAX_DOTTED = 64
"""The small number line finds every eigenvalue after each edit, which then takes up to about 30 ms."""
MAX_DOTTED_AT_ONCE = 16
"""Up to this order that is too quick to hold up the edit's repaint. Past it, the repaint comes first."""
MAX_TIE_BITS = 20_000
"""Two extreme values that agree this far, with no proof that they are equal, are left unproved."""
MAX_STEPPED = 2_000_000
"""The diagonal and the playback keep four rationals for each vertex."""
MAX_KEPT_BITS = 1 << 27
"""Fractions grow with depth, so all the values of a deep tree take quadratic room."""
MAX_FOLLOWED = 5000
"""The canvases follow the playback by rebuilding the tree at each step."""
MAX_CHOSEN = 200
"""Each pair that the user chooses runs the algorithm again, on the spot."""
MAX_EIGENVECTOR_ORDER = 600
"""Eigenvectors come from the whole matrix, and no larger graph is drawn."""
MAX_MATRIX_VIEW_ORDER = 40
"""The matrix view replays exact row operations on all n² entries."""
MAX_DRAWN_VERTICES, MAX_DRAWN_EDGES = 120, 2500
"""More than this, edge by edge, is a blot, and its adjacency pattern says more."""
MAX_MODULAR_VERTICES, MAX_MODULAR_DEPTH = 600, 40
"""Drawn by its modules, a larger or more deeply nested cograph has dots too small to tell apart."""
MAX_SMALL_COMPONENT = 12
"""A component of this order can be read with all its edges, however many they are."""
MAX_SPARSE_COMPONENT, MAX_SPARSE_EDGES = 20, 45
"""So can a somewhat larger one that has few, as a graph drawn by hand does."""
MAX_CLIQUE_WITH_EDGES = 8
"""Inside a drawing by modules, the edges of a larger clique merge into a smear."""
MAX_NAMED_ON_RING = 44
"""Names that fit down the two sides of the graph's canvas, a line each."""
MAX_VALUED = 24
"""With more vertices in view, a value on the graph might be any neighbour's, so only a step's are there."""
MAX_ONES_WRITTEN = 24
"""With more weights in view, 1 and −1 are left to their single and double lines."""
MAX_WEIGHTS_WRITTEN = 80
"""More numbers than this would hide the graph, so only those at the pointer are written."""
MAX_BENT_EDGES = 400
"""Bending an edge round the vertices checks it against each of them."""
MAX_UNFOLDED = 50
"""More leaves than this seldom fit the cotree's canvas with their names, so it is not tried."""
MAX_EXPORTED_WHOLE = 600
"""An exported cotree grows to name every leaf. With more it would be metres wide, so subtrees fold."""
MAX_ECHOED_LENGTH = 4000
"""Nobody reads a longer expression, and the bar would lay it out at each edit."""
MAX_DEFAULT_NAMES_WRITTEN = 24
"""Past this, v1, v2, … only lengthen an expression."""
MAX_ROWS_WITH_COPIES = 2000
"""Finding equal subtrees, as in 3K2, compares their texts, which is quadratic in the depth."""
MAX_LINKED = 2000
"""Linking the diagonal's rows to the selection looks at every name."""
MAX_SELECTED = 20_000
"""Select all takes the roots instead of more vertices than this, as each is looked up by name."""
MAX_TABLE_ROWS = 2_000_000
"""Qt's header keeps an entry for each row of a table."""
MAX_LISTED_ORDER = 10_000
"""A row in a list of graphs is worked out while it is painted."""

# The same answer by another method.

SMALL_ORDER = 300
"""A cotree of this order is edited, counted and diagonalized within a frame of the display."""
SMALL_NODES = 2000
"""The same bound for a draft, whose nodes may be empty."""
SMALL_GRAPH_ORDER = 64
"""The same for a graph with no cotree."""
SMALL_TEXT = 20_000
"""Characters that are read within a frame."""
COMPILE_AFTER_ROWS = 300_000
"""Folding this many rows in fractions costs about as much as loading numba."""
COMPILE_SPECTRUM_FROM = 1000
"""So does locating the eigenvalues of this many rows with numpy alone."""
COMPILE_FROM_NODES = 400_000
"""A job's few passes over this many nodes in Python cost about as much as loading numba."""
COMPILE_FROM_GRAPHS = 2000
"""A smaller census takes about a second in exact arithmetic, and compiling its sieve takes many."""
COMPILE_PRUNING_FROM = 100_000
"""Pruning this many vertices and edges in Python costs about as much as loading numba."""
SCAN_FROM_LENGTH = 500_000
"""So does parsing an expression of this many characters."""
MAX_PEELING_ROUNDS, MAX_PEELED_LAYERS = 6, 10_000
"""So do this many passes with numpy over millions of edges, and this many layers of pendant vertices."""
BATCH_FROM_GRAPHS = 100
"""A shorter list is answered graph by graph before a batch's arrays are set up."""
MAX_BITSET_ORDER = 32
"""A vertex's neighbours fit in a word, and the edges are too few for `HASH_FROM_EDGES` to pick another P4."""
COMPILE_FROM_OPERATIONS = 6_000_000
"""Eliminating a core in Python's floats for this long costs about as much as loading numba."""
MAX_DENSE_CORE = 2000
"""Up to this order, a core that fills in is quicker as a whole matrix."""
MAX_NEAR_ENTRIES = 20_000_000
"""With more eigenvalues near the point, their vectors take more room than exact elimination."""
MAX_EXACT_AT_ONCE = 12
"""A singular matrix this small is settled sooner by its polynomial than by splitting it."""
MAX_FLOAT_PLACES = 11
"""Floating-point eigenvectors prove about this many places. More come from the polynomial."""
MAX_EXACT_SCALE = 1_000_000
"""Up to this common denominator, an eigenvalue that is a fraction is found exactly without factoring."""
MAX_REDUCED_EDGES = 2_000_000
"""An expression with more edges than this after its twins have gone has a core past the limit."""
HASH_FROM_EDGES = 500
"""Below this, recognition vertex by vertex beats setting up numpy's arrays."""

_cap: ContextVar[int | None] = ContextVar("cap", default=None)


class Outgrown(Exception):
    """Work under `capped` was about to build a larger graph. It is no error: do the work elsewhere."""


@contextmanager
def capped(order: int) -> Iterator[None]:
    """Raise `Outgrown` before a graph of more than this order is built.

    Short text can describe a huge graph, so only building it tells whether work is small.
    """
    token = _cap.set(order)
    try:
        yield
    finally:
        _cap.reset(token)


def check_vertices(count: int) -> None:
    """Call this before building a graph of this many vertices."""
    if count > MAX_VERTICES:
        raise LimitError(f"Too many vertices: the limit is {MAX_VERTICES:,}.")
    if count > (_cap.get() or MAX_VERTICES):
        raise Outgrown


def max_family_degree(parameters: int) -> int:
    """The highest degree of a family's polynomial in so many parameters."""
    return max(d for d in range(MAX_FAMILY_DEGREE + 1) if comb(d + parameters, d) <= MAX_FAMILY_TERMS)


def check_edges(count: int) -> None:
    """Call this before listing this many edges."""
    if count > MAX_EDGES:
        raise LimitError(f"Too many edges to list: the limit is {MAX_EDGES:,}.")


def vertex_count(digits: str) -> int:
    """Read a run of digits as a number of vertices, without converting an enormous one."""
    count = int(digits.lstrip("0")[:20] or "0")
    check_vertices(count)
    return count

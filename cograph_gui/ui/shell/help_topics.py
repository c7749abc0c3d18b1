"""What the help says: for each part of the window, what one may want to do there, and how."""

from __future__ import annotations

from typing import NamedTuple

Row = tuple[str, str]


class Topic(NamedTuple):
    widgets: str
    """The object names of the widgets on which F1 opens it."""
    rows: tuple[Row, ...]


def _topic(widgets: str, text: str) -> Topic:
    """Each row is written `want | how`, and may go on in further lines."""
    entries = (entry.partition(" | ") for entry in f"\n{text}".split("\n    - ")[1:])
    return Topic(widgets, tuple((want, " ".join(how.split())) for want, _, how in entries))


TOPICS = {
    "First steps": _topic("", """
    - Enter a graph | Type it in the bar at the top, such as K5, P4, K2,3 or (a + b) * c, and press Enter.
      Or choose one under Examples, draw it, or open a file.
    - Read the answers | The panels on the right count eigenvalues. Spectrum, at the bottom, lists them.
    - See how they are found | Press ▶ under Playback.
    - Take something back | Undo, in the toolbar.
    - Make the text larger | View ▸ Larger text.
    - Learn more | The Learn menu has a tour, lessons and practice.
    """),
    "Expressions": _topic("expressionEdit", """
    - Union | a + b, or a ∪ b: side by side, with no edge between them.
    - Join | a * b, or a ⊗ b: every edge between them. It binds tighter than union.
    - Copies | 3K2 is three separate edges, and 4K1 is four isolated vertices.
    - Complement | ~X
    - Complete graph, path, cycle | K5, P6, C5
    - Complete bipartite or multipartite graph | K2,3 or K{2,2,2}
    - Named graphs | star(9), wheel(6), cube(3), grid(5,5), Petersen()
    - Threshold graph | 0^3 1^2 adds 3 isolated vertices, and then 2 that are adjacent to all.
    - A list of edges or a matrix | Copy it elsewhere, and choose Edit ▸ Paste.
    """),
    "Cotree": _topic("cotreeView paletteVertex paletteUnion paletteJoin", """
    - Add a vertex, a union or a join | Drag it from the palette onto or under a node, or beside a sibling.
    - Move or reorder a subtree | Drag its node.
    - Switch union and join, or unfold a node | Double-click it.
    - Add a twin | Select a vertex, and press D for a duplicate or Shift+D for a coduplicate.
    - Take the complement | Graph ▸ Complement: of the selected subtrees, or else of the whole graph.
    """),
    "Graph": _topic("graphView", """
    - Add a vertex | Click an empty place.
    - Add an edge | Point at a vertex, and drag from its ring to another vertex.
    - Delete or remove an edge | Click it, and press Delete.
    - Move a vertex | Drag it, or press Alt with an arrow.
    - Set a weight | Double-click the edge, or press W.
    - See whether it is a cograph | The line beside the expression says so. If not, an induced P4 is marked.
    - Make it a cograph | Point at the P4 for the changes that remove it, or press Repair.
    """),
    "Both pictures": _topic("", """
    - Select | Click, Shift+click, use the arrows, or drag a rubber band from an empty place.
    - Delete or remove a vertex | Select it, and press Delete.
    - Rename a vertex | Double-click it.
    - Zoom | Turn the wheel, or press + and −. 0 fits the picture.
    - Pan | Drag with Alt or the middle button, or press Ctrl with an arrow.
    - See what can be done to it | Right-click it, or press the Menu key.
    - Cancel a gesture or a repair | Esc
    """),
    "Inertia": _topic("inertiaPanel", """
    - Read it | The numbers of positive, zero and negative eigenvalues.
    - Choose another matrix | The list under the numbers has the Laplacians, and every panel follows it.
      More… adds the Seidel, distance, Randić, eccentricity and Aα matrices.
    - Work it out from the cotree | Press Formulas, and point at a term to find its node.
    """),
    "Interval": _topic("intervalPanel", """
    - Count eigenvalues between two numbers | Type the ends, such as -3/2 or sqrt(2), and press Enter.
    - Include or exclude an end | Click its bracket. [ and ] include the end, and ( and ) leave it out.
    - Count those greater or less than a number | Choose that in place of “between”.
    """),
    "Diagonal": _topic("diagonalPanel", """
    - Read it | The values that Diagonalize leaves. Their signs count the eigenvalues above, at and below a.
    - Find the multiplicity of an eigenvalue | Type it as a. The number of zeros is its multiplicity.
    - Run the algorithm with another x | Type x. Then a becomes −x.
    - Copy a table | Select rows with Shift or Ctrl, and copy. A right click copies or saves all of it.
    """),
    "Playback": _topic("playbackPanel", """
    - Go through the steps | Press the arrows, or F7 and F8. ▶ plays them all.
    - See why a step is right | Take the step, and press Why?
    - Read the algorithm as pseudocode | Take a step, and press Pseudocode.
    - Pick the pairs yourself | Press Choose the pair, and click two leaves with the same parent.
    - Save the steps | File ▸ Save the steps as.
    """),
    "Matrix": _topic("matrixPanel stageTabs", """
    - See the matrix | Click Matrix, beside Graph. It shows the matrix plus xI, at the playback's step.
    - Follow the row operations | ‹ and › take one at a time.
    """),
    "Spectrum": _topic("spectrumPanel", """
    - List the eigenvalues | Spectrum, beside Playback, has them under Values, from the largest down.
    - See an eigenvector | Click its eigenvalue.
    - Find the characteristic polynomial | Spectrum ▸ Polynomial.
    - Find the energy, rank or largest clique | Spectrum ▸ Energy and more.
    - Close in on one eigenvalue | Spectrum ▸ Bisection: choose its number, from the smallest,
      and press Bisect.
    - See whether two graphs are cospectral | Give each a tab with New,
      and choose Explore ▸ Compare documents.
    """),
    "Enlarged views": _topic("boardCard boardTabs", """
    - Fill the window with one view | Press Enlarge beside it, or choose View ▸ Large view.
    - Step through it | → and ←
    - Go back to the cotree and the graph | Esc
    """),
    "Files": _topic("documentTabs", """
    - Open a file | Press Open and choose one or several, or drop them on the window. Each file gets a tab.
    - Go on where you stopped | File ▸ Open recent.
    - Put a picture in your homework | Edit ▸ Copy a picture,
      or File ▸ Save a picture as PNG, PDF, SVG or TikZ.
    - Give the graph to another program | File ▸ Export the graph as data.
    """),
    "Lessons": _topic("lessonBar", """
    - Start a lesson | Learn ▸ Lessons.
    - Go on | Press Next. A page that sets a task waits until you have done it, or press Skip.
    - Hand it to the class | Teach ▸ Export a lesson writes a web page or a PDF.
    """),
    "Practice": _topic("practice", """
    - Start | Learn ▸ Practice. Choose the kind of exercise and its difficulty at the top.
    - Answer a step | Click two leaves with the same parent, choose the rule,
      type both values and press Check.
    - Get help | Show me gives the answer, and the exercise then counts as done with help.
    - Hand in your results | Save results writes a table. They are also kept for your next visit.
    """),
    "Worksheets": _topic("worksheets", """
    - Make worksheets | Teach ▸ Worksheets. Choose how many versions, and how many exercises of each kind.
    - Hand them out on paper | Save to print writes PDF or LaTeX.
    - Collect the answers as files | Save as a web page. Keep NAME-key.json, saved beside it, for marking.
    - Make the same worksheets again | Choose “an earlier key”, and type the key from the top of the answers.
      Choose the same exercises, difficulty and case too.
    """),
    "Marking": _topic("marks", """
    - Mark a class | Teach ▸ Mark answers. Choose the key, NAME-key.json, which was saved beside the web page.
      Then choose the folder with the files that the students handed in.
    - See where a student went wrong | Select the row, for the first slip in each exercise.
    - Find files that were not marked | They come first in the table, each with the reason.
    - Keep the marks | Save as CSV.
    """),
    "Exploring": _topic("families census compare", """
    - Build a graph of a known family | Explore ▸ Families.
    - Search all cographs of one order | Explore ▸ Census.
    - Compare two spectra | Explore ▸ Compare documents.
    """),
    "Presenting": _topic("", """
    - Start, and leave | F5, and Esc
    - Next step, or a lesson's next page | →, Space or PageDown
    - Back | ← or PageUp
    - The cotree, number line, matrix and other views | The digits
    - Another eigenvalue, or graph to compare with | + and −
    - Choose the pair | P
    - Ask the room, spotlight, blank, graph | A, S, B, G
    """),
}  # fmt: skip
GESTURES = ("Cotree", "Graph", "Both pictures", "Presenting")
"""The topics that are listed with the shortcuts."""

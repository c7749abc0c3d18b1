"""The terms that the window uses, each explained in a sentence."""

from __future__ import annotations

import re

_TERMS = {
    "Cograph": "A graph that can be built from single vertices by unions and joins alone.",
    "Cotree": "The recipe for a cograph: its leaves are the vertices, and each node above them "
    "takes the union or the join of the groups that hang from it.",
    "Union": "∪ puts groups of vertices side by side, with no edge between them.",
    "Join": "⊗ adds an edge from every vertex of each group to every vertex of the others.",
    "Siblings": "Leaves with the same parent in the cotree. They are twins in the graph.",
    "Twins": "Two vertices with the same neighbours, apart from each other. "
    "They are called coduplicates if they are adjacent, and duplicates if not.",
    "Induced path": "Four vertices a – b – c – d with just these three edges among them, a P4. "
    "A graph is a cograph exactly when it has none.",
    "Pendant": "A vertex with only one neighbour.",
    "Distance-hereditary": "Taken apart completely by removing twins and pendant vertices, one at a time. "
    "Cographs and trees are such graphs.",
    "Core": "What is left of a graph when no twins or pendant vertices remain to be removed. "
    "The cycle C5 is all core.",
    "Decomposition": "For a graph with no cotree, the order in which twins and pendant vertices leave, "
    "read from the leaves up. What they do not remove is boxed as the core.",
    "Pivot": "A value on the diagonal that is used to clear the rest of its row and column.",
    "Fill": "An entry that elimination puts where the graph has no edge. "
    "The pivots of a core leave fill behind, and twins and pendant vertices never do.",
    "Adjacency matrix": "The matrix A with a row and a column for each vertex: "
    "1 where two vertices share an edge, and 0 elsewhere.",
    "Eigenvalue": "A number λ with Av = λv for some vector v ≠ 0. A graph has as many as it has vertices.",
    "Eigenvector": "A number on each vertex, not all 0, that the matrix only multiplies by the eigenvalue λ. "
    "For A, the numbers on a vertex's neighbours add up to λ times its own. "
    "In the graph, positive entries are round and blue, and negative ones square and orange.",
    "Multiplicity": "How many times an eigenvalue occurs.",
    "Spectrum": "All the eigenvalues, each with its multiplicity.",
    "Inertia": "Three counts: how many eigenvalues are positive, how many zero and how many negative.",
    "Congruent": "Reached by doing the same operations on rows and on columns. "
    "Congruent matrices have other eigenvalues, but the same inertia.",
    "Diagonal": "The values left by the algorithm, one for each vertex. They are not eigenvalues, "
    "but their signs count the eigenvalues above, at and below −x.",
    "Bisection": "Closing in on one eigenvalue, by halving an interval and counting on each side.",
    "Energy": "The sum of the eigenvalues without their signs. "
    "For other matrices than A, the sum of their distances from their mean.",
    "Borderenergetic": "Not complete, yet with the same energy as the complete graph on as many vertices.",
    "Integral": "Every eigenvalue is a whole number.",
    "Threshold": "Built by adding one vertex at a time, joined either to all before it or to none.",
    "Cospectral": "Different graphs with the same spectrum.",
    "Rank": "How many eigenvalues are not zero.",
    "Clique": "A set of vertices that are all adjacent. "
    "In a cograph, the largest has as many vertices as colours are needed.",
    "Independent": "A set of vertices with no edge among them.",
    "Laplacian": "The matrix L = D − A, where D has the degrees on its diagonal. No eigenvalue is negative, "
    "and 0 occurs once for each component.",
    "Signless Laplacian": "The matrix Q = D + A, where D has the degrees on its diagonal.",
    "Normalised Laplacian": "The Laplacian with each entry divided by the square roots of the degrees "
    "of its row and its column. Its eigenvalues lie between 0 and 2.",
    "Seidel matrix": "It has −1 where two vertices are adjacent, 1 where they are not, "
    "and 0 on the diagonal.",
    "Distance matrix": "Each entry is the number of edges on a shortest path between its two vertices.",
    "Distance Laplacian": "The distance matrix with its signs changed, and its row sums on the diagonal. "
    "The distance signless Laplacian keeps the signs.",
    "Randić matrix": "The adjacency matrix with each entry divided by the square roots of the degrees "
    "of its two vertices.",
    "Eccentricity matrix": "The distance matrix, keeping only the entries that are the largest "
    "in their row or their column.",
    "Aα matrix": "The mixture αD + (1 − α)A of the degrees and the adjacency matrix.",
    "Sylvester's law": "Congruent symmetric matrices have the same inertia. "
    "This is why the signs of the diagonal count eigenvalues.",
    "Diagonalize": "The algorithm that makes A + xI diagonal, two sibling leaves at a time, "
    "working on the cotree alone.",
    "Row operation": "Adding a multiple of one row to another. The same is then done to the columns, "
    "so that the matrix stays congruent.",
    "Characteristic polynomial": "det(xI − A). Its roots are the eigenvalues.",
    "Interlace": "Two spectra interlace if their eigenvalues take turns along the number line, ties allowed.",
    "Gap": "The interval (−1, 0), in which the adjacency matrix of a cograph has no eigenvalue.",
    "Interval": "The numbers between two ends. A square bracket includes its end, and a round one does not.",
    "Surd": "A number made of fractions and one square root, such as (1 + √5)/2.",
    "Probe": "A point at which a bisection counts the eigenvalues on each side.",
    "Degree": "The number of neighbours of a vertex.",
    "Order": "The number of vertices of a graph.",
    "Leaf": "A node of the cotree with nothing under it. It stands for one vertex.",
    "Module": "A set of vertices that all have the same neighbours outside the set, "
    "such as those under one node of the cotree.",
    "Complement": "The graph on the same vertices with exactly the edges that this one lacks. "
    "In the cotree, unions and joins change places.",
    "Complete graph": "Kn: n vertices, every two of them adjacent. Its complement nK1 has no edge.",
    "Connected": "Any two vertices are linked by a path. The largest connected pieces are the components.",
    "Isolated vertex": "A vertex with no neighbour.",
    "Duplicate": "A twin that is not adjacent to its partner. The two hang from a union.",
    "Coduplicate": "A twin that is adjacent to its partner. The two hang from a join.",
    "Forest": "A graph with no cycle. A connected one is a tree.",
    "Weight": "The number that an edge puts in the matrix, in place of 1.",
    "Loop": "An edge from a vertex to itself: an entry on the diagonal of the adjacency matrix.",
    "Census": "A search through all the cographs with a given number of vertices.",
}
GLOSSARY = dict(sorted(_TERMS.items(), key=lambda entry: entry[0].lower().replace("α", " ")))
_OTHER_FORMS = {
    "Siblings": "sibling",
    "Twins": "twin",
    "Leaf": "leaf|leaves(?= with| under)",
    "Laplacian": "(?<!signless )(?<!normalised )(?<!distance )Laplacian",
    "Seidel matrix": "Seidel",
    "Randić matrix": "Randić",
    "Aα matrix": "Aα",
    "Sylvester's law": "Sylvester",
    "Interlace": "interlac(?:e|ing)",
    "Isolated vertex": "isolated",
    "Order": "order(?= [0-9])",
    "Induced path": "induced path|P4",
    "Congruent": "congruen(?:t|ce)",
    "Multiplicity": "multiplicit(?:y|ie)",
}


def explained(*terms: str) -> str:
    """These terms with their sentences, a paragraph each."""
    return "\n\n".join(f"{term}: {GLOSSARY[term]}" for term in terms)


def terms_in(text: str) -> list[str]:
    """The terms that a text uses, in the order in which it uses them."""
    found = {term: re.search(rf"\b(?:{_OTHER_FORMS.get(term, term)})s?\b", text, re.I) for term in GLOSSARY}
    return [term for _, term in sorted((match.start(), term) for term, match in found.items() if match)]

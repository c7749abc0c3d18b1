"""The graph matrices that a fold can count: one value on edges, one on non-edges, and any diagonal."""

from enum import StrEnum

from cograph_gui.engine.errors import CographError, excerpt

DISCONNECTED = "The distance matrix needs a connected graph, and this one has several components."


class Matrix(StrEnum):
    """A symmetric matrix of a graph, by its name on the command line."""

    ADJACENCY = "adjacency"
    LAPLACIAN = "laplacian"
    SIGNLESS = "signless"
    NORMALIZED = "normalized"
    SEIDEL = "seidel"
    DISTANCE = "distance"

    @classmethod
    def named(cls, name: object) -> "Matrix":
        """The matrix of this name, or an error that lists the names."""
        try:
            return cls(str(name))
        except ValueError:
            raise CographError(f"{excerpt(str(name))} is not a matrix. Use {', '.join(cls)}.") from None

    @property
    def label(self) -> str:
        """Its name in a sentence."""
        return _TABLE[self][0]

    @property
    def weights(self) -> tuple[int, int]:
        """The entry on an edge and on a non-edge."""
        return _TABLE[self][1]

    @property
    def has_degrees(self) -> bool:
        """Whether its diagonal holds the degrees rather than zeros."""
        return self in (Matrix.LAPLACIAN, Matrix.SIGNLESS, Matrix.NORMALIZED)


_TABLE = {
    Matrix.ADJACENCY: ("adjacency", (1, 0)),
    Matrix.LAPLACIAN: ("Laplacian", (-1, 0)),
    Matrix.SIGNLESS: ("signless Laplacian", (1, 0)),
    Matrix.NORMALIZED: ("normalised Laplacian", (-1, 0)),
    Matrix.SEIDEL: ("Seidel", (-1, 1)),
    Matrix.DISTANCE: ("distance", (1, 2)),
}

"""Cograph Lab: locate the eigenvalues of cographs, exactly and in linear time.

>>> import cograph_gui
>>> cograph_gui.inertia("2K2 * K3")
Inertia(positive=2, zero=0, negative=5)
"""

# ruff: noqa: F405
from typing import TYPE_CHECKING

__version__ = "0.2.0"
__all__ = [
    "CographError", "CographWarning", "Cotree", "Counts", "Eigenvalue", "Eigenvector", "Extremal", "Family",
    "Inertia", "LimitError", "NotACographError", "Playback", "Spectrum", "Step", "census", "charpoly", "core",
    "cospectral_classes", "cotree", "count", "count_interval", "diagonal", "eigenvectors", "expression",
    "extremal", "family", "find_p4", "inertia", "is_cograph", "playback", "read", "spectrum",
    "steps", "to_networkx", "to_sympy",
]  # fmt: skip

if TYPE_CHECKING:
    from cograph_gui.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        """The API loads on first use, so that the window and the command line do not wait for it."""
        if name not in __all__:
            raise AttributeError(f"module 'cograph_gui' has no attribute {name!r}")
        from cograph_gui import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]

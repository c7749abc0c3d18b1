"""The program's version and how to cite it, for `--version` and the About box."""

from argparse import SUPPRESS, Action, ArgumentParser

from cograph_gui import __version__

PROGRAM = f"Cograph Lab, version {__version__} (computer program)."
PAPER = (
    "D. P. Jacobs, V. Trevisan and F. C. Tura, Eigenvalue location in cographs, "
    "Discrete Appl. Math. 245 (2018), 220-235. arXiv:1609.04477."
)
HOW_TO_CITE = f"Cite the program as:\n{PROGRAM}\n\nCite its algorithm as:\n{PAPER}"


class _Version(Action):
    """argparse's own action would run the lines together. The first line is for scripts to read."""

    def __call__(self, parser: ArgumentParser, *_: object) -> None:  # type: ignore[override]
        print(f"Cograph Lab {__version__}\n\n{HOW_TO_CITE}")
        parser.exit()


def add_version_flag(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--version", action=_Version, nargs=0, default=SUPPRESS, help="show the version and how to cite it"
    )

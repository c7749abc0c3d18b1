"""The calls of all releases together. A release is named by its commit, and adds a file of calls."""

from . import calls_afde4ad, calls_f87172f

RELEASES = {"f87172f": calls_f87172f, "afde4ad": calls_afde4ad}
"""Oldest first."""


def listed(kind, until=None):
    """The calls of one kind that a release answered: its own and those of earlier ones. By default, all."""
    found = []
    for name, release in RELEASES.items():
        found += getattr(release, kind)
        if name == until:
            break
    return list(dict.fromkeys(found))


def _merged(kind):
    return {key: value for release in RELEASES.values() for key, value in getattr(release, kind).items()}


FILES, FIELDS = _merged("FILES"), _merged("FIELDS")
OBJECTS = calls_f87172f.OBJECTS  # afde4ad added none

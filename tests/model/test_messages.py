"""What is sent to a worker arrives as it was, and a long tuple of names goes in a few pieces."""

import pytest

from cograph_gui.model.work.messages import Packer, Unpacker

NAMES = tuple(f"n{number}" for number in range(50_000))


def sent(value, name_of=lambda _: None):
    return Unpacker(b"".join(Packer(name_of).pack(value)), str).load()


@pytest.mark.parametrize("odd", ["", "a\0b", "two\nlines", "\ud800", "é", 7])
def test_a_long_tuple_arrives_unchanged(odd):
    names = (odd, *NAMES, odd)
    first, second = sent([names, names])
    assert first == names and second is first


def test_names_are_not_looked_at_one_by_one():
    asked = []
    assert sent(NAMES, asked.append) == NAMES
    assert len(asked) < 200

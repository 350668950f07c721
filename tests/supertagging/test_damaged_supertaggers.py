"""A damaged file is refused when it is read, and never fails later."""

import base64
import copy
import struct

import pytest
from telescope_corpus import tag, trained

from engine.learning.supertagging import Supertaggers

REMOVED = object()


def changed(path, value):
    data = parent = copy.deepcopy(trained().as_json())
    for key in path[:-1]:
        parent = parent[key]
    if value is REMOVED:
        del parent[path[-1]]
    else:
        parent[path[-1]] = value
    return data


def paths(data, path=()):
    """Every part of the data; of a list of plain values, the first."""
    keys = data if isinstance(data, dict) else range(len(data)) if isinstance(data, list) else []
    for key in keys:
        if not key or isinstance(data, dict) or isinstance(data[key], dict):
            yield (*path, key)
            yield from paths(data[key], (*path, key))


def halves(*values):
    return base64.b64encode(struct.pack(f"<{len(values)}e", *values)).decode()


PART_BIAS = ("network", "arrays", "part bias", "float16")


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("words",), REMOVED, "should have “words”"),
        (("words", "counts", 0), -1, "counts of the table “words” should lie between 1 and"),
        (("words", "counts", 0), True, "should be a list of whole numbers"),
        (("arcs", "counts", 0), float("nan"), "should be a list of whole numbers"),
        (("arcs", "counts", 0), REMOVED, "one row for each count"),
        (("supertags", "columns", 1, "rows", 0), 99, "rows in column 2 of the table “supertags”"),
        (("directions", "columns", 2, "values", 0), -1, "should lie between 0 and"),
        (("network", "supertags", 0), REMOVED, "“supertag” should have the shape"),
        (PART_BIAS, "é!", "should be base64"),
        (PART_BIAS, halves(0, 0, 0), "should hold 4 numbers"),
        (PART_BIAS, halves(0, 0, float("nan"), 0), "only finite numbers"),
        (PART_BIAS, halves(0, 0, 0, float("-inf")), "only finite numbers"),
    ],
)
def test_the_message_says_what_is_wrong(path, value, message):
    with pytest.raises(ValueError, match=message):
        Supertaggers.from_json(changed(path, value))


def test_the_largest_finite_weights_still_give_probabilities():
    taggers = Supertaggers.from_json(changed(PART_BIAS, halves(65504, -65504, 0, 0)))
    assert tag("network", "John", taggers).parts_of_speech == [{"D": 1.0}]


@pytest.mark.parametrize("value", [REMOVED, None, 0, 1, 10**12, 10**400, 0.5, "", "\n", [], {}])
def test_any_change_is_refused_or_harmless(value):
    refused = 0
    for path in paths(trained().as_json()):
        try:
            taggers = Supertaggers.from_json(changed(path, value))
        except ValueError as error:
            assert str(error).startswith("the supertaggers are damaged: ")
            refused += 1
            continue
        for kind in taggers.kinds:
            for weights in tag(kind, "John saw a man with the telescope", taggers).weights:
                assert min(weights.values()) > 0
                assert sum(weights.values()) == pytest.approx(1)
    assert refused > 100

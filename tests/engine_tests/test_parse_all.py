"""Many sentences, here and on executors."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import islice, repeat

import pytest
from examples import fixture

import engine

SENTENCES = ["John saw Kim" + " with dogs" * n for n in (4, 0, 3, 1)]
SENTENCES += ["dogs sleeps", "wug", "", ["Kim", "sleeps"]]


def timeless(records):
    return [record | {"seconds": 0} for record in records]


@pytest.fixture(scope="module", params=["threads", "processes"])
def executor(request):
    if request.param == "threads":
        pool = ThreadPoolExecutor(4)
    else:
        pool = ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))
    with pool:
        yield pool


def test_records_are_those_of_parse():
    loaded = fixture("small.toml")
    records = timeless(engine.parse_all(loaded, SENTENCES, limit=3))
    assert [record["count"] for record in records] == [42, 1, 14, 2, 0, 0, 0, 1]
    assert records == timeless(engine.parse(loaded, s).as_json(3) for s in SENTENCES)


def test_executor_gives_the_same_records_in_order(executor):
    expected = timeless(engine.parse_all(fixture("small.toml"), SENTENCES * 3))
    records = engine.parse_all(fixture("small.toml"), SENTENCES * 3, executor=executor, ahead=5)
    assert timeless(records) == expected


def test_grammars_that_share_an_executor_stay_apart(executor, grammar):
    grammars = [grammar(f"""initial.t = '(S (X{n} "x"))'""") for n in range(7)]
    streams = [engine.parse_all(g, ["x"] * 3, executor=executor, ahead=1) for g in grammars]
    for records in zip(*streams, strict=True):
        assert [r["parses"][0]["derived"] for r in records] == [f"(S (X{n} x))" for n in range(7)]


def test_endless_input_is_read_as_needed(executor):
    records = engine.parse_all(engine.load("counting"), repeat("a b c d"), executor=executor)
    assert [record["count"] for record in islice(records, 3)] == [1, 1, 1]


def test_sentence_past_a_limit_does_not_stop_the_rest(executor):
    options = {"limits": engine.Limits(words=2), "start": "NP", "executor": executor}
    refused, parsed = engine.parse_all(fixture("small.toml"), ["Kim with dogs", "Kim"], **options)
    assert (refused["count"], parsed["count"]) == (None, 1)
    assert "--max-words" in refused["explanation"]


def test_one_string_is_no_batch():
    with pytest.raises(TypeError, match="list of sentences"):
        engine.parse_all(engine.load("copy"), "a a")

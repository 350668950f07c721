"""Other people's grammars give the answers that their own tools give."""

import csv

import engine


def test_tulipac_grammars_give_altos_answers(data, cases):
    with (cases / "peer-answers.tsv").open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["answered by"] == "Alto"]
    assert rows
    for row in rows:
        result = engine.parse(
            engine.load(data / row["grammar"].removeprefix("data/")), row["sentence"]
        )
        assert result.count == int(row["count"]), row["sentence"]
        if row["derived"]:
            assert result[0].derived == row["derived"]


def test_sixteen_phrases_are_counted_and_indexed(cases):
    grammar = engine.load(cases / "pp-attachment.tag")
    result = engine.parse(grammar, "John saw the man" + " with the telescope" * 16)
    assert result.count == 129_644_790
    assert result[-1].as_json() == result[129_644_789].as_json() != result[0].as_json()
    assert result.semantic_arcs()[2, "0", 1] == 129_644_790

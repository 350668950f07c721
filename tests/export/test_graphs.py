import json
import math
from functools import cache

import networkx
import pytest

import engine
from workbench.figures.export import graphs

AMBIGUOUS = "John saw a man with the telescope with the telescope with a man"
CYCLIC = """format = 1
[initial]
word = '(S+)'
again = '(S S!)'
[lexicon]
a = ["word"]
"""


def derivations(graph):
    """A sum over the *or* edges, and a product over the *and* edges."""

    @cache
    def count(node):
        below = [count(tip) for _, tip in graph.out_edges(node)]
        return sum(below) if graph.nodes[node]["kind"] == "item" else math.prod(below)

    return sum(count(node) for node, is_goal in graph.nodes(data="goal") if is_goal)


@pytest.mark.parametrize("name", ["telescope", "english", "english-ccg"])
def test_a_forest_has_as_many_derivations_as_the_sentence_has_parses(draw, name):
    grammar = engine.load(name)
    sentences = [*grammar.examples[:3], *[AMBIGUOUS] * (name != "english-ccg")]
    with open("sentences.txt", "w", encoding="utf-8") as file:
        file.write("\n".join(sentences))
    draw(name, "--sentences", "sentences.txt", "--what", "forest", "--out", "f.graphml")
    for n, sentence in enumerate(sentences, 1):
        count = engine.parse(grammar, sentence).count
        assert derivations(networkx.read_graphml(f"f-{n}.graphml")) == count > 0


def test_infinitely_many_parses_make_a_cycle_and_a_wordless_tree_has_a_node(draw, write):
    for what in ("forest", "dependencies"):
        for name in (f"{what}.graphml", f"{what}.svg"):
            assert draw(write(CYCLIC), "a", "--what", what, "--parse", 2, "--out", name)[0] == 0
    assert not networkx.is_directed_acyclic_graph(networkx.read_graphml("forest.graphml"))
    labels = dict(networkx.read_graphml("dependencies.graphml").nodes(data="label"))
    assert sorted(labels.values()) == ["a", "ε again"]


@pytest.mark.parametrize("name", ["english", "english-ccg"])
def test_the_dependency_graph_has_the_arcs_of_the_parse(draw, name):
    grammar = engine.load(name)
    parse = engine.parse(grammar, grammar.examples[0])[0]
    draw(name, grammar.examples[0], "--what", "dependencies", "--out", "d.graphml")
    graph = networkx.read_graphml("d.graphml")
    at = dict(graph.nodes(data="position"))
    arcs = [(own["kind"], at[a], own["label"], at[b]) for a, b, own in graph.edges(data=True)]
    expected = [(kind, *arc) for kind in ("syntactic", "semantic") for arc in getattr(parse, kind)]
    assert sorted(arcs) == sorted(expected)
    assert [at[node] for node, is_main in graph.nodes(data="main") if is_main] == [parse.main]


def test_labels_stay_text_for_networkx_and_graphviz(draw, awkward, tool):
    words = ["50%_#", "树", "[x]", "a,b=c", '\\x{}~^$"', "&amp;", "\\N", "end\\", "a\x02b"]
    grammar, sentence = awkward(words)
    expected = sentence.replace("\x02", "\\x02").split()
    for name in ("d.graphml", "d.dot"):
        draw(grammar, sentence, "--tokenized", "--what", "dependencies", "--out", name)
    assert [own for _, own in networkx.read_graphml("d.graphml").nodes(data="label")] == expected
    nodes = json.loads(tool("dot", "-Tjson", "d.dot"))["objects"]
    assert [op["text"] for node in nodes for op in node["_ldraw_"] if "text" in op] == expected
    draw(grammar, sentence, "--tokenized", "--what", "forest", "--out", "f.dot")
    assert "&lt;b&gt;" in tool("dot", "-Tsvg", "f.dot")


def test_a_forest_past_the_limit_is_refused_but_can_be_drawn_folded(draw, tmp_path, monkeypatch):
    monkeypatch.setattr(graphs, "MOST_NODES", 100)
    status, _, err = draw("telescope", AMBIGUOUS, "--what", "forest", "--out", "f.dot")
    assert status == 2 and "take 100 at most" in err and not list(tmp_path.iterdir())
    sentence = "John saw a man" + " with a man" * 12
    assert draw("telescope", sentence, "--what", "forest", "--out", "f.svg")[0] == 0
    assert ">…<" in (tmp_path / "f.svg").read_text("utf-8")

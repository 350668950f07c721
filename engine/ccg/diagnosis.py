"""Why a sentence has no CCG derivation."""

from itertools import pairwise

from engine.ccg.categories import BACKWARD, FORWARD, Category
from engine.ccg.run import CcgRun
from engine.deduction.chart import NONE, unwatched
from engine.deduction.forest import Forest
from engine.deduction.ranking import ProofStep, Ranking
from engine.wording import listed, quoted, unknown_words

_MOST_NAMED = 8


def fragments(run: CcgRun) -> list[int]:
    """The fewest items that cover the known words, and of those the most nearly complete."""
    items = run.chart.items

    def lack(item: int) -> int:
        own = items[item].constituent
        return len(own.category.spine()) + 2 * own.layer + own.is_conjunct

    best: list[tuple[int, int, list[int]]] = [(0, 0, [])]
    for l in range(1, len(run.tokens) + 1):
        options = [best[-1]] * (not run.cells[l - 1, l])
        for i in range(l):
            if (item := min(run.cells[i, l], key=lack, default=NONE)) != NONE:
                options.append((best[i][0] + 1, best[i][1] + lack(item), [*best[i][2], item]))
        best.append(min(options))
    return best[-1][2]


def proof_of(run: CcgRun, item: int) -> list[ProofStep]:
    """One of its smallest."""
    forest = Forest(run.chart.proofs, range(len(run.chart.items)), [item], unwatched)
    return Ranking(forest, lambda _: 0, lambda _: 1, int).proof(0)


def explain(run: CcgRun) -> str:
    if not run.tokens:
        return "The sentence is empty."
    if run.unknown:
        return unknown_words([run.tokens[p] for p in run.unknown], run.grammar.lexicon.entries)
    pieces = [run.chart.items[item] for item in fragments(run)]
    starts = listed(list(map(str, run.starts)), "or")
    if len(pieces) == 1:
        return f"The words form a whole {pieces[0].constituent}, but the start is {starts}."
    named = [f"{own.constituent} {quoted(run.sentence.text(own.i, own.l))}" for own in pieces]
    said = [f"No {starts} covers all the words."]
    said.append(f"The largest fragments are {listed(named, most=_MOST_NAMED)}.")
    for left, right in pairwise(pieces):
        said += _clash(left.constituent.category, right.constituent.category)
    return " ".join(said[:4])


def _clash(left: Category, right: Category) -> list[str]:
    """Where one would apply to the other but for a feature."""
    for slash, own, other in ((FORWARD, left, right), (BACKWARD, right, left)):
        if own.name != slash:
            continue
        if [node.name for node in own.argument.walk()] == [node.name for node in other.walk()]:
            for wanted, found in zip(own.argument.walk(), other.walk(), strict=True):
                both = wanted.features | found.features
                if len(dict(both)) < len(both):
                    return [f"{own} needs {wanted} where its neighbour has {found}."]
    return []

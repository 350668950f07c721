"""Why a sentence has no parse, in the order that the passes could have failed."""

from typing import NamedTuple

from engine.deduction.chart import NONE, Watch, unwatched
from engine.grammar.trees import Kind, Mark
from engine.tag.clashes import clashes_of, fails, start_clashes
from engine.tag.closest import Closest, closest, largest_phrases
from engine.tag.passes import Passes
from engine.tag.plan import FINISHED_INITIAL, GROWING, Phase
from engine.tag.rules import Item
from engine.tag.run import Run
from engine.tag.selection import Instance, Selection
from engine.wording import listed, quoted, suggestion, unknown_words

_MOST_REASONS = 3


class Diagnosis(NamedTuple):
    text: str
    closest: Closest | None = None
    """If only features are in the way."""


def explain(run: Run, watch: Watch = unwatched) -> str:
    return diagnose(run, watch).text


def diagnose(run: Run, watch: Watch) -> Diagnosis:
    if not run.sentence.tokens:
        return Diagnosis("The sentence is empty.")
    if unknown := unknown_positions(run):
        return Diagnosis(_unknown_words(run, unknown))
    initial = {t.root.label for t in run.grammar.trees.values() if t.kind is Kind.INITIAL}
    if initial.isdisjoint(run.starts):
        hint = suggestion(run.start, initial)
        return Diagnosis(f"No initial tree has the start label {quoted(run.start)}{hint}.")
    if not run.shared.roots:
        return Diagnosis(_no_fit(run))
    text, near = _clash(run, watch)
    return Diagnosis(f"{text} {_cramped(run, near)}".rstrip(), near)


def explain_clash(run: Passes, watch: Watch) -> str:
    return _clash(run, watch)[0]


def _clash(run: Passes, watch: Watch) -> tuple[str, Closest]:
    near = closest(run, run.shared, watch)
    places = "; or ".join((near.reasons or _furthest_clashes(run))[:_MOST_REASONS])
    text = f"The trees fit together, but their features clash: {places}."
    return f"{text} In the closest derivation, {near.describe()}.", near


def _cramped(run: Run, near: Closest) -> str:
    """A word may clash with its tree only because a better one found no words for a site."""
    placed = {(instance.position, instance.tree) for instance in run.instances}
    for use, node, is_lexical, *_ in (
        own for conflict in near.conflicts for own in conflict.origins
    ):
        if use and use.position is not None and not is_lexical and node in use.tree.trunk(use.head):
            p = use.position
            others = [
                own
                for own in run.selector.selections(run.sentence.spellings[p], run.sentence.tags[p])
                if (own.tree.kind, own.tree.root.label) == (use.tree.kind, use.tree.root.label)
                and (p, own.tree) not in placed
                and not (own.tree.words or own.fillers or own.tree.marked(Mark.EMPTY))
            ]
            if best := min(others, key=lambda own: len(own.tree.nodes), default=None):
                return f"Or, for {quoted(use.word)}, {best.tree} needs {lack(run, p, best)}."
    return ""


def unknown_positions(run: Run) -> list[int]:
    sentence = run.sentence
    return [
        position
        for position, spellings in enumerate(sentence.spellings)
        if not any(map(run.grammar.knows, spellings))
        and not run.selector.selections(spellings, sentence.tags[position])
    ]


def guessed_positions(run: Run) -> list[int]:
    if not run.grammar.lexicon.defaults:
        return []
    unlisted = (
        p for p, own in enumerate(run.sentence.spellings) if not any(map(run.grammar.knows, own))
    )
    return sorted(set(unlisted) - set(unknown_positions(run)))


def _unknown_words(run: Run, positions: list[int]) -> str:
    lexicon = run.grammar.lexicon
    known = [*lexicon.forms, *(lexicon.morphology or lexicon.entries), *run.grammar.fixed_words]
    return unknown_words([run.sentence.tokens[position] for position in positions], known)


def _furthest_clashes(run: Passes) -> list[str]:
    """The clashes of the derivations that got furthest."""
    chart = run.chart

    def words_covered(item: int) -> int:
        i, j, k, l = run.extent(item)
        return l - i - (k - j)

    assert run.refinement is not None
    # A clash matters only if it leaves its item with no reading at all.
    dead = [item for item in run.shared.order if not run.refinement.parts[item]]
    reasons = start_clashes(run)[:1]
    for width in sorted({words_covered(item) for item in dead}, reverse=True):
        reasons += sorted(
            {
                clash.message
                for item in dead
                if words_covered(item) == width
                for _, _, step, _ in chart.proofs[item]
                if fails(run, step)
                for clash in clashes_of(run, step)
            }
        )
        if len(reasons) >= _MOST_REASONS:
            break
    return list(dict.fromkeys(reasons))


def _no_fit(run: Run) -> str:
    n = len(run.tokens)
    covered = [False] * n
    whole = set()
    furthest: dict[int, Item] = {}  # By instance.
    for item in run.chart.items:
        g, slot, i, j, k, l = item
        if g == NONE:
            for first, end in ((i, l),) if j == NONE else ((i, j), (k, l)):
                covered[first:end] = [True] * (end - first)
            if slot.role == FINISHED_INITIAL and (i, l) == (0, n):
                whole.add(slot.label)
        elif (p := run.instances[g].position) is not None and (
            slot.role == GROWING or (slot.phase is Phase.OBLIGED and i <= p < l)
        ):
            furthest[g] = max(item, furthest.get(g, item), key=_progress)
    starts = listed(run.starts, "or")
    if whole:
        labels = listed(sorted(whole), "or")
        return f"The words form a whole {labels}, but the start label is {starts}."
    parts = [f"No {starts} covers all the words."]
    reasons = [_left_out(run, p, furthest) for p in range(n) if not covered[p]]
    parts += [reason for reason in dict.fromkeys(reasons) if reason][:_MOST_REASONS]
    pieces = []
    for own in largest_phrases(run):
        labels = "/".join(sorted(run.chart.items[item][1].label for item in own))
        pieces.append(f"{labels} {quoted(' '.join(run.words(own[0])))}")
    if pieces:
        parts.append(f"The largest phrases found, features aside: {listed(pieces)}.")
    return " ".join(parts)


def _left_out(run: Run, position: int, furthest: dict[int, Item]) -> str:
    """A word with no tree of its own is left out because the trees that would take it are stuck."""
    word = run.sentence.spellings[position]
    has_trees = bool(run.selector.selections(word, run.sentence.tags[position]))

    def takes(instance: Instance) -> bool:
        if has_trees:
            return instance.position == position
        is_further = any(position in places for places in instance.further.values())
        return is_further or any(own in word for own in instance.tree.words)

    items = [item for g, item in furthest.items() if takes(run.instances[g])]
    item = max(items, key=_progress, default=None)
    anchor = run.instances[item[0]].position if item else None
    return stuck(run, position if anchor is None else anchor, item)


def _progress(item: Item) -> tuple[int, bool]:
    return item[5] - item[2], item[1].role == GROWING


def stuck(run: Run, position: int, item: Item | None) -> str:
    """What keeps every tree of a word from being finished, as its most advanced tree shows it."""
    sentence = run.sentence
    word = quoted(sentence.tokens[position])
    if item is not None:
        g, slot, i, _, _, l = item
        tree = run.instances[g].tree
        if slot.phase is Phase.OBLIGED:
            return f"For {word}, a tree must adjoin at {tree.nodes[slot.node]} in {tree}."
        wanted = slot.sibling
        side = "after" if wanted.rightward else "before"
        needed = tree.nodes[wanted.corner.node]
        return f"For {word}, {tree} needs {needed} {side} {quoted(sentence.text(i, l))}."
    selections = run.selector.selections(sentence.spellings[position], sentence.tags[position])
    if not selections:
        return f"{word} anchors no tree, and no other word's tree takes it here."
    smallest = min(
        selections, key=lambda s: (len(s.tree.words) + len(s.fillers), len(s.tree.nodes))
    )
    needs = lack(run, position, smallest)
    return f"For {word}, {smallest.tree} needs {needs}." if needs else ""


def lack(run: Run, position: int, selection: Selection) -> str:
    """Why a selected tree never entered the chart."""
    tree, sentence = selection.tree, run.sentence
    missing = [word for word in tree.words if word not in sentence.positions]
    missing += [f.words[0] for _, f in selection.fillers if not run.selector.fill(f, sentence)]
    if missing:
        return listed([quoted(word) for word in missing])
    plan = run.selector.plan(selection, position)
    is_short_left = plan.start.need_left > position
    if not is_short_left and position + plan.start.need_right < len(sentence.tokens):
        return ""
    side = range(plan.start.node) if is_short_left else range(plan.start.node + 1, len(tree.nodes))
    leaves = [tree.nodes[n] for n in side if plan.widths[n] or tree.nodes[n].mark is Mark.FOOT]
    return f"{listed([str(leaf) for leaf in leaves])} {'before' if is_short_left else 'after'} it"

"""Why a sentence has no parse, in the order that the passes could have failed."""

from engine.deduction.chart import NONE, Watch, unwatched
from engine.errors import LimitError
from engine.grammar.trees import Kind, Mark
from engine.tag.clashes import clashes_of, fails, start_clashes
from engine.tag.near_misses import near_misses
from engine.tag.passes import Passes
from engine.tag.plan import FINISHED_INITIAL, GROWING, Phase
from engine.tag.rules import Item
from engine.tag.run import Run
from engine.tag.selection import Selection
from engine.wording import listed, quoted, suggestion

_MOST_REASONS = 3


def explain(run: Run, watch: Watch = unwatched) -> str:
    if not run.sentence.tokens:
        return "The sentence is empty."
    if unknown := unknown_positions(run):
        return _unknown_words(run, unknown)
    initial = {t.root.label for t in run.grammar.trees.values() if t.kind is Kind.INITIAL}
    if run.start not in initial:
        return (
            f"No initial tree has the start label {quoted(run.start)}"
            f"{suggestion(run.start, initial)}."
        )
    if not run.shared.roots:
        return _no_fit(run)
    return explain_clash(run, watch)


def explain_clash(run: Passes, watch: Watch) -> str:
    try:
        reasons = near_misses(run, watch)
    except LimitError:
        reasons = []
    shown = (reasons or _furthest_clashes(run))[:_MOST_REASONS]
    return f"The trees fit together, but their features clash: {'; or '.join(shown)}."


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
    words = list(dict.fromkeys(run.sentence.tokens[position] for position in positions))
    lexicon = run.grammar.lexicon
    known = [*lexicon.forms, *(lexicon.morphology or lexicon.entries), *run.grammar.fixed_words]
    named = [
        quoted(word) + (suggestion(word, (k for k in known if k != word)) if rank < 3 else "")
        for rank, word in enumerate(words)
    ]
    return f"Unknown word{'s' * (len(words) > 1)}: {listed(named, most=20)}."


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
    sentence, n = run.sentence, len(run.sentence.tokens)
    covered = [False] * n
    phrases: dict[tuple[int, int], set[str]] = {}
    furthest: dict[int, Item] = {}
    for item in run.chart.items:
        g, slot, i, j, k, l = item
        if g == NONE:
            for first, end in ((i, l),) if j == NONE else ((i, j), (k, l)):
                covered[first:end] = [True] * (end - first)
            if slot.role == FINISHED_INITIAL and l > i:
                phrases.setdefault((i, l), set()).add(slot.label)
        elif (p := run.instances[g].position) is not None and (
            slot.role == GROWING or (slot.phase is Phase.OBLIGED and i <= p < l)
        ):
            furthest[p] = max(item, furthest.get(p, item), key=_progress)
    if whole := phrases.get((0, n)):
        labels = listed(sorted(whole), "or")
        return f"The words form a whole {labels}, but the start label is {run.start}."
    parts = [f"No {run.start} covers all the words."]
    stuck = [_stuck(run, p, furthest.get(p)) for p in range(n) if not covered[p]]
    parts += [reason for reason in stuck if reason][:_MOST_REASONS]
    pieces = []
    taken: set[int] = set()
    for i, l in sorted(phrases, key=lambda span: (span[0] - span[1], span)):
        if taken.isdisjoint(range(i, l)):
            taken.update(range(i, l))
            pieces.append((i, f"{'/'.join(sorted(phrases[i, l]))} {quoted(sentence.text(i, l))}"))
    if pieces:
        largest = listed([text for _, text in sorted(pieces)])
        parts.append(f"The largest phrases found, features aside: {largest}.")
    return " ".join(parts)


def _progress(item: Item) -> tuple[int, bool]:
    return item[5] - item[2], item[1].role == GROWING


def _stuck(run: Run, position: int, item: Item | None) -> str:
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
    lack = _lack(run, position, smallest)
    return f"For {word}, {smallest.tree} needs {lack}." if lack else ""


def _lack(run: Run, position: int, selection: Selection) -> str:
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

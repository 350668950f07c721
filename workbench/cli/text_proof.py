"""A CCG derivation for a terminal: the words, then a rule's line over each category."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from workbench.cli.text_tree import columns, line_of, outlined

_GAP = 2


def proof(
    constituents: list[dict[str, Any]], tokens: Sequence[str], most_columns: int
) -> list[str]:
    """`constituents` are as JSON has them. It is an outline if the proof would be too wide."""
    widths = [columns(token) + _GAP for token in tokens]
    levels = [0] * len(constituents)
    for number, own in reversed(list(enumerate(constituents))):
        first, last = own["span"]
        needed = max(columns(own["category"]), len(own["rule"] or "") + 1) + _GAP
        widths[last - 1] += max(0, needed - sum(widths[first - 1 : last]))
        if own["parent"] is not None:
            levels[own["parent"]] = max(levels[own["parent"]], levels[number] + 1)
    posts = [0, *accumulate(widths)]
    if posts[-1] - _GAP > most_columns:
        return _outline(constituents, tokens)

    def centred(text: str, i: int, l: int) -> tuple[int, str]:
        return (posts[i] + posts[l] - _GAP - columns(text)) // 2, text

    lines = [line_of([centred(token, at, at + 1) for at, token in enumerate(tokens)])]
    for level in range(levels[0] + 1):
        rules, categories = [], []
        for own in (own for own, at in zip(constituents, levels, strict=True) if at == level):
            i, l = own["span"][0] - 1, own["span"][1]
            rules.append((posts[i], (own["rule"] or "").rjust(posts[l] - posts[i] - _GAP, "─")))
            categories.append(centred(own["category"], i, l))
        lines += [line_of(rules), line_of(categories)]
    return lines


def _outline(constituents: list[dict[str, Any]], tokens: Sequence[str]) -> list[str]:
    return outlined(
        [
            (
                f"{own['category']}  {own['rule'] or tokens[own['span'][0] - 1]}",
                -1 if own["parent"] is None else own["parent"],
            )
            for own in constituents
        ]
    )

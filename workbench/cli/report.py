"""One sentence's result as text for a person."""

import math
import shutil
from collections import Counter
from typing import Any

from engine.batch import Record
from engine.grammar.trees import Kind
from engine.wording import counted, duration, listed, logged, quoted
from workbench.cli.text_proof import proof
from workbench.cli.text_tree import TextTree, drawn, outlined, read_brackets


def report(record: Record) -> str:
    lines, total, parses = _heading(record, "parse"), _total(record), record["parses"]
    for number, parse in enumerate(parses, 1):
        score = parse["score"]
        scored = (
            ""
            if score is None
            else f": score {logged(-math.inf if isinstance(score, str) else score)}"
        )
        lines += ["", f"Parse {number}{scored}"] if total != 1 or scored else []
        lines += _indented(parse, record["tokens"])
    return "\n".join(lines + _ending(total, len(parses)))


def translation_report(record: Record) -> str:
    """Each sentence once, and the trees of the first alone."""
    lines, translations = _heading(record, "translation"), record["translations"]
    for text, times in Counter(translation["text"] for translation in translations).items():
        lines.append(f"  {text}" + f"  ({times} derivations)" * (times > 1))
    for first in translations[:1]:
        lines += _indented(first, first["tokens"])
    return "\n".join(lines + _ending(_total(record), len(translations)))


def _total(record: Record) -> int | float:
    return math.inf if record["count"] == "infinite" else record["count"] or 0


def _heading(record: Record, result: str) -> list[str]:
    sentence = " ".join(record["tokens"])
    if record["count"] is None:
        return [f"{sentence[:80]}: refused"]
    words = [quoted(record["tokens"][position - 1]) for position in record["guessed"]]
    guesses = [f"  Not in the lexicon, so guessed: {listed(words)}"] if words else []
    if record["count"] == 0:
        return [f"{sentence}: no {result}", f"  {record['explanation']}", *guesses]
    tally = f"{counted(_total(record), result)} ({duration(record['seconds'])})"
    if tags := record.get("supertags"):
        kept = f"{tags['kept']:,} of {counted(tags['offered'], 'tree')}"
        guesses.append(f"  The {tags['supertagger']} supertagger kept {kept}.")
    return [f"{sentence}: {tally}", *guesses]


def _ending(total: int | float, shown: int) -> list[str]:
    more = ["", f"Showing the first {shown}; --limit N shows more."] * (total > shown)
    return [*more, ""] if shown else []


def _indented(parse: dict[str, Any], tokens: list[str]) -> list[str]:
    width = shutil.get_terminal_size((120, 24)).columns - 2
    return [f"  {line}".rstrip() for line in _parse(parse, tokens, width)]


def _parse(parse: dict[str, Any], tokens: list[str], width: int) -> list[str]:
    def word(position: int | None) -> str:
        if position is None:
            return "ε"
        token = tokens[position - 1]
        return token if tokens.count(token) == 1 else f"{token}({position})"

    if "categories" in parse:
        marks = ["" if reach == "local" else f"  ({reach})" for reach in parse["reach"]]
        return [
            "",
            *proof(parse["derivation"]["constituents"], tokens, width),
            "",
            "Predicate-argument dependencies",
            *(
                f"  {word(functor)} ─{slot}→ {word(argument)}{mark}"
                for (functor, slot, argument), mark in zip(parse["semantic"], marks, strict=True)
            ),
        ]
    derivation: TextTree = []
    for use in parse["derivation"]["trees"]:
        label = f"{Kind(use['kind']).letter} {use['tree']}: {word(use['position'])}"
        if use["parent"] is not None:
            label += (
                f"  {'substituted' if use['kind'] == 'initial' else 'adjoined'} at {use['address']}"
            )
        derivation.append((label, -1 if use["parent"] is None else use["parent"]))
    arcs = [
        f"  {word(head)} ─{label}→ {word(dependent)}"
        for head, label, dependent in parse["semantic"]
    ]
    return [
        "",
        *drawn(read_brackets(parse["derived"]), width),
        "",
        "Derivation",
        *(f"  {line}" for line in outlined(derivation)),
        f"Semantic dependencies (main predicate: {word(parse['main'])})",
        *arcs,
    ]

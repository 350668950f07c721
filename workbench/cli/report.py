"""One sentence's result as text for a person."""

import math
import shutil
from typing import Any

from engine.batch import Record
from engine.grammar.trees import Kind
from engine.wording import counted, duration, listed, quoted
from workbench.cli.text_tree import TextTree, drawn, outlined, read_brackets


def report(record: Record) -> str:
    sentence, count, parses = " ".join(record["tokens"]), record["count"], record["parses"]
    if count is None:
        return f"{sentence[:80]}: refused"
    words = [quoted(record["tokens"][position - 1]) for position in record["guessed"]]
    guesses = [f"  Not in the lexicon, so guessed: {listed(words)}"] if words else []
    if count == 0:
        return "\n".join([f"{sentence}: no parse", f"  {record['explanation']}", *guesses])
    total = math.inf if count == "infinite" else count
    lines = [f"{sentence}: {counted(total, 'parse')} ({duration(record['seconds'])})", *guesses]
    width = shutil.get_terminal_size((120, 24)).columns - 2
    for number, parse in enumerate(parses, 1):
        lines += ["", f"Parse {number}"] if total != 1 else []
        lines += [f"  {line}".rstrip() for line in _parse(parse, record["tokens"], width)]
    if parses and total > len(parses):
        lines += ["", f"Showing the first {len(parses)}; --limit N shows more."]
    return "\n".join(lines + [""] * bool(parses))


def _parse(parse: dict[str, Any], tokens: list[str], width: int) -> list[str]:
    def word(position: int | None) -> str:
        if position is None:
            return "ε"
        token = tokens[position - 1]
        return token if tokens.count(token) == 1 else f"{token}({position})"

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

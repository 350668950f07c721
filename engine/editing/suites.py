"""Edits to a suite's text. A case goes by its line, and every other line stays as it is."""

from engine.formats.source import Source
from engine.formats.suite import EXPECTATION, FORMAT, Case, read_suite


def cases(text: str) -> list[Case]:
    """Each line once: a pair's sentence is the whole line."""
    return read_suite(Source("", text), may_be_empty=True)


def _lines(case: Case) -> list[str]:
    sentence = " ".join(case.sentence.split())
    escape = "\\" * sentence.startswith(("*", "#", "\\"))
    lines = ["* " * (not case.grammatical) + escape + sentence]
    lines += [f"{EXPECTATION} count {case.total}"] * (case.total is not None)
    return lines + [f"{EXPECTATION} parse {parse}" for parse in case.parses]


def replaced(text: str, old: Case, new: Case | None) -> str:
    lines, at = text.split("\n"), old.location.line - 1
    later = (case.location.line - 1 for case in cases(text) if case.location.line > at + 1)
    end = next(later, len(lines))
    comments = [line for line in lines[at + 1 : end] if not line.strip().startswith(EXPECTATION)]
    written = _lines(new) if new else []
    if new and new[:2] == old[:2]:
        written[0] = lines[at]
    return "\n".join([*lines[:at], *written, *comments, *lines[end:]])


def put(text: str, case: Case) -> str:
    """Add a case, in place of any with the same sentence."""
    if old := find(text, case.sentence):
        if case.grammatical and old.grammatical:  # What it does not say stays as it was.
            case = case._replace(total=case.total or old.total, parses=case.parses or old.parses)
        return replaced(text, old, case._replace(sentence=old.sentence))
    start = text.rstrip("\n") if text.strip() else f"# format = {FORMAT}"
    return "\n".join([start, *_lines(case), ""])


def find(text: str, sentence: str) -> Case | None:
    return next((case for case in cases(text) if case.sentence.split() == sentence.split()), None)

"""S-expressions, read and never evaluated."""

import re
from itertools import pairwise
from typing import TypeAlias

from engine.errors import FileError
from engine.formats.notation import too_deep
from engine.formats.source import Source
from engine.limits import DEEPEST, Limits

Expression: TypeAlias = str | list["Expression"]
"""A list, a symbol, or a string that keeps its quotes to tell it from a symbol."""

# A token has the space before it, so that lengths add up. A quote left open ends the tokens.
_TOKEN = re.compile(r'(\s*+(?:[()]|"(?:[^"\\]++|\\.)*+"|;[^\n]*|[^\s()";]+))|.+', re.DOTALL)
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_LEVELS_IN_A_NODE = 2


def read_forms(source: Source, limits: Limits) -> list[tuple[int, list[Expression]]]:
    """The lists at the top level of a file, each with its offset."""
    deepest = min(limits.depth, DEEPEST)
    tokens = _TOKEN.findall(source.text.rstrip())
    forms: list[tuple[int, list[Expression]]] = []
    outer: list[list[Expression]] = []
    current: list[Expression] = []
    end = 0
    for spaced in tokens:
        end += len(spaced)
        token = spaced.lstrip()
        if not token:
            raise FileError.at(source.at(source.text.index('"', end)), "this quote is never closed")
        if token == "(":
            opened: list[Expression] = []
            if not outer:
                forms.append((end - 1, opened))
            elif len(outer) > deepest + _LEVELS_IN_A_NODE:
                raise FileError.at(source.at(end - 1), too_deep(deepest))
            current.append(opened)
            outer.append(current)
            current = opened
        elif outer and token == ")":
            current = outer.pop()
        elif outer:
            if token[0] != ";":
                current.append(token)
        elif token[0] not in ";#":
            message = "this bracket closes nothing" if token == ")" else "expected a bracket"
            raise FileError.at(source.at(end - len(token)), message)
    if outer:
        raise FileError.at(source.at(forms[-1][0]), "this bracket is never closed")
    return forms


def string(expression: Expression | None) -> str | None:
    """The text of a string; `None` for anything else."""
    if not isinstance(expression, str) or expression[0] != '"':
        return None
    return _ESCAPE.sub(r"\1", expression[1:-1]) if "\\" in expression else expression[1:-1]


def keywords(form: list[Expression]) -> dict[str, Expression]:
    """The value after each `:keyword` of a list."""
    return {
        key.lower(): value
        for key, value in pairwise(form)
        if isinstance(key, str) and key[0] == ":"
    }


def last_string(expression: Expression | None) -> str:
    """The last string anywhere in an expression, which is all that a path needs of it."""
    if isinstance(expression, list):
        return next(filter(None, map(last_string, reversed(expression))), "")
    return string(expression) or ""

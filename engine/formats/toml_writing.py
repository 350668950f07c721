"""Writing TOML values in the style of the samples."""

import json
import re
from collections.abc import Iterable, Mapping

WIDTH = 96
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")


def text(value: str, is_notation: bool = False) -> str:
    """Notation goes in single quotes, where its own double ones need no escape."""
    is_plain = not is_notation and not any(sign in value for sign in '\n"\\')
    if is_plain or "'" in value or _CONTROL.search(value):
        return _escaped(value)
    return f"'''\n{value}'''" if "\n" in value else f"'{value}'"


def _escaped(value: str) -> str:
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _escaped(name)


def table(fields: Mapping[str, str]) -> str:
    """Of values already written. Empty ones are left out, and so is an empty table."""
    pairs = [f"{key(name)} = {value}" for name, value in fields.items() if value]
    return f"{{ {', '.join(pairs)} }}" if pairs else ""


def array(values: Iterable[str], may_break: bool = True) -> str:
    elements = list(values)
    line = f"[{', '.join(elements)}]"
    if len(line) <= WIDTH or len(elements) == 1 or not may_break:
        return line
    return "[\n" + "".join([f"  {element},\n" for element in elements]) + "]"


def one_or_more(values: Iterable[str]) -> str:
    elements = list(values)
    return elements[0] if len(elements) == 1 else array(elements)


def value(data: object, may_break: bool = True) -> str:
    """Anything that `tomllib` gives."""
    if isinstance(data, str):
        return text(data)
    if isinstance(data, list):
        return array((value(element, False) for element in data), may_break)
    if isinstance(data, dict):
        return table({name: value(inner, False) for name, inner in data.items()}) or "{}"
    return str(data).lower() if isinstance(data, bool) else str(data)

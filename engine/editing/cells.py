"""TOML values as the text of a table's cell, and back."""

import re
import tomllib
from typing import Any

from engine.editing.trees import EditError
from engine.formats import toml_writing as toml
from engine.wording import quoted


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def show_list(value: Any, joint: str = ", ") -> str:
    return joint.join(map(str, listed(value)))


def read_list(text: str, joint: str = ",") -> list[str]:
    return [part.strip() for part in text.split(joint) if part.strip()]


def one_or_list(values: list[Any]) -> Any:
    return values[0] if len(values) == 1 else values


def read_toml(text: str) -> Any:
    try:
        return tomllib.loads(f"k = {text}")["k"]
    except (ValueError, RecursionError):
        raise EditError(f'{quoted(text)} is not a TOML value, such as {{ a = "b" }}') from None


def show_forms(value: Any) -> str:
    if not isinstance(value, dict):
        return str(value)
    return "; ".join(
        f"{word or 'ε'} {own}".strip()
        for word, readings in value.items()
        for own in listed(readings)
    )


def read_forms(text: str) -> Any:
    if re.match(r"[^\s\[@;]+:\s", text):
        return text
    forms: dict[str, list[str]] = {}
    for word, _, features in (part.partition(" ") for part in read_list(text, ";")):
        forms.setdefault("" if word == "ε" else word, []).append(features.strip())
    return {word: one_or_list(readings) for word, readings in forms.items()}


def show_pairs(value: Any) -> str:
    if not isinstance(value, dict) or any(isinstance(own, dict) for own in value.values()):
        return toml.value(value, False)
    return "; ".join(f"{key}={show_list(own, '/')}" for key, own in value.items())


def read_pairs(text: str) -> Any:
    if text.startswith("{"):
        return read_toml(text)
    pairs = [part.partition("=") for part in read_list(text, ";")]
    if not all(key.strip() and value.strip() for key, _, value in pairs):
        raise EditError("write pairs as a=b, with semicolons between them")
    return {key.strip(): one_or_list(read_list(value, "/")) for key, _, value in pairs}


def read_links(text: str) -> Any:
    links = read_pairs(text.replace(",", ";"))
    return {
        key: int(own) if re.fullmatch("[0-9]{1,6}", str(own)) else own for key, own in links.items()
    }


def read_names(text: str) -> Any:
    return one_or_list(read_list(text))


def read_readings(text: str) -> list[str]:
    return read_list(text, ";")

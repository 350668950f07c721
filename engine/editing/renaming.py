"""Where a tree or a family is named, and the changes that rename or remove it everywhere."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from engine.deduction.chart import Watch, unwatched
from engine.editing import trees
from engine.editing.draft import Draft
from engine.editing.patching import NAMED_SECTIONS, TREE_SECTIONS, keys_naming
from engine.editing.statements import Change, Key, TomlFile
from engine.editing.trees import EditError
from engine.formats.notation import Notation, NotationError
from engine.formats.spelling import NAME, spell_name
from engine.grammar.grammar import Grammar
from engine.grammar.trees import Node
from engine.limits import DEFAULT_LIMITS
from engine.wording import quoted


def lemmas_using(grammar: Grammar, name: str, watch: Watch) -> list[str]:
    """By its own name, or by that of a family that has it."""
    families = {family for family, members in grammar.families.items() if name in members}
    keys = keys_naming(grammar, {name, *families}, watch)
    return [lemma for section, lemma in keys if section == "lexicon"]


def renamed(
    draft: Draft, grammar: Grammar, old: str, new: str | None, watch: Watch = unwatched
) -> list[Change]:
    """Rename a tree or a family or, with `None`, remove it. `grammar` is the draft's own."""
    file = draft.file
    if new is not None and (
        not new.strip() or any(file.get((s, new)) is not None for s in NAMED_SECTIONS)
    ):
        raise EditError(
            f"{quoted(new)} already names a tree or a family"
            if new.strip()
            else "a name cannot be empty"
        )
    # An entry in error is not in the grammar, but its names should follow too.
    keys: list[Key] = [(p.key[0], p.key[1]) for p in grammar.problems if len(p.key) == 2]
    keys += keys_naming(grammar, {old}, watch)
    keys += [(section, key) for section in ("families", "defaults") for key in file.keys(section)]
    changes = {}
    for number, key in enumerate(dict.fromkeys(keys)):
        watch("search", number)
        before = file.get(key)
        if before is not None and (after := _followed(key[0], before, old, new)) != before:
            changes[key] = Change(key, after)
    for section in (*NAMED_SECTIONS, "comments"):
        if (value := file.get((section, old))) is not None:
            value = changes.pop((section, old), Change((section, old), value)).value
            own = (
                Change((section, old), None)
                if new is None
                else Change((section, new), value, (section, old))
            )
            changes[section, old] = own
    return list(changes.values())


def _followed(section: str, value: Any, old: str, new: str | None) -> Any:
    if section == "families":
        return _names(value, old, new)
    if section in TREE_SECTIONS and isinstance(value, str):
        return _tree(value, old, new)
    if section not in ("lexicon", "defaults"):
        return value
    if not isinstance(value, list):
        return _entry(value, old, new)
    entries = [own for entry in value if (own := _entry(entry, old, new)) is not None]
    return entries if entries or not value else None


def _names(value: Any, old: str, new: str | None) -> Any:
    if not isinstance(value, list):
        return value if value != old else [] if new is None else new
    return [new if name == old else name for name in value if name != old or new is not None]


def _entry(entry: Any, old: str, new: str | None) -> Any:
    """An entry that is left with no tree goes too, unless it has forms that took work to type."""
    if isinstance(entry, dict) and "trees" in entry:
        after = {**entry, "trees": _names(entry["trees"], old, new)}
        return None if after != entry and not after["trees"] and "forms" not in entry else after
    if not isinstance(entry, str):
        return entry
    if entry == old:
        return new
    name, rest = split_short_entry(entry)
    return entry if name != old else None if new is None else f"{spell_name(new)} {rest}".rstrip()


def split_short_entry(entry: str) -> tuple[str, str]:
    """`"noun [agr=sg]"` as its tree and its features."""
    notation = Notation(entry.strip(), DEFAULT_LIMITS)
    try:
        return notation.name(NAME, ""), notation.text[notation.at :].strip()
    except NotationError:
        return "", entry


def _tree(text: str, old: str, new: str | None) -> str:
    notation = Notation(text, DEFAULT_LIMITS)
    try:
        root = notation.sketch()
    except NotationError:
        return text
    places = [offset for name, offset in notation.mentions if name == old]
    if new is None:
        return trees.notation(_without(root, old)) if places else text
    for notation.at in reversed(places):
        start = notation.at
        notation.name(NAME, "")
        text = text[:start] + spell_name(new) + text[notation.at :]
    return text


def _without(node: Node, name: str) -> Node:
    allowed = node.constraint.allowed
    left = allowed and tuple([own for own in allowed if own != name])
    # With nothing left that may adjoin, OA would make the tree unreadable.
    constraint = replace(
        node.constraint, allowed=left, obligatory=node.constraint.obligatory and left != ()
    )
    return replace(
        node, constraint=constraint, children=tuple([_without(c, name) for c in node.children])
    )


def renamed_in_transfer(file: TomlFile, sides: set[int], old: str, new: str) -> Iterator[Change]:
    """Follow a name into the conditions on these sides: 0 is the source, and 1 the target."""
    name = re.compile(rf"(?<![^\s{{]){re.escape(spell_name(old))}(?![^\s}}])")

    def condition(text: Any) -> Any:
        return name.sub(lambda _: spell_name(new), text) if isinstance(text, str) else text

    def term(value: Any) -> Any:
        if isinstance(value, list):
            return [term(own) for own in value]
        if isinstance(value, dict):
            return {key: term(own) if key == "to" else own for key, own in value.items()}
        return (
            re.sub(r"\{[^{}]*\}", lambda m: condition(m[0]), value)
            if isinstance(value, str)
            else value
        )

    def entry(value: Any) -> Any:
        if isinstance(value, list):
            return [entry(own) for own in value]
        keys = [("source", "target")[side] for side in sides]
        return (
            {k: condition(v) if k in keys else v for k, v in value.items()}
            if isinstance(value, dict)
            else value
        )

    for key in file.keys("transfer"):
        if (after := entry(before := file.get(("transfer", key)))) != before:
            yield Change(("transfer", key), after)
    for key in file.keys("groups"):
        before = file.get(("groups", key))
        left, right = term(key) if 0 in sides else key, term(before) if 1 in sides else before
        if (left, right) != (key, before):
            yield Change(("groups", left), right, ("groups", key) if left != key else None)
    for side in sides:
        place = ("function_words", ("source", "target")[side])
        if (after := term(before := file.get(place))) != before:
            yield Change(place, after)

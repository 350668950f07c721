"""Writing a CCG in the native format."""

from collections.abc import Mapping, Sequence

from engine.ccg.categories import Category
from engine.formats import toml_writing as toml
from engine.formats.native import FORMAT
from engine.formats.native_writer import spell_file

_LETTERS = "ijklmn"


def spell_category(written: Category) -> str:
    """With every index that it was given, on functors as well as on atoms."""
    indices = list(dict.fromkeys(node.head for node in written.walk() if node.head))

    def spelt(node: Category, is_top: bool = False) -> str:
        text = node.name.join(map(spelt, node.parts)) or str(node)
        text = f"({text})" if node.parts and (node.head or not is_top) else text
        if not node.head:
            return text
        n = indices.index(node.head)
        return f"{text}_{_LETTERS[n : n + 1] or n}{('', ':B', ':U')[node.reach]}"

    return spelt(written, is_top=True)


def spell_grammar(
    settings: Mapping[str, object],
    lexicon: Mapping[str, Sequence[str]],
    defaults: Mapping[str, Sequence[str]],
) -> str:
    """Categories and rules are given as their texts."""
    head = {"format": FORMAT, "formalism": "ccg", **settings}
    sections = {"": {name: toml.value(value) for name, value in head.items()}}
    for section, entries in (("defaults", defaults), ("lexicon", lexicon)):
        sections[section] = {w: toml.one_or_more(map(toml.text, own)) for w, own in entries.items()}
    return spell_file(sections)

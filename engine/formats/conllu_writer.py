"""Writing a derivation as CoNLL-U.

HEAD and DEPREL hold the derivation tree, DEPS the semantic arcs, and MISC the rest that it takes
to read the derivation back. A tree or an anchor that has no word is an empty node.
"""

import re
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import quote

from engine.formats.conllu_rows import BLANK, Row
from engine.formats.output import write_text
from engine.grammar.trees import Kind, Mark
from engine.learning.examples import Example
from engine.tag.dependencies import Dependencies, argument
from engine.tag.derivation import Use

_RELATIONS = {Kind.INITIAL: "subst", Kind.MODIFIER: "mod", Kind.PREDICATIVE: "pred"}
_LABELS_OF_UPOS = {
    "NOUN": "N",
    "PROPN": "NNP NNPS Name PropN",
    "PRON": "Pro Pron Rel PRP$",
    "VERB": "V",
    "AUX": "Aux",
    "ADJ": "A Adj",
    "ADV": "Adv Ad Deg",
    "ADP": "P Prep Prt",
    "DET": "D Det",
    "NUM": "Num",
    "CCONJ": "Conj",
    "SCONJ": "C Comp",
    "PART": "Poss Neg To TO",
    "INTJ": "Intj",
    "SYM": "Sym",
    "PUNCT": "Punct",
}
_UPOS = {label: upos for upos, labels in _LABELS_OF_UPOS.items() for label in labels.split()}
_RESERVED = re.compile(r"[%|=\s]")
_SPACE = re.compile(r"\s")

_Place = tuple[Use, int | None]
"""A node that has a row. A tree with no word at all has the row of its node `None`."""


def write(examples: Iterable[Example], path: Path) -> None:
    write_text(path, "".join([f"# sent_id = {n}\n{spell(e)}\n" for n, e in enumerate(examples, 1)]))


def spell(example: Example) -> str:
    """One sentence, without its number and the blank line after it. With no parse, its words."""
    words = (Row(str(n), _field(token)) for n, token in enumerate(example.tokens, 1))
    rows = _Rows(example).rows() if example.uses else words
    text = " ".join(" ".join(example.tokens).split())
    return "\n".join([f"# text = {text}", *map(str, rows), ""])


class _Rows:
    def __init__(self, example: Example) -> None:
        self._tokens, self._uses = example
        self._ids: dict[_Place, str] = {}
        silent = 0
        for use in self._uses:
            for node in dict.fromkeys([use.head, *use.words, *use.choices]):
                if node in use.words:
                    self._ids[use, node] = str(use.words[node] + 1)
                else:
                    silent += 1
                    self._ids[use, node] = f"0.{silent}"
        self._heads = self._basic_tree()
        dependencies = Dependencies(self._uses)
        self._arcs: dict[Use, list[str]] = {use: [] for use in self._uses}
        self._arcs[dependencies.main].append("0:root")
        for head, label, dependent in dependencies.semantic:
            self._arcs[dependent].append(f"{self._id(head)}:arg{label}")

    def _id(self, use: Use) -> str:
        return self._ids[use, use.head]

    def _basic_tree(self) -> dict[str, str]:
        """Each word's HEAD. Empty nodes are not in this tree, so the nearest word stands in."""
        heads: dict[str, str] = {}
        nearest: dict[Use | None, str] = {None: "0"}
        root = ""
        for use in self._uses:
            nearest[use] = nearest[use.host]
            words = sorted(use.words.values(), key=lambda own: (own != use.position, own))
            if words:
                first, *others = [str(position + 1) for position in words]
                heads[first] = root if root and nearest[use] == "0" else nearest[use]
                heads |= dict.fromkeys(others, first)
                nearest[use], root = first, root or first
        return heads

    def rows(self) -> list[Row]:
        return sorted((self._row(*place) for place in self._ids), key=lambda row: _order(row.id))

    def _row(self, use: Use, node: int | None) -> Row:
        identifier, tree = self._ids[use, node], use.tree
        head = self._heads.get(identifier, BLANK)
        if node == use.head:
            relation = f"{_RELATIONS[tree.kind]}:{argument(use)}" if use.host else "root"
            misc, arcs = self._of_tree(use), self._arcs[use]
            host = self._id(use.host) if use.host else "0"
        else:
            relation = "fixed" if tree.nodes[node or 0].mark is Mark.WORD else "anchor"
            misc, host = {}, self._id(use)
            arcs = [f"{host}:{relation}"]
        if host != head:
            misc["Host"] = host
        if node is not None and (node != use.head or node != tree.head):
            misc["Node"] = tree.addresses[node]
        form = self._tokens[use.words[node]] if node in use.words else ""
        choice = None if node is None else use.choices.get(node)
        lemma, pos = (choice.lemma, choice.pos) if choice else (form, "")
        misc |= {"Features": choice.text, "Default": "Yes" * choice.is_default} if choice else {}
        for name, text in (("Form", form), ("Lemma", lemma), ("Pos", pos)):
            if _SPACE.search(text) or (text == BLANK and name != "Form"):
                misc[name] = text
        upos = _UPOS.get(pos) or _UPOS.get(tree.nodes[node or 0].label, "X")
        return Row(
            identifier,
            *(_field(form), _field(lemma), upos if form else BLANK, _field(pos), BLANK, head),
            {BLANK: BLANK, "0": "root"}.get(head, relation),
            "|".join(sorted(set(arcs), key=lambda arc: (_order(arc), arc))) or BLANK,
            "|".join([f"{name}={_escaped(value)}" for name, value in misc.items() if value]),
        )

    def _of_tree(self, use: Use) -> dict[str, str]:
        misc = {"Tree": use.tree.name, "Address": use.address}
        if use.host and len(stack := use.host.attached[use.node]) > 1:
            misc["Order"] = str(stack.index(use) + 1)
        return misc


def _order(identifier: str) -> list[int]:
    """Of an ID, or of an arc by its head's."""
    return [int(part) for part in identifier.partition(":")[0].split(".")]


def _field(text: str) -> str:
    return _SPACE.sub("_", text) or BLANK


def _escaped(value: str) -> str:
    return _RESERVED.sub(lambda found: quote(found[0]), value)

"""Reading the native grammar format, which docs/grammar-format.md describes."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path as FilePath

from engine.errors import Location
from engine.formats.native_lexicon import read_lexicon
from engine.formats.notation import Notation, NotationError
from engine.formats.options import ReadOptions
from engine.formats.source import Source, read_source
from engine.formats.toml_values import Values
from engine.grammar.checks import with_problems
from engine.grammar.features import Features
from engine.grammar.grammar import RANKINGS, SUPERTAGGERS, Contracted, Grammar
from engine.grammar.trees import ElementaryTree, Kind, Node
from engine.limits import Limits
from engine.wording import no_such, quoted

FORMAT = 1

_SETTINGS = (
    "format",
    "formalism",
    "description",
    "start",
    "start_features",
    "adjunction",
    "treebank",
    "model",
    "ranking",
    "supertagger",
    "examples",
    "unknown",
)
_SECTIONS = (*(kind.value for kind in Kind), "comments", "families", "templates", "paradigms")
_SECTIONS += ("lexicon", "morphology", "defaults", "contractions")


def read(path: FilePath, options: ReadOptions) -> Grammar:
    return read_text(read_source(path, options.limits, options.encoding), options.limits)


def read_text(source: Source, limits: Limits, rest: Grammar | None = None) -> Grammar:
    """With `rest`, the text is only a part, which may name that grammar's trees and templates."""
    values = Values(source, limits)
    data = values.toml.data
    values.check_version(FORMAT)
    if _one_of(values, "formalism", ("tag", "ccg")) == "ccg":
        from engine.formats import ccg  # No other grammar needs it.

        return ccg.read_values(source, values)
    values.only_keys((), data, (*_SETTINGS, *_SECTIONS))
    trees, kinds = _trees(values, rest.trees if rest else {})
    families = _families(values, kinds)
    adjunction = _one_of(values, "adjunction", ("multiple", "single"))
    labels = [label.strip() for _, label in values.texts(("start",), data.get("start", "S"))]
    if data.get("start") == [] or (labels and not any(labels)):
        values.error(("start",), 'start needs a label, as in start = "S"')
    start, *other_starts = list(dict.fromkeys(filter(None, labels))) or ["S"]
    treebank = values.text(("treebank",), data.get("treebank", "")) or ""
    if treebank and treebank.count("*") != 1:
        values.error(("treebank",), 'treebank has one * for the tree, as in "(ROOT *)"')
    condition: Features | None = None
    if "start_features" in data:
        condition = values.notation(
            ("start_features",), data["start_features"], Notation.only_features
        )
    grammar = Grammar(
        name=FilePath(source.name).stem,
        trees=trees,
        families=families,
        lexicon=read_lexicon(
            values, trees, families, {*kinds, *families}, rest.lexicon.templates if rest else {}
        ),
        start=start,
        other_starts=tuple(other_starts),
        start_features=condition or (),
        adjunction="single" if adjunction == "single" else "multiple",
        contractions=_contractions(values),
        treebank=treebank,
        model=values.text(("model",), data.get("model", "")) or "",
        model_line=values.toml.key_at(("model",)).line if "model" in data else 1,
        ranking=_one_of(values, "ranking", RANKINGS),
        supertagger=_one_of(values, "supertagger", SUPERTAGGERS),
        description=values.text(("description",), data.get("description", "")) or "",
        examples=tuple(text for _, text in values.texts(("examples",), data.get("examples", []))),
        files=(source.name,),
        is_imported=False,
    )

    def locate(tree: str) -> Location:
        return values.toml.key_at((kinds[tree].value, tree))

    if rest is not None:
        return replace(grammar, problems=tuple(values.problems))
    return with_problems(grammar, values.problems, locate)


def _one_of(values: Values, setting: str, allowed: tuple[str, ...]) -> str:
    """The first is the default."""
    written = values.text((setting,), values.toml.data.get(setting, allowed[0]))
    if written not in (*allowed, None):
        names = [f'"{name}"' for name in allowed]
        values.error((setting,), f"{setting} is {', '.join(names[:-1])} or {names[-1]}")
    return written if written in allowed else allowed[0]


def _contractions(values: Values) -> dict[str, tuple[Contracted, ...]]:
    contractions = {}
    for word, written in values.section("contractions").items():
        path = ("contractions", word)
        if (text := values.text(path, written)) is None:
            continue
        parts = [(part, *part.rpartition("/")) for part in text.split()]
        if len(parts) < 2 or word.split() != [word]:
            values.error(path, 'a contraction is one word for two or more, as in do = "de o"')
        else:
            contractions[word] = tuple(
                Contracted(own, label) if own and label else Contracted(whole)
                for whole, own, _, label in parts
            )
    return contractions


def _trees(
    values: Values, known: Mapping[str, ElementaryTree]
) -> tuple[dict[str, ElementaryTree], dict[str, Kind]]:
    """The trees that can be read, and the kinds of all that are declared."""
    trees = dict(known)
    kinds = {name: tree.kind for name, tree in known.items()}
    comments = values.section("comments")
    declared = {name for kind in Kind for name in values.section(kind.value)}
    declared |= {*known, *values.section("families")}
    for kind in Kind:
        for name, text in values.section(kind.value).items():
            path = (kind.value, name)
            if name in kinds:
                values.key_error(path, f"the tree {quoted(name)} is defined twice")
                continue
            kinds[name] = kind
            root = values.notation(
                path, text, partial(_tree, kind=kind, declared=declared), tree=name
            )
            comment = values.text(("comments", name), comments.get(name, "")) or ""
            if root is not None:
                trees[name] = ElementaryTree(name, kind, root, comment)
    for name in comments:
        if name not in kinds:
            values.key_error(("comments", name), values.no_such("tree", name, kinds))
    return trees, kinds


def _tree(notation: Notation, kind: Kind, declared: set[str]) -> Node:
    root = notation.tree(kind)
    for name, offset in notation.mentions:
        if name not in declared:
            raise NotationError(offset, no_such("tree or family", name, declared))
    return root


def _families(values: Values, kinds: dict[str, Kind]) -> dict[str, tuple[str, ...]]:
    """A family lists trees, and families defined above it."""
    families: dict[str, tuple[str, ...]] = {}
    for name, listed in values.section("families").items():
        if name in kinds:
            values.key_error(("families", name), f"{quoted(name)} already names a tree")
            continue
        members: list[str] = []
        for path, member in values.texts(("families", name), listed):
            if member in kinds or member in families:
                members += families.get(member, (member,))
            else:
                values.error(
                    path, values.no_such("tree or earlier family", member, [*kinds, *families])
                )
        families[name] = tuple(dict.fromkeys(members))
    return families

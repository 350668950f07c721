"""Joining a grammar to the model that it names: a trained file, or a suite to learn from."""

import os
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from engine.errors import FileError, LimitError, Location, Problem
from engine.formats import model as model_file
from engine.formats.loading import rankings_of
from engine.formats.options import ReadOptions
from engine.formats.source import Source, as_on_disk, read_source
from engine.formats.suite import read_suite
from engine.grammar.grammar import Grammar
from engine.learning.model import Learnt, Model
from engine.learning.saved_parses import saved_examples
from engine.limits import Limits

if TYPE_CHECKING:
    from engine.ccg.models.model import Model as CcgModel

_AnyModel: TypeAlias = "Model | CcgModel"
_Found: TypeAlias = "tuple[_AnyModel | None, list[Problem]]"
_KEY = ("model", "")


def model_path(grammar: Grammar, options: ReadOptions) -> Path | None:
    """The link ".suite" means the suite that has the grammar's own name."""
    if options.model is not None or not grammar.model:
        return options.model
    own = Path(grammar.files[0])
    return own.with_suffix(".suite") if grammar.model == ".suite" else own.parent / grammar.model


def linked(grammar: Grammar, options: ReadOptions, suite: Source | None = None) -> Grammar:
    """A `suite` that is being edited stands in for its file, and for a missing link."""
    path = model_path(grammar, options)
    if suite and (path is None or os.path.realpath(path) == os.path.realpath(suite.name)):
        model, problems = _of_suite(grammar, suite, options.limits, is_named=path is not None)
    elif path is not None:
        model, problems = _of_file(grammar, as_on_disk(path), options)
    else:
        model, problems = None, []
    is_own = options.ranking in rankings_of(grammar)
    ranking = options.ranking if options.ranking and is_own else grammar.ranking
    learnt, categorial = None, grammar.categorial
    if isinstance(model, Model):
        is_exact = options.exact and ranking != "combined"
        learnt = Learnt(model, ranking, is_exact, options.supertagger or grammar.supertagger)
    elif categorial and (model or categorial.learnt):
        categorial = replace(categorial, learnt=model.ranked_by(ranking) if model else None)
    if learnt and learnt.supertagger != "none" and not learnt.model.has_tagger(learnt.supertagger):
        message = f"the model has no {learnt.supertagger} supertagger; tagwb train makes them"
        problems.append(Problem("error", message, Location(str(path))))
        learnt = learnt._replace(supertagger="none")
    own = [problem for problem in grammar.problems if problem.key != _KEY]
    own += [replace(problem, key=_KEY) for problem in problems]
    is_same = learnt is grammar.learnt and categorial is grammar.categorial
    if is_same and tuple(own) == grammar.problems:
        return grammar
    return replace(grammar, learnt=learnt, categorial=categorial, problems=tuple(own))


def _of_suite(grammar: Grammar, suite: Source, limits: Limits, is_named: bool) -> _Found:
    try:
        cases = [case for case in read_suite(suite, may_be_empty=True) if case.parses]
    except FileError as error:
        return None, list(error.problems) * is_named
    if not cases:
        return None, []
    if grammar.categorial:
        from engine.ccg.models import suites  # No other grammar needs it.

        return suites.model_of(grammar, cases, limits)
    examples, problems = saved_examples(grammar, cases, limits)
    return Model.of(examples, grammar) if examples else None, problems


def _of_file(grammar: Grammar, path: Path, options: ReadOptions) -> _Found:
    link = Location(str(path)) if options.model else Location(grammar.files[0], grammar.model_line)
    if not os.path.isfile(path):
        return None, [Problem("error", f"there is no model file {path}", link)]
    try:
        if path.suffix.lower() != ".json":
            suite = read_source(path, options.limits, options.encoding)
            if not suite.text.lstrip().startswith("{"):
                return _of_suite(grammar, suite, options.limits, is_named=True)
        status = path.stat()
        is_ccg = grammar.categorial is not None
        model = _read_once(path, status.st_mtime_ns, status.st_size, options.limits, is_ccg)
    except FileError as error:
        return None, list(error.problems)
    except LimitError as error:
        return None, [Problem("error", str(error).removeprefix(f"{path}:1:1: "), link)]
    if isinstance(model, Model):
        what, known, own = "trees", model.trees, set(grammar.trees)
    else:
        assert grammar.categorial is not None
        what, known = "categories", model.categories
        own = set(map(str, grammar.categorial.categories.values()))
    if known and known.isdisjoint(own):
        return model, [Problem("warning", f"the model knows none of this grammar's {what}", link)]
    return model, []


@lru_cache(maxsize=2)
def _read_once(path: Path, changed: int, size: int, limits: Limits, is_ccg: bool) -> _AnyModel:
    """Every edit to a grammar links it again."""
    if is_ccg:
        from engine.ccg.models import file

        return file.read(read_source(path, limits))
    return model_file.read(read_source(path, limits))

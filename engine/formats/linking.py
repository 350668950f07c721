"""Joining a grammar to the model that it names: a trained file, or a suite to learn from."""

import os
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from engine.errors import FileError, LimitError, Location, Problem
from engine.formats import model as model_file
from engine.formats.options import ReadOptions
from engine.formats.source import Source, as_on_disk, read_source
from engine.formats.suite import read_suite
from engine.grammar.grammar import Grammar
from engine.learning.model import Learnt, Model
from engine.learning.saved_parses import saved_examples
from engine.limits import Limits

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
    ranking, tagger = options.ranking or grammar.ranking, options.supertagger or grammar.supertagger
    is_exact = options.exact and ranking != "combined"
    learnt = Learnt(model, ranking, is_exact, tagger) if model else None
    if learnt and learnt.supertagger != "none" and not learnt.model.has_tagger(learnt.supertagger):
        message = f"the model has no {learnt.supertagger} supertagger; tagwb train makes them"
        problems.append(Problem("error", message, Location(str(path))))
        learnt = learnt._replace(supertagger="none")
    own = [problem for problem in grammar.problems if problem.key != _KEY]
    own += [replace(problem, key=_KEY) for problem in problems]
    if learnt is grammar.learnt and tuple(own) == grammar.problems:
        return grammar
    return replace(grammar, learnt=learnt, problems=tuple(own))


def _of_suite(
    grammar: Grammar, suite: Source, limits: Limits, is_named: bool
) -> tuple[Model | None, list[Problem]]:
    try:
        cases = [case for case in read_suite(suite, may_be_empty=True) if case.parses]
    except FileError as error:
        return None, list(error.problems) * is_named
    examples, problems = saved_examples(grammar, cases, limits) if cases else ([], [])
    return Model.of(examples, grammar) if examples else None, problems


def _of_file(
    grammar: Grammar, path: Path, options: ReadOptions
) -> tuple[Model | None, list[Problem]]:
    link = Location(str(path)) if options.model else Location(grammar.files[0], grammar.model_line)
    if not os.path.isfile(path):
        return None, [Problem("error", f"there is no model file {path}", link)]
    try:
        if path.suffix.lower() != ".json":
            suite = read_source(path, options.limits, options.encoding)
            if not suite.text.lstrip().startswith("{"):
                return _of_suite(grammar, suite, options.limits, is_named=True)
        status = path.stat()
        model = _read_once(path, status.st_mtime_ns, status.st_size, options.limits)
    except FileError as error:
        return None, list(error.problems)
    except LimitError as error:
        return None, [Problem("error", str(error).removeprefix(f"{path}:1:1: "), link)]
    if model.trees and model.trees.isdisjoint(grammar.trees):
        return model, [Problem("warning", "the model knows none of this grammar's trees", link)]
    return model, []


@lru_cache(maxsize=2)
def _read_once(path: Path, changed: int, size: int, limits: Limits) -> Model:
    """Every edit to a grammar links it again."""
    return model_file.read(read_source(path, limits))

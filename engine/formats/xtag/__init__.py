"""Reading a grammar of the XTAG project, in any language, from its `.gram` file.

project     which files there are        trees       the tree and family files
lisp        the notation of both         equations   features, as XTAG states them
templates   named sets of equations      lexicon     entries, morphology and defaults
"""

from pathlib import Path

from engine.errors import FileError, Location
from engine.formats.flaws import Flaws
from engine.formats.options import ReadOptions
from engine.formats.xtag.equations import start_condition
from engine.formats.xtag.lexicon import read_lexicon
from engine.formats.xtag.project import Project
from engine.formats.xtag.templates import read_templates
from engine.formats.xtag.trees import TreeFiles
from engine.grammar.checks import with_problems
from engine.grammar.grammar import Grammar


def read(path: Path, options: ReadOptions) -> Grammar:
    flaws = Flaws()
    project = Project(path, options, flaws)
    files = TreeFiles(project, flaws)
    if not files.trees and not files.errors:
        raise FileError.at(
            Location(str(path)), "none of the tree files that this names is beside it"
        )
    templates = read_templates(project.sources("templates"), flaws)
    lexicon = read_lexicon(project, files, templates, flaws)
    examples = [line.strip() for s in project.sources("examples") for line in s.text.split("\n")]
    grammar = Grammar(
        project.name,
        files.trees,
        files.families,
        lexicon,
        start_features=start_condition(project.start_feature, project.start_location),
        adjunction="single",
        description=project.pretty_name,
        examples=tuple(line for line in examples if line and not line.startswith(";")),
        files=tuple(project.files),
    )
    problems = [*project.guesses, *files.errors, *flaws.problems()]
    return with_problems(grammar, problems, files.location, grouped=True)

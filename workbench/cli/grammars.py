"""`tagwb check`, `tagwb test` and `tagwb convert`."""

import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path

import click

from engine import Grammar, LimitError
from engine.batch import Subject
from engine.errors import Location
from engine.formats.loading import find, is_transfer, read_grammar, refuse_errors
from engine.formats.options import ReadOptions
from engine.formats.source import read_source
from engine.formats.suite import read_pairs, read_suite
from engine.grammar.grammar import only_tag
from engine.wording import counted
from workbench.cli.options import load, read_transfer, reads_grammar, uses_model


@click.command()
@click.argument("grammar")
@uses_model
@reads_grammar
def check(grammar: str, options: ReadOptions) -> int:
    """Report the errors and warnings of a grammar or a transfer file."""
    from engine.grammar.lints import lints  # No other command needs them.

    read = read_transfer if is_transfer(find(grammar), options) else read_grammar
    loaded = read(grammar, options)
    grammars = [loaded] if isinstance(loaded, Grammar) else [loaded.source, loaded.target]
    deeper = [problem for own in grammars for problem in lints(own, _locator(own, options))]
    problems = [*loaded.problems, *dict.fromkeys(deeper)]
    for problem in problems:
        print(problem, file=sys.stderr)
    errors = sum(problem.severity == "error" for problem in problems)
    warnings = len(problems) - errors
    tally = f"{counted(errors, 'error')}, {counted(warnings, 'warning')}"
    sizes = _sizes(loaded) if isinstance(loaded, Grammar) else counted(len(loaded.entries), "pair")
    print(f"{loaded.name}: {sizes}; {tally}")
    return 2 if errors else 0


def _locator(grammar: Grammar, options: ReadOptions) -> Callable[[str, str], Location]:
    """Finds a key in a native file. Any other has its warnings at its start."""
    from engine.formats.toml_text import TomlText

    path = Path(grammar.files[0])

    @cache
    def text() -> TomlText | None:
        # A pipe cannot be read again.
        if grammar.is_imported or not path.is_file():
            return None
        return TomlText(read_source(path, options.limits, options.encoding))

    def locate(section: str, key: str) -> Location:
        toml = text()
        return toml.key_at((section, key)) if toml else Location(grammar.files[0])

    return locate


@click.command()
@click.argument("grammar")
@click.argument("suite", type=click.Path(path_type=Path))
@uses_model
@reads_grammar
def test(grammar: str, suite: Path, options: ReadOptions) -> int:
    """Run a test suite: a sentence a line, with * before one that must fail."""
    from engine.verdicts import judge  # Slow to import.

    subject: Subject
    if is_transfer(find(grammar), options):
        subject, read = refuse_errors(read_transfer(grammar, options)), read_pairs
    else:
        subject, read = load(grammar, options), read_suite
    source = read_source(suite, options.limits, options.encoding)
    for problem in source.problems:
        print(problem, file=sys.stderr)
    cases = read(source)
    failures = refusals = 0
    for case in cases:
        try:
            if failure := judge(subject, case, options.limits).failure:
                print(f"{case.location}: {failure}")
                failures += 1
        except LimitError as error:
            print(f"{case.location}: {error}", file=sys.stderr)
            refusals += 1
    print(f"{len(cases) - failures - refusals} passed, {failures + refusals} failed")
    return 2 if refusals else int(failures > 0)


@click.command()
@click.argument("grammar")
@click.argument("out", type=click.Path(dir_okay=False, path_type=Path))
@reads_grammar
def convert(grammar: str, out: Path, options: ReadOptions) -> int:
    """Write a grammar in the native format (OUT.toml) or as XMG XML (OUT.xml)."""
    import engine.formats.xmg as xmg  # No other command needs the writers.
    from engine.formats import native_writer

    writers = {".toml": native_writer.write, ".xml": xmg.write}
    if out.suffix.lower() not in writers:
        raise click.UsageError("the output's name must end in .toml or .xml")
    loaded = only_tag(load(grammar, options), "is converted")
    for problem in loaded.problems:
        print(problem, file=sys.stderr)
    for note in writers[out.suffix.lower()](loaded, out):
        print(f"{out}: note: {note}", file=sys.stderr)
    print(f"{out}: {_sizes(loaded)}")
    return 0


def _sizes(grammar: Grammar) -> str:
    if grammar.categorial:
        categories = len(set(grammar.categorial.categories.values()))
        return f"{counted(len(grammar.lexicon.entries), 'word')}, {counted(categories, 'category')}"
    return (
        f"{counted(len(grammar.trees), 'tree')}, {counted(len(grammar.lexicon.entries), 'lemma')}"
    )

"""`tagwb check`, `tagwb test` and `tagwb convert`."""

import sys
from pathlib import Path

import click

from engine import Grammar, parse_all
from engine.formats.loading import read_grammar
from engine.formats.options import ReadOptions
from engine.formats.source import read_source
from engine.formats.suite import read_suite
from engine.wording import counted
from workbench.cli.options import load, reads_grammar


@click.command()
@click.argument("grammar")
@reads_grammar
def check(grammar: str, options: ReadOptions) -> int:
    """Report a grammar's errors and warnings."""
    loaded = read_grammar(grammar, options)
    for problem in loaded.problems:
        print(problem, file=sys.stderr)
    errors = sum(problem.severity == "error" for problem in loaded.problems)
    warnings = len(loaded.problems) - errors
    tally = f"{counted(errors, 'error')}, {counted(warnings, 'warning')}"
    print(f"{loaded.name}: {_sizes(loaded)}; {tally}")
    return 2 if errors else 0


@click.command()
@click.argument("grammar")
@click.argument("suite", type=click.Path(path_type=Path))
@reads_grammar
def test(grammar: str, suite: Path, options: ReadOptions) -> int:
    """Run a test suite: a sentence a line, with * before one that must not parse."""
    loaded = load(grammar, options)
    cases = read_suite(read_source(suite, options.limits, options.encoding))
    records = parse_all(loaded, [case.sentence for case in cases], limit=0, limits=options.limits)
    failures = refusals = 0
    for case, record in zip(cases, records, strict=True):
        if record["count"] is None:
            print(f"{case.location}: {record['explanation']}", file=sys.stderr)
            refusals += 1
        elif case.grammatical and not record["count"]:
            print(f"{case.location}: should parse: {case.sentence}\n  {record['explanation']}")
            failures += 1
        elif record["count"] and not case.grammatical:
            print(f"{case.location}: should not parse: {case.sentence}")
            failures += 1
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
    loaded = load(grammar, options)
    for problem in loaded.problems:
        print(problem, file=sys.stderr)
    for note in writers[out.suffix.lower()](loaded, out):
        print(f"{out}: note: {note}", file=sys.stderr)
    print(f"{out}: {_sizes(loaded)}")
    return 0


def _sizes(grammar: Grammar) -> str:
    return (
        f"{counted(len(grammar.trees), 'tree')}, {counted(len(grammar.lexicon.entries), 'lemma')}"
    )

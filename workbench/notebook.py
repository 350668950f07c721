"""Figures in a Jupyter notebook. `draw` is the whole API: see docs/exporting.md.

Once this module is imported, parses, results and translations also draw themselves.
"""

import sys
from dataclasses import dataclass, field
from typing import Any

from engine import Grammar, Parse, Result, TagError, Translations
from engine.results import reading_of, run_of
from engine.wording import counted, listed
from workbench.figures.export import subjects
from workbench.figures.export.ruler import TYPESETTER
from workbench.figures.export.svg import svg
from workbench.figures.shapes import Figure, Ink, column
from workbench.figures.typesetting import BODY

__all__ = ["draw"]


@dataclass(frozen=True)
class _Drawing:
    svg: str = field(repr=False)

    def __repr__(self) -> str:
        return "<Drawing>"

    def _repr_svg_(self) -> str:
        return self.svg


def draw(
    subject: Parse | Result | Translations | Grammar, what: str = "", *, features: bool = False
) -> _Drawing:
    """A picture that a notebook shows. `what` is as for `tagwb draw`, or names a grammar's tree."""
    return _Drawing(svg(_figure(subject, what, features)))


def _figure(subject: object, what: str, features: bool) -> Figure:
    if isinstance(subject, Grammar):
        return subjects.trees_figure(
            TYPESETTER, subject, [what] if what else [*subject.trees], features
        )
    if not isinstance(subject, Parse | Result | Translations):
        raise TypeError(f"cannot draw a {type(subject).__name__}")
    offered = subjects.OF_A_PARSE + subjects.OF_A_SENTENCE * isinstance(subject, Result)
    if what and what not in offered:
        raise TagError(f"cannot draw {what!r} of this; there is {listed(offered, 'or')}")
    if isinstance(subject, Parse):
        return subjects.parse_figure(TYPESETTER, reading_of(subject), what, features)
    if (
        isinstance(subject, Result)
        and what in subjects.OF_A_SENTENCE
        and (subject or what == "chart")
    ):
        reading = reading_of(subject[0]) if subject else None
        return subjects.sentence_figure(
            TYPESETTER, subjects.trace_of(run_of(subject)), reading, what
        )
    noun = "parse" if isinstance(subject, Result) else "translation"
    if not subject:
        return TYPESETTER.paragraph(f"No {noun}. {subject.explanation}", 600, BODY, Ink.CLASH)
    note = f"The first of {counted(subject.count, noun)}"
    notes = [TYPESETTER.text(note, BODY, Ink.MUTED)] * (subject.count > 1)
    return column([*notes, _figure(subject[0], what, features)], 12, centred=False)


def load_ipython_extension(shell: Any) -> None:
    """What `%load_ext workbench.notebook` calls. The engine's classes know nothing of figures."""
    formatter = shell.display_formatter.formatters["image/svg+xml"]
    for kind in (Parse, Result, Translations):
        formatter.for_type(kind, lambda subject: draw(subject).svg)


if "IPython" in sys.modules and (_shell := sys.modules["IPython"].get_ipython()):
    load_ipython_extension(_shell)

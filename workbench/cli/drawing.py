"""One sentence's file for `tagwb draw`. This runs in the workers, so it only returns the bytes."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine.batch import Record, Typed
from engine.errors import LimitError, TagError
from engine.grammar.grammar import Grammar
from engine.limits import Limits
from engine.results import Result, parse, reading_of, run_of
from engine.wording import counted, logged
from workbench.figures.export import subjects
from workbench.figures.export.formats import GRAPHS, PAINTED
from workbench.figures.export.graph_formats import dot, graphml
from workbench.figures.export.graphs import dependency_graph, forest_graph
from workbench.figures.portrayal import AnyReading
from workbench.figures.shapes import Figure, column
from workbench.figures.typesetting import Typesetter


class Order(NamedTuple):
    what: str
    suffix: str
    first: int
    features: bool


def drawn(
    sentence: Typed,
    grammar: Grammar,
    *,
    order: Order,
    limit: int,
    start: str | None,
    limits: Limits,
) -> Record:
    """The record of `tagwb parse`, with the file's `data` or `None`."""
    words = sentence.split() if isinstance(sentence, str) else list(sentence)
    try:
        if order.what == "tree":
            names = [name] if (name := " ".join(words)) in grammar.trees else words
            data = _picture(
                order.suffix, lambda own: subjects.trees_figure(own, grammar, names, order.features)
            )
            return {"tokens": names, "explanation": None, "data": data if limit else None}
        result = parse(grammar, sentence, start=start, limits=limits)
        wanted = range(order.first, int(min(order.first + limit, result.count)))
        parses = [result[index] for index in wanted]
        record = result.as_json(0) | {"parses": [own.as_json() for own in parses], "data": None}
        if 0 < result.count <= order.first:
            record["explanation"] = f"It has only {counted(result.count, 'parse')}."
        elif parses or (limit and order.what == "chart" and result.tokens):
            record["data"] = _data(result, [reading_of(own) for own in parses], order)
        return record
    except LimitError as error:
        refusal = {"tokens": words, "count": None, "seconds": 0.0, "explanation": str(error)}
        return refusal | {"guessed": [], "supertags": None, "parses": [], "data": None}


def _data(result: Result, readings: Sequence[AnyReading], order: Order) -> bytes:
    what, suffix = order.what, order.suffix
    if suffix in GRAPHS:
        is_forest = what == "forest"
        graph = (
            forest_graph(subjects.trace_of(run_of(result)))
            if is_forest
            else dependency_graph(readings)
        )
        return (dot if suffix == ".dot" else graphml)(graph).encode()

    def draw(typesetter: Typesetter) -> Figure:
        if what in subjects.OF_A_SENTENCE:
            trace = subjects.trace_of(run_of(result))
            return subjects.sentence_figure(typesetter, trace, next(iter(readings), None), what)
        figures = [subjects.parse_figure(typesetter, own, what, order.features) for own in readings]
        if len(figures) == 1:
            return figures[0]
        titles = [typesetter.heading(_title(own)) for own in readings]
        return column([column(pair, 8) for pair in zip(titles, figures, strict=True)], 30)

    return _picture(suffix, draw)


def _title(reading: AnyReading) -> str:
    score = "" if reading.score is None else f", score {logged(reading.score)}"
    return f"Parse {reading.index + 1:,}{score}"


def _picture(suffix: str, draw: Callable[[Typesetter], Figure]) -> bytes:
    """Text is measured by whatever will draw it, and only PDF and PNG load Qt."""
    if suffix in PAINTED:
        try:
            from workbench.ui import painting
            from workbench.ui.publishing import printing
        except ImportError as error:
            from workbench.ui.display import advice

            raise TagError(f"{advice([str(error)])}\nSVG and LaTeX are drawn without Qt.") from None
        printing.start_without_a_display()
        return (printing.pdf if suffix == ".pdf" else printing.png)(draw(painting.TYPESETTER))
    from workbench.figures.export.latex import latex
    from workbench.figures.export.ruler import TYPESETTER
    from workbench.figures.export.svg import svg

    figure = draw(TYPESETTER)
    return (
        svg(figure) if suffix == ".svg" else latex(figure, TYPESETTER.width).document()
    ).encode()

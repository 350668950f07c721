"""The Chart view: span triangle, current inference and item, item list and agenda."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QLineEdit, QTableView, QWidget

from engine.deduction.trace import SentenceTrace
from workbench.figures.portrayal import portrayal_of
from workbench.figures.targets import ChartItem, Span, Target
from workbench.figures.triangle import SpanTriangle
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Session
from workbench.ui.views.base import View
from workbench.ui.views.item_list import ItemList
from workbench.ui.widgets import Label, named, side_by_side, splitter, stacked, table


class ChartView(View):
    depends_on = Changed.TRACE | Changed.READING | Changed.POSITION | Changed.SELECTION

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.canvas = self.add_canvas(Canvas("Span triangle", smallest=0.3, margin=6))
        self.inference = self.add_canvas(Canvas("Current inference", 1.25, 0.5, margin=4))
        self.tree = self.add_canvas(Canvas("Current item", 1.25, 0.5, margin=6))
        self.filter = named(QLineEdit(clearButtonEnabled=True), "Item filter")
        self.filter.textChanged.connect(self._search)
        self._triangle: SpanTriangle | None = None
        self._matches: Sequence[int] | None = None
        self._filter_is_of_span = False
        self.items, self.agenda = ItemList(session), ItemList(session)
        self.item_table, self.agenda_table = (
            self._table("Items", self.items),
            self._table("Agenda", self.agenda),
        )
        self.item_count, self.agenda_count = Label(), Label()
        self.agenda_count.setMinimumHeight(self.filter.sizeHint().height())
        items = stacked(QWidget(), side_by_side(self.item_count, self.filter), self.item_table)
        agenda = self._agenda_side = stacked(
            QWidget(), side_by_side(self.agenda_count), self.agenda_table
        )
        self._lists = splitter("chart lists", False, (items, 58), (agenda, 42))
        self._body = splitter(
            "chart",
            True,
            (self.inference, 12),
            (splitter("chart figures", False, (self.canvas, 52), (self.tree, 48)), 62),
            (self._lists, 26),
        )
        self.inference.setMinimumHeight(40)
        stacked(self, self._body)

    def set_presenting(self, on: bool) -> None:
        """The inference takes the lists' room."""
        super().set_presenting(on)
        self._lists.setVisible(not on)
        if on:
            self._body.setSizes([2300, 7700, 0])

    def _table(self, name: str, model: ItemList) -> QTableView:
        view = table(name)
        view.horizontalHeader().hide()
        view.setModel(model)
        view.setMinimumHeight(40)
        view.selectionModel().currentChanged.connect(partial(self._pick, model))
        return view

    def _pick(self, model: ItemList, index: QModelIndex, previous: QModelIndex) -> None:
        if index.isValid() and self.focusWidget() in (self.item_table, self.agenda_table):
            self.session.select(ChartItem(model.items[index.row()]))

    def click(self, target: Target | None) -> None:
        """A cell of the triangle also narrows the list to its span."""
        super().click(target)
        if isinstance(target, Span) or (target is None and self._filter_is_of_span):
            self.filter.setText(f"{target.i}-{target.l}" if target else "")
            self._filter_is_of_span = target is not None

    def _search(self) -> None:
        trace, words = self.session.trace, self.filter.text().replace("–", "-").split()
        self._filter_is_of_span = False
        if trace is not None and words:
            self.session.jobs.start("filter", partial(trace.matching, words), self._found)
        else:
            self.session.jobs.cancel("filter")
            self._found(None)

    def _found(self, matches: Sequence[int] | None) -> None:
        self._matches = matches
        self._list(self.session.trace)

    def follow(self, changed: Changed) -> None:
        session, trace = self.session, self.session.trace
        if Changed.TRACE in changed:
            self._triangle, is_cky = None, bool(session.grammar.categorial)
            self._agenda_side.setVisible(not is_cky)  # CKY goes by the spans, and needs none.
            names = "category, word," if is_cky else "tree, word, label,"
            self.filter.setPlaceholderText(f"Filter by {names} or a span such as 2-5")
            self._matches = () if self.filter.text().strip() else None
            if self._filter_is_of_span:
                self.filter.clear()
            self._search()
        if changed & (Changed.POSITION | Changed.TRACE):
            self._list(trace)
        if trace is None:
            self.canvas.show_message(self.nothing_to_show())
            self.inference.show_message("")
            self.tree.show_message("")
            return
        # The figures show the step or the selected item, whichever changed last.
        _, item, step = trace.timeline[session.position]
        if session.reading and session.position == trace.timeline.last:
            step = session.reading.proof[0].step
        selection = session.selection
        if (
            Changed.SELECTION in changed
            and selection.item is not None
            and selection.step is not None
        ):
            step = selection.step
            item = trace.chart.steps[step][1]
        self._draw(trace, item, step)
        self._reveal_row(item)

    def _draw(self, trace: SentenceTrace, item: int | None, step: int | None) -> None:
        found = trace.chart.found_after(self.session.position)
        self._triangle = self._triangle or SpanTriangle(TYPESETTER, trace)
        triangle = self._triangle.figure(found, item)
        self.canvas.show_figure(triangle, trace.tokens)
        if triangle.focus:
            self.canvas.reveal(*triangle.focus)
        if item is None or step is None:
            is_start = self.session.position == 0
            self.inference.show_message(
                "Step forward (F10) or play (F6) to watch the chart fill."
                * (not self.is_presenting)
                if is_start
                else "No item covers the whole sentence with the start label."
            )
            self.tree.show_message(
                "" if is_start else "Click a cell or an item to see how far it got."
            )
        else:
            portrayal = portrayal_of(trace)
            self.inference.show_figure(portrayal.inference(TYPESETTER, step), step)
            self.tree.show_figure(portrayal.conclusion(TYPESETTER, step), step)

    def _list(self, trace: SentenceTrace | None) -> None:
        position = self.session.position
        found = trace.chart.found_after(position) if trace else 0
        taken = trace.chart.taken_after(position) if trace and trace.chart.turns else found
        matches = range(found) if self._matches is None else self._matches
        self.items.show(trace, matches, bisect_left(matches, found))
        self.agenda.show(trace, range(taken, found), max(found - taken, 0))
        of_all = f" of {found:,}" * (self._matches is not None)
        self.item_count.setText(f"Items ({self.items.rows:,}{of_all})")
        self.agenda_count.setText(
            f"Agenda ({self.agenda.rows:,})" + ", next first" * bool(self.agenda.rows)
        )

    def _reveal_row(self, item: int | None) -> None:
        row = bisect_left(self.items.items, -1 if item is None else item)
        if row < self.items.rows and self.items.items[row] == item:
            self.item_table.doItemsLayout()  # Or a list that has just grown cannot scroll so far.
            self.item_table.scrollTo(self.items.index(row))
        self.item_table.viewport().update()
        self.agenda_table.viewport().update()

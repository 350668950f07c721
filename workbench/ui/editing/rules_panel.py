"""A CCG's choice of rules: a switch for each combinator, and its type changes as a table."""

from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QGridLayout, QSpinBox, QWidget

from engine.ccg.grammar import HIGHEST_DEGREE
from engine.editing.categorial import CHANGES, rules_in, switched
from engine.editing.statements import Change
from workbench.figures.ccg.categories import SCHEMAS, symbol
from workbench.ui.editing.sheet_panel import SheetPanel
from workbench.ui.session import Session
from workbench.ui.widgets import Label, check_box, named, side_by_side, stacked


class RulesPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        switches = QWidget()
        grid = QGridLayout(switches)
        grid.setContentsMargins(8, 4, 8, 0)
        grid.setHorizontalSpacing(18)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(2, 1)
        self.switches: dict[str, QCheckBox] = {}
        for line, (rule, (title, schema)) in enumerate(SCHEMAS.items()):
            self.switches[rule] = check_box(title, partial(self._switch, rule))
            grid.addWidget(self.switches[rule], line, 0)
            grid.addWidget(Label(symbol(rule)), line, 1)
            grid.addWidget(Label(schema, "muted"), line, 2)
        self.degree = named(QSpinBox(minimum=1, maximum=HIGHEST_DEGREE), "Degree of composition")
        self.degree.valueChanged.connect(self._set_degree)
        self.normal_form = check_box("&Normal form", self._set_normal_form)
        self.normal_form.setToolTip("Drop the derivations that only bracket a reading differently")
        self.changes = SheetPanel(session, CHANGES, is_searchable=False)
        options = side_by_side(self.normal_form, Label("  Compose up to degree"), self.degree, None)
        stacked(self, switches, options, self.changes, stretch=self.changes)

    def refresh(self) -> None:
        file = self._session.draft.file
        rules, degree = rules_in(file), file.get(("", "degree"))
        for rule, switch in self.switches.items():
            switch.setChecked(rule in rules)
        with QSignalBlocker(self.degree):
            self.degree.setValue(degree if degree in range(1, HIGHEST_DEGREE + 1) else 1)
        self.normal_form.setChecked(file.get(("", "normal_form")) is not False)
        self.changes.show_sheet(CHANGES, ["changes"])

    def _switch(self, rule: str) -> None:
        is_on = self.switches[rule].isChecked()
        change = switched(self._session.draft.file, rule, is_on)
        self._session.edit(f"Switch {SCHEMAS[rule][0].lower()} {_state(is_on)}", [change])

    def _set_degree(self, degree: int) -> None:
        self._session.edit(f"Compose up to degree {degree}", [Change(("", "degree"), degree)])

    def _set_normal_form(self) -> None:
        is_on = self.normal_form.isChecked()
        change = Change(("", "normal_form"), is_on)
        self._session.edit(f"Switch the normal form {_state(is_on)}", [change])


def _state(is_on: bool) -> str:
    return "on" if is_on else "off"

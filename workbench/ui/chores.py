"""What is worked out in the background after each edit: the deeper checks, and the suite."""

from functools import partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

from PySide6.QtCore import QObject, Signal

from engine.deduction.chart import Watch
from engine.editing.draft import Draft
from engine.editing.project import GRAMMARS, SUITE, Subject
from engine.errors import FileError, LimitError, Location, Problem
from engine.formats.source import Source
from engine.formats.suite import Case, read_pairs, read_suite
from engine.grammar.lints import lints
from engine.limits import Limits
from engine.verdicts import Verdict, judge
from workbench.ui.changed import Changed
from workbench.ui.session import Session


class Outcome(NamedTuple):
    """A line of the suite, how it fares, and how it fared before the last edit."""

    case: Case
    now: Verdict | None = None
    before: Verdict | None = None

    @property
    def change(self) -> str:
        if self.now is None or self.before is None or self.now == self.before:
            return ""
        if bool(self.now.failure) != bool(self.before.failure):
            return "broken" if self.now.failure else "mended"
        return f"was {self.before.found}" if self.now.found != self.before.found else ""


def _place(name: str, draft: Draft, section: str, key: str) -> Location:
    return Location(name, draft.file.line_of((section, key) if key else ("", section)))


class Chores(QObject):
    """These jobs wait while any other runs, so they never slow the answer to what is typed."""

    suite_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self.outcomes: list[Outcome] = []
        self.fault = ""
        """Why the suite cannot be read."""
        self._is_wanted = False
        self._suite: tuple[object, ...] = ()
        self._verdicts: WeakKeyDictionary[Subject, dict[Case, Verdict]] = WeakKeyDictionary()
        self._lints: WeakKeyDictionary[Draft, list[Problem]] = WeakKeyDictionary()
        session.changed.connect(self._update)

    def want_suite(self) -> None:
        """Until someone looks at the suite or edits something, it is not worth the battery."""
        self._is_wanted = True
        self._run_suite()

    def _update(self, changed: Changed) -> None:
        if Changed.GRAMMAR in changed:
            self._check()
        if changed & (Changed.GRAMMAR | Changed.DRAFT):
            self._is_wanted |= self._session.document.previous is not None
            self._run_suite()

    def _check(self) -> None:
        session, document = self._session, self._session.document
        drafts, homes = document.project.drafts, document.homes
        options, known = session.options, session.problems

        def work(watch: Watch) -> None:
            for role, draft in zip(GRAMMARS, drafts, strict=False):
                name = str(homes[role].path)
                if draft not in self._lints:
                    self._lints[draft] = lints(
                        draft.grammar(name, options), partial(_place, name, draft), watch
                    )

        def done(_: None) -> None:
            session.show_problems(
                (*known, *(own for draft in drafts for own in self._lints[draft]))
            )

        session.jobs.start("check", work, done, is_quiet=True)

    def _run_suite(self) -> None:
        session, document = self._session, self._session.document
        project, previous, homes, options = (
            document.project,
            document.previous,
            document.homes,
            session.options,
        )
        if not self._is_wanted or self._suite == (project, previous):
            return
        self._suite = (project, previous)
        source = Source(homes[SUITE].path.name, project.suite)
        try:
            self.fault, lines = "", read_suite(source, may_be_empty=True)
            cases = read_pairs(source, may_be_empty=True) if project.transfer else lines
        except FileError as error:
            self.fault, lines, cases = str(error), [], []
        earlier = {outcome.case.sentence: outcome.now for outcome in self.outcomes}
        self.outcomes = [Outcome(line, earlier.get(line.sentence)) for line in lines]

        def work(watch: Watch) -> list[Outcome]:
            now, before = (
                self._judge(own.subject(homes, options), cases, options.limits, watch)
                if own
                else {}
                for own in (project, previous)
            )
            return [Outcome(line, now[line.location], before.get(line.location)) for line in lines]

        session.jobs.cancel("suite")
        if cases:
            session.jobs.start("suite", work, self._show, is_quiet=True)
        self.suite_changed.emit()

    def _judge(
        self, subject: Subject, cases: list[Case], limits: Limits, watch: Watch
    ) -> dict[Location, Verdict]:
        """By line. A pair in both directions gets the verdict of any that fails."""
        known, lines = self._verdicts.setdefault(subject, {}), dict[Location, Verdict]()
        for case in cases:
            key = case._replace(location=Location(""))
            if key not in known:
                try:
                    known[key] = judge(subject, case, limits, watch)
                except LimitError as error:
                    known[key] = Verdict("refused", str(error))
            if known[key].failure or case.location not in lines:
                lines[case.location] = known[key]
        return lines

    def _show(self, outcomes: list[Outcome]) -> None:
        self.outcomes = outcomes
        self.suite_changed.emit()

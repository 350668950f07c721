"""What can be stepped through in the view that is in sight: the timeline, or a derivation."""

from typing import TYPE_CHECKING, Protocol

from engine.deduction.trace import ChartTrace
from workbench.figures.portrayal import portrayal_of
from workbench.ui.session import Session

if TYPE_CHECKING:
    from workbench.ui.frame import Frame


class Steps(Protocol):
    @property
    def step(self) -> int: ...

    @property
    def steps(self) -> int: ...

    @property
    def caption(self) -> str: ...

    def go_to(self, step: int) -> None: ...


class OfTimeline:
    def __init__(self, session: Session, trace: ChartTrace) -> None:
        self._session, self.trace = session, trace

    @property
    def step(self) -> int:
        return self._session.side.position

    @property
    def steps(self) -> int:
        return self.trace.timeline.last

    @property
    def caption(self) -> str:
        return portrayal_of(self.trace).caption(self.step)

    def go_to(self, step: int) -> None:
        self._session.go_to(step)


def steps_in(frame: "Frame") -> Steps | None:
    session, name = frame.session, frame.view_name
    if name == "derive":
        return frame.derive if frame.derive.steps else None
    follows = name in ("chart", "forest") or (name == "translation" and session.side is not session)
    return OfTimeline(session, session.side.trace) if follows and session.side.trace else None

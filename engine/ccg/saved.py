"""Finding on the forest a derivation that a suite has saved, as `bracketed` spells it."""

from functools import partial

from engine.ccg.reading import CcgReading, bracket
from engine.ccg.run import CcgRun
from engine.deduction.chart import Watch
from engine.deduction.ranking import Ranking
from engine.deduction.refinement import Computed, Refinement


class _Spelling:
    """Spells derivations bottom-up, dropping any part that the saved text does not contain."""

    blank = ""

    def __init__(self, run: CcgRun, saved: str) -> None:
        self._run, self._saved = run, saved

    def axiom(self, step: int, choice: int) -> list[tuple[int, str]]:
        return [(choice, text)] if (text := self._spell(step, "", "")) else []

    def transition(self, step: int) -> Computed[str]:
        return Computed(partial(self._spell, step))

    def _spell(self, step: int, left: str, right: str) -> str | None:
        item = self._run.chart.items[self._run.chart.steps[step][1]]
        text = bracket(item.constituent, [*filter(None, (left, right))], self._run.tokens[item.i])
        return text if text in self._saved else None


def find_derivation(run: CcgRun, saved: str, watch: Watch) -> CcgReading | None:
    saved = " ".join(saved.split())
    refinement = Refinement(run.forest, _Spelling(run, saved), run.limits.chart, watch)
    forest = refinement.forest(saved.__eq__)
    if not forest.roots:
        return None
    return CcgReading(run, 0, Ranking(forest, lambda _: 0, lambda _: 1, int).proof(0))

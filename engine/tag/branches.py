"""The branches of a TAG's forest, whose wholes are elementary trees.

The premises of a whole tree are the finished trees attached to it.
"""

from engine.deduction.branches import BranchFinder
from engine.deduction.chart import NONE


class Branches(BranchFinder):
    def is_inner(self, item: int) -> bool:
        return bool(self._chart.items[item][0] != NONE)

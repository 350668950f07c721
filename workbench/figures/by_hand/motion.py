"""An operation in motion.

First the host makes room: in an adjunction, the subtree at the site comes loose and sinks to where
the foot will be. Meanwhile the guest slides in. Last, the foot or the site melts into the node
that has taken its place.
"""

from typing import NamedTuple

from workbench.figures.by_hand.sketch import Key, Sketch
from workbench.figures.shapes import Figure, Line, Point

_SIDESTEP = 60


class Layer(NamedTuple):
    figure: Figure
    opacity: float


def eased(time: float, start: float, end: float) -> float:
    """From 0 at `start` to 1 at `end`, gently at both."""
    share = min(max((time - start) / (end - start), 0), 1)
    return share * share * (3 - 2 * share)


def between(first: Point, second: Point, share: float) -> Point:
    return first[0] + (second[0] - first[0]) * share, first[1] + (second[1] - first[1]) * share


class Motion:
    """`site` is the node of `before` that the guest displaces, unless it is the first tree.

    `dropped_at` is where its root was let go. Without that, it comes in from the side.
    """

    def __init__(
        self,
        before: Sketch,
        guest: Sketch,
        after: Sketch,
        site: Key | None,
        dropped_at: Point | None = None,
    ) -> None:
        self._before, self._guest, self._after, self._site = before, guest, after, site
        self._root, self._is_dropped = next(iter(guest.nodes)), dropped_at is not None
        if dropped_at is None:
            x, y = before.tops[site] if site else after.tops[self._root]
            dropped_at = (x + (guest.figure.width / 2 + _SIDESTEP) * bool(site), y + 12)
        x, y = guest.tops[self._root]
        self._shift = (dropped_at[0] - x, dropped_at[1] - y)

    @staticmethod
    def room_made(time: float) -> float:
        return eased(time, 0, 0.6)

    def _end(self, key: Key) -> Point:
        """A foot ends where the displaced node does, and a filled site where the guest's root."""
        tops = self._after.tops
        if key in tops:
            return tops[key]
        return tops[self._site if self._site in tops else self._root]

    def tops(self, time: float) -> dict[Key, Point]:
        """Where every node is, at a time from 0 to 1."""
        room, arrival = self.room_made(time), eased(time, 0.25, 0.85)
        tops = {key: between(at, self._end(key), room) for key, at in self._before.tops.items()}
        for key, (x, y) in self._guest.tops.items():
            tops[key] = between((x + self._shift[0], y + self._shift[1]), self._end(key), arrival)
        return tops

    def frame(self, time: float) -> list[Layer]:
        tops, host, guest, melting = self.tops(time), Figure(), Figure(), Figure()
        ends = dict(tops)
        if self._site is not None:  # The branch above the site waits for the guest's root.
            was = self._before.tops[self._site]
            ends[self._site] = between(was, self._end(self._root), self.room_made(time))
        for sketch, layer in ((self._before, host), (self._guest, guest)):
            for key, node in sketch.nodes.items():
                x, y = tops[key]
                stays = key in self._after.nodes
                (layer if stays else melting).place(node.label, x - node.label.width / 2, y)
                if (parent := sketch.parents.get(key)) is not None:
                    x, y = tops[parent]
                    start = (x, y + sketch.nodes[parent].label.height + 1)
                    layer.add(Line([start, (ends[key][0], ends[key][1] - 1)], node.colour))
        shown = 1 if self._is_dropped else eased(time, 0, 0.3)
        left = 1 - eased(time, 0.6, 0.85)
        is_foot = self._site in self._after.nodes
        return [
            Layer(host, 1),
            Layer(guest, shown),
            Layer(melting, left * (shown if is_foot else 1)),
        ]

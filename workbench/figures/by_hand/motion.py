"""An operation in motion.

First the host makes room: in an adjunction, the subtree at the site comes loose and sinks to where
the foot will be. Then the guest slides in, and the foot or the site melts into the node that has
taken its place.
"""

from typing import NamedTuple

from workbench.figures.by_hand.sketch import Key, Sketch
from workbench.figures.shapes import Box, Figure, Ink, Line, Point

_ASIDE, _ABOVE, _BELOW, _HALO = 28, 20, 60, 6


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

    `dropped_at` is where its root was let go. Without that, it fades in near by.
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
        self._root = next(iter(guest.nodes))
        self._sinking = before.subtree(site) if site and site in after.nodes else []
        self._dropped_at = dropped_at
        self._waiting: Point = (0, _BELOW)
        """Where it slides in from. An adjunct keeps away from its foot, and so from the subtree."""
        if self._sinking:
            foot, root = self._end(self._sinking[0]), self._end(self._root)
            self._waiting = (min(max(root[0] - foot[0], -_ASIDE), _ASIDE), -_ABOVE)

    @staticmethod
    def room_made(time: float) -> float:
        return eased(time, 0, 0.5)

    def _arrival(self, time: float) -> float:
        return eased(time, 0.45, 0.9) if self._sinking else eased(time, 0.1, 0.8)

    def _end(self, key: Key) -> Point:
        """A foot ends where the displaced node does, and a filled site where the guest's root."""
        tops = self._after.tops
        if key in tops:
            return tops[key]
        return tops[self._site if self._site in tops else self._root]

    def tops(self, time: float) -> dict[Key, Point]:
        """Where every node is, at a time from 0 to 1."""
        room, arrival = self.room_made(time), self._arrival(time)
        tops = {key: between(at, self._end(key), room) for key, at in self._before.tops.items()}
        for key, at in self._guest.tops.items():
            end = self._end(key)
            start = (end[0] + self._waiting[0], end[1] + self._waiting[1])
            if self._dropped_at is not None:
                (x, y), root = self._dropped_at, self._guest.tops[self._root]
                dropped = (x + at[0] - root[0], y + at[1] - root[1])
                start = between(dropped, start, room if self._sinking else 0)
            tops[key] = between(start, end, arrival)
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
        left = 1 - eased(self._arrival(time), 0.5, 0.95)
        if not self._sinking:
            shown = 1 if self._dropped_at else eased(time, 0, 0.3)
            return [Layer(host, 1), Layer(guest, shown), Layer(melting, left)]
        # The guest is faint until the subtree has passed.
        shown = max(eased(time, 0.4, 0.62), 0.3 * bool(self._dropped_at))
        halo = Layer(self._halo(tops), eased(time, 0, 0.1) - eased(time, 0.85, 1))
        return [halo, Layer(host, 1), Layer(guest, shown), Layer(melting, left * shown)]

    def _halo(self, tops: dict[Key, Point]) -> Figure:
        """Behind the subtree that sinks, which shows that it moves as one."""
        labels = [(*tops[key], self._before.nodes[key].label) for key in self._sinking]
        left = min(x - label.width / 2 for x, _, label in labels) - _HALO
        right = max(x + label.width / 2 for x, _, label in labels) + _HALO
        top = labels[0][1] - _HALO / 2
        bottom = max(y + label.height for _, y, label in labels) + _HALO
        return Figure().add(Box(left, top, right - left, bottom - top, None, Ink.MUTED, 0.14, 9))

"""The legal sites of a held tree: a ring round each node, and a numbered tag for each site."""

from collections.abc import Sequence

from engine.by_hand.partial import Partial, Place, Site
from workbench.figures.by_hand.sketch import Key, Sketch
from workbench.figures.shapes import Box, Dash, Figure, Font, Ink, Point, Spot, boxed, frame
from workbench.figures.targets import Note
from workbench.figures.typesetting import Typesetter

_TAG = Font(11, bold=True)
_RING = 4
_ON, _NEAR = 6, 36
"""How far from a node a drop still counts; and from a legal one, if it is on no other."""


class Lights:
    def __init__(
        self, typesetter: Typesetter, partial: Partial, sketch: Sketch, sites: Sequence[Site]
    ) -> None:
        self._set, self._sketch = typesetter, sketch
        self._keys = {site: Key(partial.shown_at(site)) for site in sites}
        self._texts: dict[Site, str] = {}
        self.tags: dict[Site, Spot] = {}
        for number, (site, key) in enumerate(self._keys.items(), 1):
            # Sites that share a node give one derived tree, and differ in which tree is the host.
            rivals = [other for other, own in self._keys.items() if own == key]
            host = partial.trees[site.place.host]
            needs_host = len(rivals) > 1 or site.place != key.place
            text = f"{number}" + f" on {host.word or host.tree}" * needs_host
            ring, tag = self._ring(key, Ink.GOOD), self._tag(text, is_aimed_at=False)
            above = (len(rivals) - rivals.index(site)) * (tag.height + 1) - _RING
            self._texts[site] = text
            corner = (ring.x + ring.width - 2 * _RING, ring.y - above)
            self.tags[site] = Spot(*corner, tag.width, tag.height, Note())

    def _ring(self, key: Key, ink: Ink, line: float = 1.8, dash: Dash = Dash.SOLID) -> Box:
        (x, y), label = self._sketch.tops[key], self._sketch.nodes[key].label
        width, height = label.width + 2 * _RING, label.height + _RING
        return Box(x - width / 2, y - _RING / 2, width, height, ink, None, 1, 7, line, dash)

    def _tag(self, text: str, is_aimed_at: bool) -> Figure:
        ink, fill = (Ink.PAPER, 1.0) if is_aimed_at else (Ink.GOOD, 0.12)
        return boxed(self._set.text(text, _TAG, ink), frame(Ink.GOOD, Ink.GOOD, fill, 7), 4, 0.5)

    def figure(self, aim: Site | None) -> Figure:
        """The site that is aimed at is heavy."""
        figure = Figure()
        for key in dict.fromkeys(self._keys.values()):
            is_aimed_at = aim is not None and self._keys[aim] == key
            figure.add(self._ring(key, Ink.GOOD, 3.4 if is_aimed_at else 1.8))
        for site, spot in self.tags.items():
            figure.place(self._tag(self._texts[site], site == aim), spot.x, spot.y)
        return figure

    def cross(self, refusing: Place) -> Figure:
        ring = self._ring(Key(refusing), Ink.CLASH, dash=Dash.DASHED)
        cross = self._set.text("✗", Font(15, bold=True), Ink.CLASH)
        return Figure().add(ring).place(cross, ring.x + ring.width - 2, ring.y - cross.height + 6)

    def at(self, point: Point) -> Site | Place | None:
        """The site whose tag is here, or else the node that a drop here is meant for."""
        if tagged := [site for site, spot in self.tags.items() if spot.holds(*point)]:
            return tagged[0]
        for keys, reach in ((self._sketch.nodes, _ON), (self._keys.values(), _NEAR)):
            distances = {key: self._sketch.distance(key, point) for key in keys}
            if distances and min(distances.values()) <= reach:
                return min(distances, key=distances.__getitem__).place
        return None

"""The views' controls, under the names that a lesson has for them."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from PySide6.QtWidgets import QCheckBox, QComboBox

from engine.formats.lesson import Setting
from workbench.ui.views.base import DetailSwitch

if TYPE_CHECKING:
    from workbench.ui.frame import Frame
    from workbench.ui.views.parses import ParsesView


class Switch(NamedTuple):
    get: Callable[[], Setting | None]
    set: Callable[[Any], None]
    usual: Setting | None = None
    """What a stop means by leaving it out."""


def read_switches(frame: "Frame") -> dict[str, Setting]:
    """Those of the view in sight that are not as usual."""
    return {
        name: value
        for name, switch in switches_of(frame).items()
        if (value := switch.get()) is not None and value != switch.usual
    }


def set_switches(frame: "Frame", wanted: Mapping[str, Setting]) -> None:
    for name, switch in switches_of(frame).items():
        if (value := wanted.get(name, switch.usual)) != switch.get():
            switch.set(value)


def switches_of(frame: "Frame") -> dict[str, Switch]:
    match frame.view_name:
        case "grammar":
            editor = frame.grammar.editor
            own = editor.features if editor.isVisible() else frame.grammar.features
            return {"features": _detail(own)}
        case "forest":
            return {
                "target": _second_choice(frame.forest.whose),
                "items": _box(frame.forest.single_items),
                "clashes": _box(frame.forest.clashes),
                "dead_ends": _box(frame.forest.dead_ends),
            }
        case "parses":
            return {
                "features": _detail(frame.parses.features),
                "baseline": _box(frame.parses.baseline, usual=True),
                "indices": _box(frame.parses.indices),
                "compare": _comparison(frame.parses),
            }
        case "dependencies":
            second = frame.dependencies.second
            return {
                "reversed": _second_choice(frame.dependencies.reading),
                "graphs": _box(frame.dependencies.graphs),
                "second": Switch(second.text, second.setText, ""),
            }
        case "translation":
            return {
                "steps": _detail(frame.translation.steps),
                "dead_ends": _box(frame.translation.dead_ends, usual=True),
                "isomorphic": _box(frame.translation.isomorphic),
            }
        case "supertags":
            return {
                "supertagger": _supertagger(frame.supertags.tagger),
                "trees": _detail(frame.supertags.trees),
            }
    return {}


def _tick(box: QCheckBox, on: bool) -> None:
    """As a click does, even on a box that is disabled for now."""
    box.setChecked(on)
    box.clicked.emit()


def _box(box: QCheckBox, usual: bool = False) -> Switch:
    return Switch(box.isChecked, partial(_tick, box), usual)


def _detail(box: DetailSwitch) -> Switch:
    return Switch(lambda: box.choice, box.choose)


def _second_choice(box: QComboBox) -> Switch:
    return Switch(lambda: box.currentIndex() == 1, lambda on: box.setCurrentIndex(int(on)), False)


def _comparison(view: "ParsesView") -> Switch:
    def get() -> int | None:
        return max(int(view.other_number.text() or 1), 1) if view.compare.isChecked() else None

    def put(number: int | None) -> None:
        view.other_number.setText(str(number or 2))
        _tick(view.compare, number is not None)

    return Switch(get, put)


def _supertagger(box: QComboBox) -> Switch:
    def put(kind: str | None) -> None:
        if kind and (row := box.findData(kind)) >= 0:
            box.setCurrentIndex(row)

    return Switch(box.currentData, put)

"""Graphs as DOT and as GraphML."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from workbench.figures.export.graphs import Attributes, Graph
from workbench.figures.palette import LIGHT
from workbench.figures.shapes import Ink
from workbench.figures.typesetting import isolated, printable

_BLUE = LIGHT.code(Ink.ACCENT)
_DEEP: Attributes = {"style": "dashed", "color": _BLUE, "fontcolor": _BLUE}
_LOOKS: dict[object, Attributes] = {
    "inference": {"shape": "ellipse", "fontsize": 11, "height": "0.3"},
    "semantic": _DEEP,
    "reversed": _DEEP,
}
_TYPES = {str: "string", int: "int", bool: "boolean"}
# Graphviz reads backslash escapes and HTML's entities in a label.
_IN_DOT = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})


def _text(value: str | int | bool) -> str:
    return printable(value) if isinstance(value, str) else str(value).lower()


def dot(graph: Graph) -> str:
    def listed(own: Attributes) -> str:
        heavy: Attributes = {"penwidth": 2} if own.get("goal") or own.get("main") else {}
        pairs = (own | _LOOKS.get(own["kind"], {}) | heavy).items()
        return ", ".join(f'{key}="{isolated(_text(v)).translate(_IN_DOT)}"' for key, v in pairs)

    lines = [f"digraph {graph.name} {{", "  ordering=out;", "  node [shape=box];"]
    lines += [f"  {name} [{listed(own)}];" for name, own in graph.nodes.items()]
    lines += [f"  {tail} -> {tip} [{listed(own)}];" for tail, tip, own in graph.edges]
    return "\n".join([*lines, "}\n"])


def graphml(graph: Graph) -> str:
    elements: list[tuple[str, dict[str, str], Attributes]] = [
        *(("node", {"id": name}, own) for name, own in graph.nodes.items()),
        *(("edge", {"source": tail, "target": tip}, own) for tail, tip, own in graph.edges),
    ]
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    keys = {(tag, key): _TYPES[type(v)] for tag, _, own in elements for key, v in own.items()}
    for (tag, key), kind in keys.items():
        described = {"id": f"{tag}_{key}", "for": tag, "attr.name": key, "attr.type": kind}
        SubElement(root, "key", described)
    body = SubElement(root, "graph", id=graph.name, edgedefault="directed")
    for tag, identity, own in elements:
        element = SubElement(body, tag, identity)
        for key, value in own.items():
            SubElement(element, "data", key=f"{tag}_{key}").text = _text(value)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'

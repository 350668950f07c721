"""Trees drawn with box characters."""

import re
import unicodedata

TextTree = list[tuple[str, int]]
"""Each node's label and parent, in preorder. The root's parent is -1."""

_GAP = 2


def read_brackets(text: str) -> TextTree:
    tree: TextTree = []
    parents = [-1]
    for opens, label in re.findall(r"(\(?)([^\s()]+|\))", text):
        if label == ")":
            parents.pop()
        else:
            tree.append((label.replace("-LRB-", "(").replace("-RRB-", ")"), parents[-1]))
            if opens:
                parents.append(len(tree) - 1)
    return tree


def columns(text: str) -> int:
    """Chinese takes two columns of a terminal, and a combining accent none."""
    return sum(
        0
        if unicodedata.category(c) in ("Mn", "Cf")
        else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )


def _children(tree: TextTree) -> list[list[int]]:
    children: list[list[int]] = [[] for _ in tree]
    for node, (_, parent) in enumerate(tree[1:], 1):
        children[parent].append(node)
    return children


def drawn(tree: TextTree, most_columns: int) -> list[str]:
    """From the root down, with the words on one line; as an outline if that is too wide."""
    children = _children(tree)
    widths = [columns(label) for label, _ in tree]
    room, middle = widths[:], [width // 2 for width in widths]
    offset, depth = [0] * len(tree), [0] * len(tree)
    for node in reversed(range(len(tree))):
        if own := children[node]:
            end = -_GAP
            for child in own:
                offset[child] = end + _GAP
                end = offset[child] + room[child]
            centre = sum(offset[child] + middle[child] for child in (own[0], own[-1])) // 2
            overhang = max(0, widths[node] // 2 - centre)
            for child in own:
                offset[child] += overhang
            middle[node] = centre + overhang
            room[node] = max(end + overhang, middle[node] - widths[node] // 2 + widths[node])
    if room[0] > most_columns:
        return outlined(tree)
    for node, (_, parent) in enumerate(tree[1:], 1):
        offset[node] += offset[parent]
        depth[node] = depth[parent] + 2
    x = [left + own for left, own in zip(offset, middle, strict=True)]
    rows: list[list[tuple[int, str]]] = [[] for _ in range(max(depth) + 1)]
    for node, (label, _) in enumerate(tree):
        row = depth[node] if children[node] else len(rows) - 1
        rows[row].append((x[node] - widths[node] // 2, label))
        for above in range(depth[node], row):
            rows[above].append((x[node], "│"))
        if below := [x[child] for child in children[node]]:
            rows[row + 1].append((below[0], _branches(x[node], below)))
    return [line_of(row) for row in rows]


def _branches(parent: int, children: list[int]) -> str:
    if len(children) == 1:
        return "│"
    signs = dict.fromkeys(children, "┬") | {children[0]: "┌", children[-1]: "┐"}
    signs[parent] = "┼" if parent in children else "┴"
    return "".join(signs.get(column, "─") for column in range(children[0], children[-1] + 1))


def line_of(pieces: list[tuple[int, str]]) -> str:
    line, used = "", 0
    for column, text in sorted(pieces):
        line += " " * (column - used) + text
        used = column + columns(text)
    return line


def outlined(tree: TextTree) -> list[str]:
    children = _children(tree)
    margins, lines = [""], [tree[0][0]]
    for node, (label, parent) in enumerate(tree[1:], 1):
        is_last = children[parent][-1] == node
        lines.append(f"{margins[parent]}{'└─' if is_last else '├─'} {label}")
        margins.append(margins[parent] + ("   " if is_last else "│  "))
    return lines

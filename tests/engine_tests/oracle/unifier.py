"""Destructive graph unification. A structure that contains itself is a rational tree."""

from oracle.model import Var


class Clash(Exception):
    pass


class Cell:
    """Nothing yet, a set of atoms, or a dict of cells."""

    def __init__(self, content=None):
        self.content = content
        self.forward = None

    def end(self):
        return self.forward.end() if self.forward else self


def unify(one, other):
    one, other = one.end(), other.end()
    if one is other:
        return
    if one.content is None:
        one.forward = other
    elif other.content is None:
        other.forward = one
    elif isinstance(one.content, dict) != isinstance(other.content, dict):
        raise Clash
    elif isinstance(one.content, dict):
        one.forward = other
        shared = [(cell, other.content.setdefault(f, cell)) for f, cell in one.content.items()]
        for pair in shared:
            unify(*pair)
    else:
        one.forward = other
        other.content = one.content & other.content
        if not other.content:
            raise Clash


def build(value, variables):
    if isinstance(value, Var):
        cell = variables.setdefault(value.name, Cell())
        if value.value is not None:
            unify(cell, build(value.value, variables))
        return cell
    if isinstance(value, dict):
        return Cell({feature: build(child, variables) for feature, child in value.items()})
    return Cell(frozenset(value))


def atoms(cell, seen):
    """The atoms at the end of each path. A structure met inside itself adds nothing."""
    cell = cell.end()
    if not isinstance(cell.content, dict):
        return {(): tuple(sorted(cell.content))} if cell.content else {}
    if cell not in seen:
        seen[cell] = {}
        seen[cell] = {
            (feature, *path): found
            for feature in sorted(cell.content)
            for path, found in atoms(cell.content[feature], seen).items()
        }
    return seen[cell]

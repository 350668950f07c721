"""XTAG's control bytes: ^B opens an initial tree's name, ^C an auxiliary's, and ^F is epsilon."""

ALPHA, BETA, EPSILON = "\x02", "\x03", "\x06"

_SPELT = str.maketrans({ALPHA: "alpha", BETA: "beta", EPSILON: "ε"})


def printable(name: str) -> str:
    return name if name.isalnum() or not name else name.translate(_SPELT)


def stem(name: str) -> str:
    """A tree's name without its prefix, which says only what the tree itself shows."""
    return printable(name.lstrip(ALPHA + BETA) or name)

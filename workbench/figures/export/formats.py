"""The formats, by the suffixes of their files."""

from pathlib import Path

from engine.errors import FileError, Location
from engine.wording import listed

PICTURES = {".pdf": "PDF", ".svg": "SVG", ".png": "PNG", ".tex": "LaTeX"}
GRAPHS = {".dot": "DOT", ".graphml": "GraphML"}
PAINTED = (".pdf", ".png")
"""Those that need Qt."""


def suffix_of(path: Path, is_graph: bool) -> str:
    """The format that a file's name asks for. `is_graph` is whether the subject is one."""
    suffix, offered = path.suffix.lower(), [*PICTURES, *(GRAPHS if is_graph else ())]
    if suffix not in offered:
        why = "only forests and dependencies are graphs, so " * (suffix in GRAPHS)
        message = f"{why}the name must end in {listed(offered, 'or')}"
        raise FileError.at(Location(str(path)), message)
    return suffix

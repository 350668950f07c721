"""The sentence as a line of words between numbered positions."""

from collections.abc import Collection, Sequence
from itertools import accumulate
from math import cos, radians, sin

from workbench.figures.shapes import Figure, Font, Ink, Spot, Text
from workbench.figures.targets import Word
from workbench.figures.typesetting import TINY, Typesetter, isolated

_WORD = Font(14, italic=True)
_SMALL_WORD = Font(13, italic=True)
_SLANT = 45


def word_line(
    typesetter: Typesetter,
    tokens: Sequence[str],
    least: float = 0,
    faded: Collection[int] = (),
    first: int = 0,
    origin: int = 0,
) -> tuple[Figure, list[float]]:
    """The line, and the x of each position. Each word has at least the room `least`."""
    words = [
        typesetter.text(token, _WORD, Ink.MUTED if n in faded else Ink.TEXT)
        for n, token in enumerate(tokens, first)
    ]
    posts = list(accumulate((max(word.width + 18, least) for word in words), initial=8.0))
    figure = Figure(posts[-1] + 8)
    for n, word in enumerate(words):
        word.standing_for(Word(first + n))
        figure.place(word, (posts[n] + posts[n + 1] - word.width) / 2, 0)
    for n, x in enumerate(posts, first + origin):
        number = typesetter.text(str(n), TINY, Ink.MUTED)
        figure.place(number, x - number.width / 2, 9)
    return figure, posts


def slanted_line(
    typesetter: Typesetter,
    tokens: Sequence[str],
    pitch: float,
    faded: Collection[int] = (),
    origin: int = 0,
) -> tuple[Figure, list[float]]:
    """The same where room is short: positions `pitch` apart, and the words hanging at a slant."""
    across, down = cos(radians(_SLANT)), sin(radians(_SLANT))
    widths = [typesetter.width(isolated(token), _SMALL_WORD) for token in tokens]
    margin = max([8, *(width * across - (p + 0.5) * pitch for p, width in enumerate(widths))])
    posts = [margin + m * pitch for m in range(len(tokens) + 1)]
    figure = Figure(posts[-1] + 8, 24 + max(widths, default=0) * down)
    for m in range(0, len(posts), 1 if pitch > 18 else 5):
        number = typesetter.text(str(m + origin), TINY, Ink.MUTED)
        figure.place(number, posts[m] - number.width / 2, 0)
    for p, (token, width) in enumerate(zip(tokens, widths, strict=True)):
        x, y = posts[p] + pitch / 2 + 4 - width * across, 20 + width * down
        ink = Ink.MUTED if p in faded else Ink.TEXT
        figure.add(Text(x, y, isolated(token), _SMALL_WORD, ink, -_SLANT))
        figure.add(Spot(posts[p], 12, pitch, 20, Word(p), token))
    return figure, posts

"""Small pieces of English that messages share."""

from collections.abc import Collection, Iterable, Sequence


def quoted(text: str, longest: int = 60) -> str:
    """A user's text in quotes, shortened in the middle if it is long."""
    if len(text) > longest:
        text = f"{text[: longest // 2]}…{text[-longest // 2 :]}"
    return f'"{text}"'


def counted(number: int | float, noun: str) -> str:
    """`1 parse`, `1,430 parses`, `infinitely many parses`."""
    plural = f"{noun[:-1]}ies" if noun.endswith("ry") else f"{noun}s"
    if isinstance(number, float):
        return f"infinitely many {plural}"
    return f"{number:,} {noun if number == 1 else plural}"


def listed(parts: Sequence[str], joint: str = "and", most: int = 6) -> str:
    """`a, b and c`, cut short after `most` parts."""
    if len(parts) > most:
        return f"{', '.join(parts[:most])} {joint} {len(parts) - most:,} more"
    if len(parts) < 2:
        return "".join(parts)
    return f"{', '.join(parts[:-1])} {joint} {parts[-1]}"


def near_spellings(name: str, known: Iterable[str], most: int) -> list[str]:
    """The closest known names: those that begin alike or, if none does, those that end alike."""
    from difflib import get_close_matches  # Only failures need it.

    folded = name.casefold()
    near = {other.casefold(): other for other in known if abs(len(other) - len(name)) <= 2}
    alike = [other for other in near if other[:1] == folded[:1]]
    close = get_close_matches(folded, alike, most, cutoff=0.75)
    if not close:
        ending = [other for other in near if other[-2:] == folded[-2:]]
        close = get_close_matches(folded, ending, most, cutoff=0.8)
    return [near[other] for other in close]


def suggestion(name: str, known: Iterable[str], most: int = 1) -> str:
    """` (did you mean "x"?)` if a known name is close to this one, else nothing."""
    close = [quoted(other) for other in near_spellings(name, known, most)]
    return f" (did you mean {listed(close, 'or')}?)" if close else ""


def no_such(what: str, name: str, known: Iterable[str]) -> str:
    return f"there is no {what} called {quoted(name)}{suggestion(name, known)}"


def unknown_words(unknown: Iterable[str], known: Collection[str]) -> str:
    words = list(dict.fromkeys(unknown))
    named = [
        quoted(word) + (suggestion(word, (k for k in known if k != word), 3) if rank < 3 else "")
        for rank, word in enumerate(words)
    ]
    return f"Unknown word{'s' * (len(words) > 1)}: {listed(named, most=20)}."


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.1f} s"
    return f"{seconds * 1000:.{0 if seconds >= 0.01 else 1}f} ms"


def logged(score: float, decimals: int = 2) -> str:
    """A score, which is the logarithm of a probability."""
    return f"{score:.{decimals}f}".replace("-", "−").replace("inf", "∞")

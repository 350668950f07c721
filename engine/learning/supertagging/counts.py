"""What the count-based taggers learn, in a form that is quick to load and to check."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Generic, NoReturn, Self, TypeVar, cast

Event = TypeVar("Event", bound=tuple[str | int, ...])
Value = TypeVar("Value")

LARGEST = 10**12


def damaged(what: str, problem: str) -> NoReturn:
    raise ValueError(f"the supertaggers are damaged: {what} {problem}")


def field(data: object, name: str, what: str) -> object:
    if not isinstance(data, dict):
        damaged(what, "should be an object")
    if name not in data:
        damaged(what, f"should have “{name}”")
    return data[name]


def list_of(kind: type[Value], data: object, what: str) -> list[Value]:
    # Comparing types exactly keeps true and false from passing as numbers.
    if not isinstance(data, list) or not set(map(type, data)) <= {kind}:
        names: dict[type, str] = {int: "whole numbers", str: "strings", dict: "objects"}
        damaged(what, f"should be a list of {names[kind]}")
    return data


def numbers(data: object, low: int, high: int, what: str) -> list[int]:
    found = list_of(int, data, what)
    if found and not low <= min(found) <= max(found) <= high:
        damaged(what, f"should lie between {low:,} and {high:,}")
    return found


class Counts(Generic[Event]):
    """How often each event occurred. A column names its values once and then numbers them."""

    def __init__(self, columns: list[dict[str, list[Any]]], counts: list[int]) -> None:
        self._columns = columns
        self._counts = counts

    @classmethod
    def of(cls, counted: Mapping[Event, int], width: int) -> Self:
        events = sorted(counted)
        columns: list[dict[str, list[Any]]] = []
        for place in range(width):
            values = sorted({event[place] for event in events})
            number = {value: n for n, value in enumerate(values)}
            columns.append({"values": values, "rows": [number[event[place]] for event in events]})
        return cls(columns, [counted[event] for event in events])

    def __len__(self) -> int:
        return len(self._counts)

    def __iter__(self) -> Iterator[tuple[Event, int]]:
        columns = [map(column["values"].__getitem__, column["rows"]) for column in self._columns]
        events = cast(Iterator[Event], zip(*columns, strict=True))
        return zip(events, self._counts, strict=True)

    def strings(self, place: int) -> list[str]:
        """The distinct values of a column of strings."""
        return self._columns[place]["values"]

    def as_json(self) -> dict[str, object]:
        return {"columns": self._columns, "counts": self._counts}

    @classmethod
    def from_json(cls, data: object, kinds: Sequence[type[str] | range], what: str) -> Self:
        """`kinds` says what each column holds: strings, or numbers in a range."""
        counts = numbers(field(data, "counts", what), 1, LARGEST, f"the counts of {what}")
        columns = list_of(dict, field(data, "columns", what), f"the columns of {what}")
        if len(columns) != len(kinds):
            damaged(what, f"should have {len(kinds)} columns")
        checked: list[dict[str, list[Any]]] = []
        for place, (column, kind) in enumerate(zip(columns, kinds, strict=True), 1):
            where = f"column {place} of {what}"
            given, named = field(column, "values", where), f"the values in {where}"
            values: list[Any] = (
                numbers(given, kind[0], kind[-1], named)
                if isinstance(kind, range)
                else list_of(str, given, named)
            )
            rows = numbers(field(column, "rows", where), 0, len(values) - 1, f"the rows in {where}")
            if len(rows) != len(counts):
                damaged(where, "should have one row for each count")
            checked.append({"values": values, "rows": rows})
        return cls(checked, counts)

"""A large mapping with a few keys changed, made without reading the rest."""

from collections.abc import Iterator, Mapping
from typing import Generic, TypeVar

Value = TypeVar("Value")


class Overlay(Mapping[str, Value], Generic[Value]):
    """A key whose change is `None` is gone. New keys come last."""

    def __init__(self, base: Mapping[str, Value], changes: Mapping[str, Value | None]) -> None:
        self._base: Mapping[str, Value] = base._base if isinstance(base, Overlay) else base
        earlier = base._changes if isinstance(base, Overlay) else {}
        self._changes: dict[str, Value | None] = {**earlier, **changes}

    def __getitem__(self, key: str) -> Value:
        if key not in self._changes:
            return self._base[key]
        if (value := self._changes[key]) is None:
            raise KeyError(key)
        return value

    def __contains__(self, key: object) -> bool:
        return self._changes[key] is not None if key in self._changes else key in self._base

    def __iter__(self) -> Iterator[str]:
        changes = self._changes
        yield from (key for key in self._base if changes.get(key, key) is not None)
        yield from (
            key for key, own in changes.items() if own is not None and key not in self._base
        )

    def __len__(self) -> int:
        own = self._changes.items()
        return len(self._base) + sum(
            (value is not None) - (key in self._base) for key, value in own
        )

"""Argument numbers. All the trees of one predicate share a frame (Schuler 1999).

The subject is 0, the object 1 and a recipient 2, wherever they stand: a passive's subject is 1,
and a relative clause's foot takes the number of its gap.
"""

from dataclasses import dataclass, field

from engine.learning.extraction.arguments import OBJECTS
from engine.learning.extraction.constituents import CLAUSES, Constituent, Gap, Role

CIRCUMSTANCE = 8
"""What a clause modifies, if that is none of its verb's arguments: *to see it, we stained them*."""
RELATIVE_WORD = 9
_NOMINALS = ("NP", "NML", "NX", "WHNP")


@dataclass(slots=True)
class Frame:
    """What a word has met on its way up to its maximal projection."""

    word: Constituent
    arguments: list[Constituent] = field(default_factory=list)
    """From the lowest, and from the left."""
    labels: list[str] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)

    def having(self, role: Role) -> list[Constituent]:
        return [argument for argument in self.arguments if argument.role is role]

    def numbers(self, modified: str = "") -> tuple[dict[Constituent, int], int]:
        """Of the arguments, and of the foot if the word modifies a phrase with this label."""
        complements = self.having(Role.COMPLEMENT)
        is_passive = self.word.is_passive or (self.word.label == "VBN" and not self.labels)
        has_moved_object = not is_passive and self._has_object_gap(modified)
        # An object that has become the subject, or has been extracted, keeps its place.
        labels = ["NP"] * (is_passive or has_moved_object) + [own.label for own in complements]
        places = list(range(1, len(labels) + 1))
        if "VP" in self.labels and len(labels) > 1 and labels[0] == "NP" and labels[1] in OBJECTS:
            places[:2] = 2, 1
        subject = places[0] if is_passive else 0
        numbers = dict(zip(reversed(complements), reversed(places), strict=False))
        subjects = self.having(Role.SUBJECT)
        numbers |= dict.fromkeys(subjects, subject)
        gap = places[0] if has_moved_object else CIRCUMSTANCE if subjects else subject
        is_relative = modified in _NOMINALS
        for filler in self.having(Role.FILLER):
            is_argument = filler.label in _NOMINALS and not is_relative and gap != CIRCUMSTANCE
            numbers[filler] = gap if is_argument else RELATIVE_WORD
        is_clause = any(label in CLAUSES for label in self.labels)
        foot = CIRCUMSTANCE if is_clause and not is_relative else gap
        return _distinct(numbers, foot if modified else None), foot

    def _has_object_gap(self, modified: str) -> bool:
        fillers = [own.label for own in self.having(Role.FILLER)]
        is_bare_relative = modified in _NOMINALS and "SBAR" in self.labels and not fillers
        is_nominal = any(label in _NOMINALS for label in fillers)
        if "VP" not in self.labels or not (is_bare_relative or is_nominal):
            return False
        if self.gaps:
            return any(
                (gap.label, gap.trace) == ("NP", "*T*") and gap.functions <= {"PRD"}
                for gap in self.gaps
            )
        # Without traces: a verb that has its subject, and no complement, lacks its object.
        is_verb = self.word.word_class == "V"
        return is_verb and bool(self.having(Role.SUBJECT)) and not self.having(Role.COMPLEMENT)


def _distinct(numbers: dict[Constituent, int], foot: int | None) -> dict[Constituent, int]:
    """An odd tree, such as a clause with two subjects, gives the later one the next free number."""
    taken = {foot}
    for argument, number in numbers.items():
        while number in taken:
            number += 1
        numbers[argument] = number
        taken.add(number)
    return numbers

"""Where an edited file lives on the disk, and what it held when it was last read or saved."""

from dataclasses import dataclass, field, replace
from pathlib import Path

import sample_grammars
from engine.editing.patching import File
from engine.errors import FileError
from engine.formats.options import ReadOptions
from engine.formats.output import write_bytes
from engine.formats.source import Source, read_source

Content = File | str
Stamp = tuple[int, int, int] | None


def is_sample(path: Path) -> bool:
    return path.resolve().parent == Path(sample_grammars.__file__).resolve().parent


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


@dataclass(frozen=True)
class Home:
    path: Path
    saved: Content | None
    is_own: bool = True
    """False for a sample, an imported grammar and a new one, which are saved under a new name."""
    source: Source = field(default_factory=lambda: Source("", ""))
    """It knows the file's encoding and line ends."""
    stamps: tuple[Stamp, ...] = (None,)
    others: tuple[str, ...] = ()
    """All the files of an imported grammar."""

    @classmethod
    def of(cls, path: Path, options: ReadOptions, may_be_absent: bool = False) -> "Home":
        stamp = _stamp(path)  # Before the reading, so that a change meanwhile is noticed.
        if may_be_absent and stamp is None:
            return cls(path, "", not is_sample(path))
        try:
            source = read_source(path, options.limits, options.encoding)
        except FileError:
            if not may_be_absent:
                raise
            return cls(
                path, "", is_own=False, stamps=(stamp,)
            )  # What cannot be read is not written over.
        return cls(path, source.text, not is_sample(path), source, (stamp,))

    def holding(self, content: Content) -> "Home":
        return replace(self, saved=content)

    def lacks(self, content: Content) -> bool:
        """Whether this is unsaved work. Undoing goes back to the very value that was saved."""
        return content is not self.saved and content != self.saved

    @property
    def has_changed_on_disk(self) -> bool:
        """A file that has gone has nothing left to lose or to reload."""
        pairs = zip(self.overruled().stamps, self.stamps, strict=True)
        return any(now not in (then, None) for now, then in pairs)

    def overruled(self) -> "Home":
        """The user has seen that the file changed, and keeps their own version."""
        return replace(
            self, stamps=tuple([_stamp(Path(own)) for own in self.others or [self.path]])
        )

    def moved(self, path: Path) -> "Home":
        """A new place, which holds nothing of this yet. The user has agreed to lose what it has."""
        return Home(path, None, True, self.source).overruled()

    def unseen(self) -> "Home":
        """Whatever is there counts as changed, and so is loaded before it can be written over."""
        return replace(self, stamps=(None,))

    def save(self, content: Content) -> "Home":
        write_bytes(
            self.path, self.source.encoded(content if isinstance(content, str) else content.text)
        )
        return self.holding(content).overruled()

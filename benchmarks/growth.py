"""How time and memory grow with the input: `python -m benchmarks.growth`."""

import json
import re
import shutil
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.measuring import (
    CASES,
    LONG_SENTENCE,
    XTAG,
    attachments,
    print_table,
    require_data,
    tagwb,
)

_SENTENCES = XTAG / "sentences" / "grammatical.txt"


def by_length() -> None:
    words = LONG_SENTENCE.split()
    inputs = [(XTAG, " ".join(words[:n])) for n in (3, 7, 12, 15, 20, 23)]
    inputs += [(CASES / "pp-attachment.tag", attachments(n)) for n in (8, 16, 32, 64)]
    rows = []
    for grammar, sentence in inputs:
        runs = [tagwb("parse", grammar, sentence, "--json", "--limit", 0) for _ in range(3)]
        seconds = median(json.loads(run.output)["seconds"] for run in runs)
        rows.append(
            [grammar.stem, str(len(sentence.split())), f"{seconds:.3f}", f"{runs[0].megabytes:.0f}"]
        )
    print_table(["Grammar", "Words", "Seconds", "Peak MB"], rows)


def tenfold_lexicon(folder: Path) -> Path:
    """XTAG with nine more copies of each lemma and form, each spelt with a prefix."""
    copy = Path(shutil.copytree(XTAG, folder / "xtag", copy_function=shutil.copyfile))
    for file, word in (
        (copy / "syntax" / "syntax-coded.flat", r"(?<=<<INDEX>>)|(?<=<<ENTRY>>)"),
        (copy / "morphology" / "trunc_morph.flat", r"(?m)^(?=\S)|(?<=\t\t)|(?<=#)"),
    ):
        text = file.read_text()
        file.write_text(text + "".join(re.sub(word, f"x{n}", text) for n in range(9)))
    return copy


def by_volume(folder: Path) -> None:
    tenfold = folder / "sentences.txt"
    tenfold.write_text((_SENTENCES.read_text().strip() + "\n") * 10)
    rows = []
    for name, grammar, sentences, jobs in (
        ("XTAG, its 287 sentences", XTAG, _SENTENCES, 1),
        ("The same with `--jobs 2` (the largest process)", XTAG, _SENTENCES, 2),
        ("Those sentences ten times over", XTAG, tenfold, 1),
        ("Ten times the lexicon", tenfold_lexicon(folder), _SENTENCES, 1),
    ):
        run = tagwb(
            "parse", grammar, "--sentences", sentences, "--json", "--limit", 0, "--jobs", jobs
        )
        middle = median(json.loads(line)["seconds"] for line in run.output.split("\n"))
        opening = tagwb("parse", grammar, "", "--limit", 0).seconds
        rows.append(
            [
                name,
                f"{opening:.1f}",
                f"{run.seconds:.0f}",
                f"{middle * 1000:.0f}",
                f"{run.megabytes:.0f}",
            ]
        )
    print_table(["Work", "Opening, s", "All, s", "Median sentence, ms", "Peak MB"], rows)


if __name__ == "__main__":
    require_data()
    by_length()
    with TemporaryDirectory() as scratch:
        by_volume(Path(scratch))

"""The manual's examples run, its links lead somewhere, and it names every option."""

import doctest
import re
import shlex
import tomllib
from pathlib import Path

import pytest

import engine
from workbench.cli.main import main, tagwb

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
SAMPLES = {*engine.samples(), "english-portuguese"}


def blocks(page, *languages):
    return [text for own, text in BLOCK.findall(page.read_text("utf-8")) if own in languages]


def prose(page):
    return BLOCK.sub("", page.read_text("utf-8"))


def commands():
    """Each with the output that the page shows, if it does. Others need files of the reader's."""
    for page in PAGES:
        for text in blocks(page, "console"):
            for command, shown in re.findall(r"(?ms)^\$ tagwb ([^\n]*)\n(.*?)(?=^\$|\Z)", text):
                yield pytest.param(page, command, shown, id=command)
        for text in blocks(page, "sh"):
            for command in re.findall(r"(?m)^(?:tagwb|python3 run\.py) (\w.*)", text):
                words = shlex.split(command, comments=True)
                if words[1:2] and words[1] in SAMPLES and not NEEDS_A_FILE & set(words):
                    yield pytest.param(page, command, None, id=command)


NEEDS_A_FILE = {"--sentences", "--model"}


@pytest.mark.parametrize(("page", "command", "shown"), list(commands()))
def test_a_command_does_what_the_page_shows(page, command, shown, write, monkeypatch, capsys):
    for text in blocks(page, "toml"):
        if named := re.match(r"# (\S+\.toml)\n", text):
            write(text, named[1])
    monkeypatch.chdir(write("", "empty").parent)
    words = [
        str(ROOT / word) if word.startswith("sample_grammars/") else word
        for word in shlex.split(command, comments=True)
    ]
    with pytest.raises(SystemExit) as ending:
        main(words + ["--screenshot", "window.png"] * (words[0] == "open"))
    said, complaint = capsys.readouterr()
    if shown is None:
        assert ending.value.code == 0, complaint
    else:
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert doctest.OutputChecker().check_output(shown, complaint + said, flags), said


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_has_sound_toml_python_and_links(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for text in blocks(page, "toml"):
        assert tomllib.loads(text)
    assert not doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed
    broken = []
    for file, anchor in re.findall(r"\]\((?!https:)([^)#\s]*)#?([^)\s]*)\)", prose(page)):
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{file}#{anchor}")
    assert broken == []


def anchors(page):
    titles = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("name", ["grammar-format.md", "ccg.md"])
def test_the_first_example_of_a_format_is_a_sound_grammar(grammar, name):
    loaded = grammar(blocks(ROOT / "docs" / name, "toml")[0])
    sentence = "Smith resigned" if name == "ccg.md" else "John often sleeps"
    assert engine.parse(loaded, sentence).count == 1


def test_the_readme_leads_to_every_page():
    readme = prose(PAGES[0])
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_manual_names_every_command_and_option():
    manual = "\n".join(page.read_text("utf-8") for page in PAGES)
    names = [f"tagwb {name}" for name in tagwb.commands]
    for command in tagwb.commands.values():
        names += [own for option in command.params for own in option.opts if own[:2] == "--"]
    assert [name for name in names if not re.search(rf"{name}(?![\w-])", manual)] == []


def test_the_api_is_what_its_page_documents():
    page = (ROOT / "docs" / "python-api.md").read_text("utf-8")
    assert [name for name in engine.__all__ if f"`{name}" not in page] == []
    english, transfer = engine.load("english"), engine.load_transfer("english-portuguese")
    results = [engine.parse(english, "John sleeps"), engine.translate(transfer, "John sleeps")]
    results.append(engine.parse(engine.load("english-ccg"), "Smith resigned"))
    for value in (*results, *(own[0] for own in results)):
        public = [name for name in dir(value) if not name.startswith("_")]
        assert [name for name in public if f"`{name}" not in page] == [], value

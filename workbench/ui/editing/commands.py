"""The edits to whole trees and families that several widgets offer."""

from engine.deduction.chart import Watch
from engine.editing.patching import NAMED_SECTIONS
from engine.editing.project import GRAMMARS, TRANSFER, Project
from engine.editing.renaming import renamed, renamed_in_transfer
from engine.editing.statements import Change
from engine.editing.trees import STARTERS
from engine.grammar.trees import Kind
from workbench.figures.targets import Family, TreeNamed
from workbench.ui.session import Session


def new_tree(session: Session, kind: Kind) -> None:
    name = session.draft.fresh_name(f"new_{kind.value}", *NAMED_SECTIONS)
    session.edit(
        f"New {kind.value} tree", [Change((kind.value, name), STARTERS[kind])], TreeNamed(name)
    )


def duplicate(session: Session, name: str) -> None:
    if tree := session.draft.tree(name):
        copy = session.draft.fresh_name(f"{name}_copy", *NAMED_SECTIONS)
        change = Change((tree[0].value, copy), tree[1], after=name)
        session.edit(f"Duplicate {name}", [change], TreeNamed(copy))


def set_kind(session: Session, name: str, kind: Kind) -> None:
    if (tree := session.draft.tree(name)) and tree[0] is not kind:
        change = Change((kind.value, name), tree[1], was=(tree[0].value, name))
        session.edit(f"Make {name} {kind.value}", [change], TreeNamed(name))


def rename(session: Session, old: str, new: str | None) -> None:
    """Rename a tree or a family or, with `None`, delete it. Whatever names it follows."""
    document, role, draft, options = session.document, session.role, session.draft, session.options
    project, path = document.project, str(document.homes[role].path)
    kind = Family if draft.tree(old) is None else TreeNamed

    def work(watch: Watch) -> Project:
        after = project.changed(role, renamed(draft, draft.grammar(path, options), old, new, watch))
        if project.transfer and new is not None:
            sides = {GRAMMARS.index(role)} if len(project.drafts) > 1 else {0, 1}
            after = after.changed(TRANSFER, renamed_in_transfer(project.transfer, sides, old, new))
        return after

    def done(after: Project) -> None:
        if document.project is not project:  # The user has typed on, so start from there.
            rename(session, old, new)
            return
        name = f"Delete {old}" if new is None else f"Rename {old} to {new}"
        document.edit(name, after, kind(old), None if new is None else kind(new))
        if new is None:
            session.select(None)

    if new != old:
        session.jobs.start("rename", work, done)

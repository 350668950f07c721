"""Editing grammars, transfer files and suites, without a window.

Everything here is immutable: an edit gives a new value, so undoing it is going back to the old.

statements  a TOML file cut into the lines of each key, so that an edit rewrites only its own
imported    the same face for a grammar that came in another format
draft       such a file with the grammar that it stands for, read again or `patching` a large one
project     all the files that are open together
trees       edits to one tree; `renaming` follows a name through the files; `sheets` are tables
            of `cells`; `suites` edits a suite's text; `homes` are the files on the disk
"""

"""Parsing with a Tree Adjoining Grammar, in the three passes of Schuler (1998).

selection   words choose trees, which become instances
rules       pass 1 fills the chart, following each tree's `plan`
            pass 2 is the shared forest of `deduction`
features    pass 3 unifies on that forest
derivation  one proof, read as a derivation tree; then `derived` and `dependencies`
"""

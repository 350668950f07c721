"""Parsing as deduction, for any formalism.

    rules ──▶ Chart ──share──▶ Forest ──refine──▶ Forest ──Ranking──▶ Proof

A deduction system supplies items, and rules of at most two premises. Everything here treats
them as opaque, so TAG parsing, target generation and CCG parsing can all write the same record.
"""

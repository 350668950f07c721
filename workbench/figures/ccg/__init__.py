"""The figures of a CCG: categories, proofs under the words, and predicate-argument arcs."""

"""What is learnt from parsed sentences: dependency models, supertaggers and whole grammars."""

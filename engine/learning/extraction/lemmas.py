"""Lemmas for a treebank that has none."""

from functools import lru_cache

_INFLECTED = ("NNS", "VBD", "VBG", "VBN", "VBP", "VBZ", "JJR", "JJS", "RBR", "RBS")
_CLITICS = {"'s": "be", "'re": "be", "'m": "be", "'ve": "have", "'d": "have"}


@lru_cache(maxsize=1 << 16)
def lemmatize(form: str, tag: str) -> str:
    """The lemmatizer knows no tags, so it is asked only about a form that its tag calls inflected."""
    is_capitalised = form[1:] == form[1:].lower() and form.replace("-", "").isalpha()
    word = form.lower() if is_capitalised and not tag.startswith("NNP") and form != "I" else form
    if tag not in _INFLECTED:
        return word
    if tag.startswith("V") and (verb := _CLITICS.get(word.replace("’", "'"))):
        return verb
    import simplemma  # Its dictionary takes a while to load.

    if word.islower() and simplemma.is_known(word, lang="en"):
        return simplemma.lemmatize(word, lang="en").lower()
    return word.removesuffix("s") or word if tag in ("NNS", "VBZ") else word


class Lemmas:
    def __init__(self, *a):
        pass

    @classmethod
    def beside(cls, *a):
        return cls()

    def of(self, words, location):
        return [lemmatize(w.word, w.label) for w in words]

    def report(self):
        pass

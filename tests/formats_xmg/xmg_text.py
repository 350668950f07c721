"""Short ways to write XMG's XML, and a small grammar in it."""

import engine


def value(written):
    """`sg`, `@V` for a variable, `a|b` for alternatives, or XML as it stands."""
    if written.startswith("<"):
        return written
    if "|" in written:
        return f"<vAlt>{''.join(map(value, written.split('|')))}</vAlt>"
    return f'<sym {"varname" if written.startswith("@") else "value"}="{written}"/>'


def fs(coref="", **features):
    arcs = "".join(f'<f name="{name}">{value(own)}</f>' for name, own in features.items() if own)
    return f'<fs coref="{coref}">{arcs}</fs>' if coref else f"<fs>{arcs}</fs>"


def node(kind, cat="", *children, name="", **features):
    narg = f"<narg>{fs(cat=cat, **features)}</narg>"
    return f'<node type="{kind}" name="{name}">{narg}{"".join(children)}</node>'


def entry(name, family, root, more=""):
    return f'<entry name="{name}"><family>{family}</family><tree id="t">{root}</tree>{more}</entry>'


def trees(*entries):
    return "<grammar>\n" + "\n".join(entries) + "\n</grammar>\n"


def lemma(name, cat, family, *parts):
    anchor = f'<anchor tree_id="family[@name={family}]">{"".join(parts)}</anchor>'
    return f'<lemma name="{name}" cat="{cat}">{anchor}</lemma>'


def equation(side, node_id, **features):
    return f'<equation type="{side}" node_id="{node_id}">{fs(**features)}</equation>'


def coanchor(node_id, cat, *words):
    lexes = "".join(f"<lex>{word}</lex>" for word in words)
    return f'<coanchor node_id="{node_id}" cat="{cat}">{lexes}</coanchor>'


def morph(form, name, cat, **features):
    reference = f'<lemmaref name="{name}" cat="{cat}">{fs(**features)}</lemmaref>'
    return f'<morph lex="{form}">{reference}</morph>'


def section(tag, *records):
    return f"<mcgrammar><{tag}>\n" + "\n".join(records) + f"\n</{tag}></mcgrammar>\n"


def clause(*after, **features):
    """A subject that agrees with the verb, and whatever follows the verb."""
    subject = node("subst", "np", name="Subj", num="@N")
    verb = node("anchor", "v", name="V", num="@N", **features)
    return node("std", "s", subject, node("std", "vp", verb, *after))


NOUN = entry("noun_0", "noun", node("std", "np", node("anchor", "n", num="@N"), num="@N"))
VERB = entry("verb_0", "verb", clause())
PARTICLE = entry("particle_0", "particle", clause(node("coanchor", "pl", name="Prt")))
LEMMAS = (lemma("owl", "n", "noun"), lemma("hoot", "v", "verb"))
MORPHS = (
    morph("owl", "owl", "n", num="sg"),
    morph("owls", "owl", "n", num="pl"),
    morph("hoots", "hoot", "v", num="sg"),
    morph("hoot", "hoot", "v", num="pl"),
)


def small(write, *entries, lemmas=(), morphs=(), **options):
    """The small grammar with these additions. Lemmas given for `hoot` replace its own."""
    own = LEMMAS[:1] if any('name="hoot"' in text for text in lemmas) else LEMMAS
    write(section("lemmas", *own, *lemmas), "lemmas.xml")
    write(section("morphs", *MORPHS, *morphs), "morphs.xml")
    return engine.load(write(trees(NOUN, VERB, *entries), "g.xml"), **options)


def counts(grammar, *sentences):
    return [engine.parse(grammar, sentence).count for sentence in sentences]


def derived(grammar, sentence):
    return sorted(parse.derived for parse in engine.parse(grammar, sentence))


def warnings(grammar):
    return "\n".join(problem.message for problem in grammar.problems)


def assert_same_parses(first, second, sentences):
    for sentence in sentences:
        expected, found = engine.parse(first, sentence), engine.parse(second, sentence)
        assert found.count == expected.count, sentence
        if expected.count <= 50:
            assert sorted(p.derived for p in found) == sorted(p.derived for p in expected), sentence

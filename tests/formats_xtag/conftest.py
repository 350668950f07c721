"""A small verb-final grammar in XTAG's files, with the quirks that real ones have."""

import pytest

import engine

A, B, E = "\x02", "\x03", "\x06"


def node(label, subscript="", flags="", *children):
    return f'(((("{label}" . "{subscript}")) {flags}) {" ".join(children)})'


def tree(name, equations, body, comment="NIL"):
    header = f':UNIFICATION-EQUATIONS "\n{equations}\n" :COMMENTS {comment} :SHAPE NIL'
    return f'("{name}" {header})\n {body}\n'


SITE, FOOT, HEAD, NA = ":substp T", ':footp T :constraints "NA"', ":headp T", ':constraints "NA"'
VERB = node("V", "", HEAD)
CLAUSE = "S_r.b:<mode> = VP.t:<mode>\nVP.b:<mode> = V.t:<mode>\nNP_0:<case> = nom\n"

FILES = {
    "toy.gram": """; A comment.
#+DB
(defgrammar toy
  (:default-pathname (setf user::*dir* "/nowhere/") :pretty-name "Toy"
     :start-feature "<mode> = decl/int <wh> = <invlink>")
  (:tree-files "misc.trees" (:default-pathname "grammar" :type "trees"))
  (:family-files "Tnx0V" "Tnx0nx1V" "Tnx0s1V" "Tnx0PV"
     (:default-pathname (concatenate 'string user::*dir* "grammar/") :type "trees"))
  (:lexicon-files "syntax-coded" (:default-pathname "syntax" :type "db"))
  (:morphology-files "morph_toy" (:default-pathname "data/" :type "db"))
  (:templates-files "templates" (:default-pathname "syntax" :type "lex")))
""",
    "grammar/misc.trees": "".join(
        [
            tree(
                f"{A}NP",
                "NP.b:<case> = X.t:<case>\nX.t:<case> = N.t:<case>",
                node("NP", "", "", node("N", "", HEAD)),
                '"A \\"noun\\"."',
            ),
            tree(
                f"{B}NP",
                "NP_r.b:<case> = NP_f.t:<case>\nN.t:<case> = gen",
                node("NP", "r", "", node("N", "", HEAD), node("NP", "f", FOOT)),
            ),
            tree(
                f"{B}VP",
                "VP_r.b:<mode> = V.t:<mode>\nVP_f.t:<mode> = aux",
                node("VP", "r", "", node("VP", "f", FOOT), VERB),
            ),
            tree(
                f"{B}Ps",
                "S.t:<mode> = aux\nS_r.b:<mode> = S_f.t:<mode>",
                node(
                    "S",
                    "r",
                    "",
                    node("P", "", HEAD),
                    node("S", "", SITE),
                    node("S", "f", FOOT + " :connector :LINE"),
                ),
            ),
            tree("scratch", "", node("X", "", "", node("X", "", "", node("oh")))),
            tree(
                f"{A}odd",
                "N.t:<case> = nom\nN.t:<case> = acc",
                node("NP", "", "", node("N", "", HEAD)),
            ),
        ]
    ),
    "grammar/Tnx0V.trees": tree(
        f"{A}nx0V", CLAUSE, node("S", "r", "", node("NP", "0", SITE), node("VP", "", "", VERB))
    ),
    "grammar/Tnx0nx1V.trees": tree(
        f"{A}nx0nx1V",
        CLAUSE + "NP_1.b:<case> = acc",
        node("S", "r", "", node("NP", "0", SITE), node("VP", "", "", node("NP", "1", SITE), VERB)),
    )
    + tree(
        f"{B}N1nx0V",
        "V.t:<mode> = adnom\nNP_0:<case> = nom\nNP_r.b:<case> = NP_f.t:<case>",
        node(
            "NP",
            "r",
            "",
            node("S", "", "", node("NP", "0", SITE), node("NP", "1", NA, node(E)), VERB),
            node("NP", "f", FOOT),
        ),
    ),
    # The prefix is wrong: the foot decides.
    "grammar/Tnx0s1V.trees": tree(
        f"{A}nx0s1V",
        CLAUSE,
        node("S", "r", "", node("NP", "0", SITE), node("VP", "", "", node("S", "1", FOOT), VERB)),
    ),
    "grammar/Tnx0_pV.trees": tree(
        f"{A}nx0PV",
        CLAUSE,
        node("S", "r", "", node("NP", "0", SITE), node("VP", "", "", node("N", "1", HEAD), VERB)),
    ),
    "syntax/templates.lex": f"""; Some end in !, and some do not.
@1 N.t:<case>=nom
@2\t<case> = acc!
@gen <case> = gen !
@decl <mode> = decl,
   <tense> = past!
@AUX <mode> = aux!
@adnom <mode> = adnom!
@past @decl!
#{A}acc N_1.b:<case> = acc, PP_9.t:<x> = y!
""",
    "syntax/syntax-coded.flat": f"""\
<<INDEX>>mo<<ENTRY>>mo<<POS>>N<<TREES>>{A}NP[N = mo] {B}NP {A}odd

<<INDEX>>ri<<ENTRY>>ri<<POS>>N<<TREES>>{A}NP {A}absent
<<INDEX>>ri<<ENTRY>>ri<<POS>>V<<FAMILY>>Tnx0V
<<INDEX>>tal<<ENTRY>>tal<<POS>>V<<FAMILY>>Tnx0V Tnx0nx1V Tmissing
<<INDEX>>tal<<ENTRY>>tal<<POS>>V<<FAMILY>>Tnx0V
<<INDEX>>mit<<ENTRY>>mit<<POS>>V<<FAMILY>>Tnx0s1V<<FEATURES>>#nothing
<<INDEX>>an<<ENTRY>>an<<POS>>V<<TREES>>{B}VP
<<INDEX>>sum<<ENTRY>>sum<<POS>>N1<<ENTRY>>ha<<POS>>V<<FAMILY>>Tnx0PV<<FEATURES>>#{A}acc
<<INDEX>>{E}_P<<ENTRY>>{E}_P<<POS>>P<<TREES>>{B}Ps
""",
    "syntax/syndefaults.dat": f"<<INDEX>>%s<<ENTRY>>%s<<POS>>N<<TREES>>{A}NP\n",
    "syntax_morph.mapping": "N -> N Name\n",
    "morphology/trunc_morph.flat": """moka \t\tmo\tN 1
molul  \\mo\\ N. 2
mouy \t\tmo\tN GEN
rika \t\tri\tN 1#ri\tV decl
Yunka \t\tYun\tName 1
talta \t\ttal\tV past
talci \t\ttal\tV aux
talun \t\ttal\tV adnom ODD
mitta \t\tmit\tV decl
anta \t\tan\tV decl
hata \t\tha\tV decl
sumul \t\tsum\tN 2
sumka \t\tsum\tN gen
""",
}


@pytest.fixture
def toy_folder(write, tmp_path):
    for name, text in FILES.items():
        write(text, f"toy/{name}")
    return tmp_path / "toy"


@pytest.fixture
def toy(toy_folder):
    return engine.load(toy_folder)


@pytest.fixture(scope="session")
def xtag(data):
    return engine.load(data / "xtag-english")

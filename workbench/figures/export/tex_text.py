"""Any text as LaTeX that prints it. pdfLaTeX will do unless a letter is foreign to its fonts."""

import re
import unicodedata
from itertools import groupby

from fontTools.unicodedata import script

from workbench.figures.typesetting import printable


def _table(pairs: str, form: str) -> dict[str, str]:
    return {pair[0]: form % pair[1:] for pair in pairs.split()}


_GREEK = _table(
    """αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu
    νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda
    ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega""",
    "$\\%s$",
)
_SPELLINGS = (
    _GREEK
    | _table(
        """↓downarrow ↑uparrow →rightarrow ←leftarrow ↔leftrightarrow ⟷longleftrightarrow
        ⇒Rightarrow ⇄rightleftarrows ↪hookrightarrow ∗ast ◇Diamond ◆blacklozenge ⊤top ⊥bot ⊢vdash
        ⟨langle ⟩rangle ∈in ∅emptyset ∞infty ≈approx ≠neq ≤leq ≥geq ×times ★bigstar ✓checkmark
        †dagger ‡ddagger ·cdot •bullet ●bullet ○circ ■blacksquare □square ▶blacktriangleright
        ▸blacktriangleright ◀blacktriangleleft ▾blacktriangledown ⚠triangle 𝒟mathcal{D}""",
        "$\\%s$",
    )
    | _table(
        """\\textbackslash ~textasciitilde ^textasciicircum <textless >textgreater |textbar
        "textquotedbl `textasciigrave …dots –textendash —textemdash “textquotedblleft
        ”textquotedblright ‘textquoteleft ’textquoteright „quotedblbase""",
        "\\%s{}",
    )
    | _table("⁰0 ¹1 ²2 ³3 ⁴4 ⁵5 ⁶6 ⁷7 ⁸8 ⁹9", "\\textsuperscript{%s}")
    | _table("₀0 ₁1 ₂2 ₃3 ₄4 ₅5 ₆6 ₇7 ₈8 ₉9", "\\textsubscript{%s}")
    | {sign: f"\\{sign}" for sign in "#$%&_{}"}
    | {sign: f"{{{sign}}}" for sign in "[]*"}  # Or they could be read as options of a \\.
    | {"−": "$-$", "′": "$'$", "✗": "\\ding{55}", "\xa0": "~"}
)
_LACKING_IN_T1 = "ĦħĸĿŀŉŦŧſ"
_LIGATURE = re.compile(r"([-,'])(?=\1)")
_LOOSE_SPACE = re.compile(r"^ | $|(?<= ) ")
_GREEK_WORD = re.compile("[\u0370-\u03ff\u1f00-\u1fff]{2,}")
_DIRECTIONS = dict.fromkeys(map(ord, "\u2066\u2067\u2068\u2069\u200e\u200f"))
_SHARED = ("Zyyy", "Zinh", "Zzzz")
"""Unicode's codes for what belongs to no one script."""


class Speller:
    """Notes in `scripts` the letters that need a font of their own, by the code of their script."""

    def __init__(self) -> None:
        self.scripts: dict[str, set[str]] = {}

    def spell(self, text: str) -> str:
        text = unicodedata.normalize("NFC", printable(text).translate(_DIRECTIONS))
        spelt = ""
        for code, run in groupby(zip(text, _scripts(text), strict=True), key=lambda own: own[1]):
            letters = "".join(letter for letter, _ in run)
            if code:
                self.scripts.setdefault(code, set()).update(letters)
                spelt += f"{{\\tag{code} {letters}}}"
            else:
                spelt += "".join(_SPELLINGS.get(letter, letter) for letter in letters)
        return _LOOSE_SPACE.sub(r"\\ ", _LIGATURE.sub(r"\1{}", spelt))


def _is_plain(letter: str) -> bool:
    return letter in _SPELLINGS or (letter < "\u0180" and letter not in _LACKING_IN_T1)


def _scripts(text: str) -> list[str]:
    """For each letter, "" or the script whose font must set it."""
    words = {place for word in _GREEK_WORD.finditer(text) for place in range(*word.span())}
    codes: list[str] = []
    for place, letter in enumerate(text):
        is_mark = unicodedata.category(letter) in ("Mn", "Mc", "Cf")
        if _is_plain(letter) and place not in words:
            codes.append("")
        elif is_mark and codes and (codes[-1] or text[place - 1].isalpha()):
            codes[-1] = codes[-1] or script(text[place - 1])  # An accent needs its letter's font.
            codes.append(codes[-1])
        elif script(letter) in _SHARED and unicodedata.east_asian_width(letter) in "WF":
            codes.append("Zsye" if unicodedata.category(letter) == "So" else "Hani")
        else:
            codes.append("Zsym" if script(letter) in _SHARED else script(letter))
    return codes

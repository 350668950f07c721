"""Fonts for XeLaTeX. They are chosen when the file is compiled, which may be on another machine."""

from fontTools.unicodedata import ot_tags_from_script, script_name

_EAST_ASIAN = (
    "Noto Serif CJK SC,Noto Sans CJK SC,WenQuanYi Micro Hei,Songti SC,Hiragino Sans,"
    "Apple SD Gothic Neo,Microsoft YaHei,Yu Gothic,Malgun Gothic,Droid Sans Fallback"
)
_WIDE_COVERAGE = "DejaVu Sans,FreeSerif,Times New Roman,Nirmala UI,Segoe UI Symbol,Arial Unicode MS"
_OWN = dict.fromkeys(("Hani", "Hira", "Kana", "Hang", "Bopo"), _EAST_ASIAN)
_OWN |= dict.fromkeys(("Latn", "Grek", "Cyrl"), "CMU Serif,Noto Serif,DejaVu Serif")
_OWN |= dict.fromkeys(("Zsym", "Zsye"), "Symbola,Noto Sans Symbols 2,Noto Emoji")

_CHOOSER = r"""\usepackage{fontspec}
\makeatletter
% \tagfont\command{script}{letters}{fonts} takes the first of the fonts that has all the letters.
% Only its upright face is used, since the others often have fewer.
\providecommand\tagfont[4]{%
  \@for\tag@name:=#4\do{\ifdefined#1\else\IfFontExistsTF{\tag@name}{%
    \font\tag@probe="\tag@name"\relax\@tempswatrue
    \@tfor\tag@letter:=#3\do{\iffontchar\tag@probe\expandafter`\tag@letter\else\@tempswafalse\fi}%
    \if@tempswa\newfontscript{tag#2}{#2}%
      \ExpandArgs{Ne}\newfontface#1{\tag@name}[Script=tag#2,Scale=0.9]\fi}{}\fi}%
  \ifdefined#1\else\PackageError{tagfont}{No font has #3. Add one to its list}{}\fi}
\makeatother"""


def font_lines(scripts: dict[str, set[str]]) -> list[str]:
    """The preamble that defines a command such as \\tagArab for each script."""
    lines = _CHOOSER.splitlines()
    for code, used in sorted(scripts.items()):
        name = script_name(code, "")
        fonts = _OWN.get(code, f"Noto Serif {name},Noto Sans {name}")
        letters = "".join(sorted(letter for letter in used if letter.isprintable()))
        tag = ot_tags_from_script(code)[-1].strip() if code[0] != "Z" else "DFLT"
        lines.append(f"\\tagfont\\tag{code}{{{tag}}}{{{letters}}}{{{fonts},{_WIDE_COVERAGE}}}")
    return lines

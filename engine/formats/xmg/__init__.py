"""Reading and writing the grammars of XMG and TuLiPA: three files, of trees, lemmas and forms.

Reading
    folder        which file is which            elements      XML, with places
    text_lexicon  `.lex` and `.mph` as elements  values        features
    schemas       a tree as the file has it      labels        categories that it leaves open
    trees         elementary trees and families  records       lemmas and forms as files have them
    lexicon       which trees a lemma anchors    reader        the whole grammar

Writing
    variants      a tree for each way to anchor  fillers       forms and co-anchors in XMG's terms
    flattening    lemmas and families likewise   markup        XML text
    losses        what other tools will miss     writer        the three files
"""

from engine.formats.xmg.folder import grammars_in
from engine.formats.xmg.reader import read
from engine.formats.xmg.writer import write

__all__ = ["grammars_in", "read", "write"]

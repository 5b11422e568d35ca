"""An oracle for `nerode classes --oracle`: the words with as many a as b.

nerode writes a word a line, the empty word as an empty line, and reads 1 or 0 a line.
"""

import sys


def contains(word: str) -> bool:
    return word.count("a") == word.count("b")


for line in sys.stdin:
    print(int(contains(line.rstrip("\n"))), flush=True)

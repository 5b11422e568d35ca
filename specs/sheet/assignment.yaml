# A sheet with every kind of problem. The submissions beside it are invented.
name: Regular languages, from words to proofs
alphabet: [a, b]
problems:
  - id: q1
    description: Give two words that a*ba* matches, and two that it does not.
    ask: words
    reference: {regex: "a*ba*"}
    in: 2
    out: 2
    points: 4

  - id: q2
    description: Give a regex for the words without bb.
    reference: {regex: "~(.*bb.*)"}
    require: regex
    points: 4

  - id: q3
    description: Give a regular grammar for the language of the regex a*ba*.
    given: {regex: "a*ba*"}
    require: regular-grammar
    points: 4

  - id: q4
    description: Give a context-free grammar for the words a^n b^2n.
    reference: {language: "{ a^n b^(2n) | n >= 0 }"}
    require: grammar
    accept_up_to: 12
    points: 4

  - id: q5
    description: Do (ab)* and a*b* describe the same language?
    ask: equal
    reference: {regex: "(ab)*"}
    given: {regex: "a*b*"}
    points: 4

  - id: q6
    description: Run this NFA on baba.
    ask: trace
    given:
      start: s
      accept: [u]
      transitions:
        s: {a: s, b: [s, t]}
        t: {a: v, ε: u}
        u: {b: u}
        v: {b: u}
    word: baba
    points: 4

  - id: q7
    description: Turn this NFA for the words that end in ba into a DFA.
    ask: subsets
    given:
      start: p
      accept: [r]
      transitions: {p: {a: p, b: [p, q]}, q: {a: r}}
    points: 4

  - id: q8
    description: Build the product DFA for the words that have even length or end in b.
    ask: product
    op: union
    given:
      - {start: e, accept: [e], transitions: {e: {a: o, b: o}, o: {a: e, b: e}}}
      - {start: s, accept: [t], transitions: {s: {a: s, b: t}, t: {a: s, b: t}}}
    points: 4

  - id: q9
    description: Which words lead to each state of this DFA?
    ask: invariants
    given:
      start: p
      accept: [q]
      transitions: {p: {a: p, b: q}, q: {a: q, b: r}, r: {a: r, b: r}}
    points: 4

  - id: q10
    description: Minimize this DFA by Moore's algorithm.
    ask: rounds
    given:
      start: A
      accept: [E]
      transitions:
        A: {a: B, b: C}
        B: {a: D, b: A}
        C: {a: D, b: A}
        D: {a: E, b: A}
        E: {a: E, b: E}
    points: 4

  - id: q11
    description: Fill the table of this DFA's pairs of states.
    ask: table
    given:
      start: p
      accept: [s]
      transitions:
        p: {a: q, b: r}
        q: {a: p, b: s}
        r: {a: p, b: s}
        s: {a: s, b: p}
    points: 4

  - id: q12
    description: Are ab and ba in one class of the language of palindromes?
    ask: distinguish
    reference: {language: "{ w | w = w^R }"}
    words: [ab, ba]
    points: 4

  - id: q13
    description: Give one word of each class of the language of words with exactly one b.
    ask: classes
    reference: {regex: "a*ba*"}
    points: 4

  - id: q14
    description: Show that the words a^n b^m with m at least twice n are not a regular language.
    ask: nonregular
    reference: {language: "{ a^n b^m | m >= 2n }"}
    points: 4

  - id: q15
    description: Is the language of the words a^n b^m with n + m even regular?
    ask: regular-or-not
    reference: {language: "{ a^n b^m | even(n + m) }"}
    points: 4

q1:
  in: [b, abab]
  out: [ε, bb]
q2:
  regex: "(a|ba)*"
q3:
  grammar: "S -> aS | bT; T -> aT | a"
q4:
  grammar: "S -> aSbb | abb"
q5:
  word: ab
q6:
  trace: [[s], [s, t], [s, v], [s, t, u], [s, v]]
q7:
  start: "{p}"
  accept: ["{p,r}"]
  transitions:
    "{p}": {a: "{p}", b: "{p,q}"}
    "{p,q}": {a: "{p,r}", b: "{p}"}
    "{p,r}": {a: "{p}", b: "{p,q}"}
q8:
  start: es
  accept: [et]
  transitions:
    es: {a: os, b: ot}
    et: {a: os, b: ot}
    os: {a: es, b: et}
    ot: {a: es, b: et}
q9:
  states: {p: "a*", q: "a*ba*", r: "{ w | #b(w) = 2 }"}
q10:
  rounds: ["{A,B,C,D} {E}", "{A,B,C} {D} {E}"]
q11:
  table:
    "p, q": a
    "p, r": b
    "p, s": ε
    "q, r": "="
    "q, s": ε
    "r, s": ε
q12:
  suffix: ε
q13:
  classes: [ε, b]
q14:
  word: "a^p b^(2p)"
  pump: 0
q15:
  word: "a^p b^p"
  pump: 2

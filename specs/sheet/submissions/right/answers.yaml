q1:
  in: [b, aba]
  out: [ε, bb]
q2:
  regex: "(a|ba)*(b|ε)"
q3:
  grammar: "S -> aS | bT; T -> aT | ε"
q4:
  grammar: "S -> aSbb | ε"
q5:
  word: abab
q6:
  trace: [[s], [s, t, u], [s, v], [s, t, u], [s, v]]
q7:
  start: "{p}"
  accept: ["{p,r}"]
  transitions:
    "{p}": {a: "{p}", b: "{p,q}"}
    "{p,q}": {a: "{p,r}", b: "{p,q}"}
    "{p,r}": {a: "{p}", b: "{p,q}"}
q8:
  start: es
  accept: [es, et, ot]
  transitions:
    es: {a: os, b: ot}
    et: {a: os, b: ot}
    os: {a: es, b: et}
    ot: {a: es, b: et}
q9:
  states: {p: "a*", q: "a*ba*", r: "{ w | #b(w) >= 2 }"}
q10:
  rounds: ["{A,B,C,D} {E}", "{A,B,C} {D} {E}", "{A} {B,C} {D} {E}"]
q11:
  table:
    "p, q": b
    "p, r": b
    "p, s": ε
    "q, r": "="
    "q, s": ε
    "r, s": ε
q12:
  suffix: a
q13:
  classes: [ε, b, bb]
q14:
  word: "a^p b^(2p)"
  pump: 2
q15:
  regex: "(aa)*(ab|ε)(bb)*"

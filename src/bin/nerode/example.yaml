# An assignment for nerode. Change it, and then:
#   nerode template assignment.yaml -o answers.yaml     the blank form for students
#   nerode solve assignment.yaml -o key/answers.yaml    model answers
#   nerode grade assignment.yaml key                    grade one submission
#   nerode grade assignment.yaml submissions --batch    grade a class
# Keep this file from students: it has the references.
name: Homework 1
alphabet: [a, b]
# To give all problems the same keys: every_problem: {require: dfa, points: 2}

problems:
  # An answer is the entry q1 of answers.yaml, or a file such as q1.jff.
  - id: q1
    # Students see the description in the blank form.
    description: The words that end in ab.
    # The right language: a regex, a set-builder, an automaton, or the path of a file.
    reference: {regex: "(a|b)*ab"}
    # What the answer must be: any, nfa, dfa, complete-dfa, minimal-dfa, regex and others.
    require: dfa
    points: 10
    # A wrong answer earns up to 90%, by the share of words that it gets right.
    partial_credit: true

  - id: q2
    description: The words with an even number of a's.
    reference: {language: "{ w | even(#a(w)) }"}
    require: regex
    points: 5

  # `ask` sets another kind of problem. docs/problems.md in nerode's manual lists them all.
  - id: q3
    description: The language of (ab)*a.
    ask: words
    reference: {regex: "(ab)*a"}
    in: 2
    out: 2

  - id: q4
    description: The words with as many a's as b's.
    ask: nonregular
    reference: {language: "{ w | #a(w) = #b(w) }"}

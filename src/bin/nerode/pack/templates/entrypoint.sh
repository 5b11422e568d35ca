#!/bin/sh
# PrairieLearn puts this in tests/, and the student's files in student/ beside it.
cd "$(dirname "$0")/.." || exit
mkdir -p results student

# This stands if nerode cannot even start. It costs the student no attempt.
cat >results/results.json <<'END'
{
  "gradable": false,
  "format_errors": ["The autograder could not start, and this is not a grade. Please tell your instructor."]
}
END

# A wrong answer is a result, and no failure of the job.
sh tests/grade.sh student --prairielearn results/results.json || true

#!/bin/sh
# Grades against the assignment beside this script. Give it the submission, and any flags of
# `nerode grade`.
here=$(dirname "$0")
# Zips and web uploads lose the run bit.
[ -x "$here/nerode" ] || chmod +x "$here/nerode"
exec "$here/nerode" grade "$here"/ASSIGNMENT_AND_FLAGS "$@"

"""Gives z3 the certificate of every exercise in the table that has one. It must answer `unsat` to each."""

import csv
import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TABLE = Path(__file__).resolve().parent.parent / "tests" / "exercises.tsv"
SECONDS = 120
# Fewer would mean that certificates have gone missing, and that this check is no longer one.
AT_LEAST = 240


def exercises() -> list[dict[str, str]]:
    lines = [line for line in TABLE.read_text(encoding="utf-8").splitlines() if not line.startswith("#")]
    return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


def z3(script: str) -> str:
    done = subprocess.run(["z3", "-in", f"-T:{SECONDS}"], input=script, capture_output=True, encoding="utf-8", check=False)
    return done.stdout.strip()


def certificate(exercise: dict[str, str]) -> str | None:
    text = exercise["language"]
    key = "grammar" if "->" in text else "language"
    spec = json.dumps({"alphabet": list(exercise["alphabet"]), key: text.replace(" ; ", "\n")})
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "proof.smt2")
        command = ["nerode", "classes", "-", "--max-len", "0", "--certificate", str(path)]
        subprocess.run(command, input=spec, capture_output=True, encoding="utf-8", check=True)
        return path.read_text(encoding="utf-8") if path.exists() else None


def answer(exercise: dict[str, str]) -> str | None:
    script = certificate(exercise)
    return None if script is None else z3(script)


def main() -> int:
    table = exercises()
    with ThreadPoolExecutor(2) as pool:
        answers = list(pool.map(answer, table))
    confirmed = answers.count("unsat")
    failures = [(row["language"], said) for row, said in zip(table, answers, strict=True) if said not in (None, "unsat")]
    for language, said in failures:
        print(f"{language}: z3 says {said}")
    print(f"z3 confirms {confirmed} certificates, of {len(table)} exercises")
    return 1 if failures or confirmed < AT_LEAST else 0


if __name__ == "__main__":
    sys.exit(main())

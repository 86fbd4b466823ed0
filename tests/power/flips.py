#!/usr/bin/env python3
"""Flips each fix in the candidate, and counts the cases until a campaign catches it.

Exits with 1 if a flip that can show is not caught in time on every seed.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple, Optional

ROOT = Path(__file__).resolve().parents[2]

# A fix that cannot show unless another is on. Such a flip must go uncaught from `published`, and
# be caught once the other is on. docs/measurements/flips.md has the argument.
NEEDS = {"newspeak": {"odd_parity": "odd_float_operand"}}

Catches = list[Optional[int]]  # for each seed: the cases run, the catch included


class Trial(NamedTuple):
    program: Path
    language: str
    seeds: int
    cases: int

    def last_line(self, *arguments: object) -> Any:
        command = [self.program, *arguments, "--json", "--lang", self.language]
        result = subprocess.run(list(map(str, command)), capture_output=True, text=True,
                                check=False)
        if result.returncode not in (0, 1):
            raise RuntimeError(result.stderr.strip())
        return json.loads(result.stdout.splitlines()[-1])

    def fixes(self) -> list[str]:
        return list(self.last_line("gen", "--seed", 1, "--fixes", "corrected")["fixes"])

    def catch(self, fixes: str, flip: str, seed: int) -> Optional[int]:
        with tempfile.TemporaryDirectory() as folder:
            database = Path(folder) / "flip.db"
            summary = self.last_line("fuzz", "--fixes", fixes, "--flip", flip, "--seed", seed,
                                     "--count", self.cases, "--jobs", 1, "--max-findings", 1,
                                     "--db", database)
        return int(summary["cases"]) if summary["findings"] else None

    def catches(self, fixes: str, flip: str) -> Catches:
        return [self.catch(fixes, flip, seed) for seed in range(1, self.seeds + 1)]


def cell(catches: Catches) -> str:
    return ", ".join("missed" if cases is None else str(cases) for cases in catches)


def measure(trial: Trial, fix: str) -> bool:
    """Prints the fix's row of the table, and says whether it passes."""
    corrected = trial.catches("corrected", fix)
    published = trial.catches("published", fix)
    needed = NEEDS.get(trial.language, {}).get(fix)
    note = ""
    if needed and any(published):
        print(f"| `{fix}` | {cell(corrected)} | shows without `{needed}`: {cell(published)} |")
        return False
    if needed:
        published = trial.catches(needed, fix)
        note = f"cannot show; with `{needed}` on: "
    print(f"| `{fix}` | {cell(corrected)} | {note}{cell(published)} |", flush=True)
    return all(corrected + published)


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fixes", nargs="*", help="default: all of them")
    parser.add_argument("--program", type=Path, default=ROOT / "build" / "doublethink")
    parser.add_argument("--lang", default="newspeak")
    parser.add_argument("--seeds", type=positive, default=5, help="seeds 1 to this (default: 5)")
    parser.add_argument("--cases", type=positive, default=2000, help="per seed (default: 2000)")
    options = parser.parse_args()
    trial = Trial(options.program, options.lang, options.seeds, options.cases)
    print("| fix | from `corrected` | from `published` |\n| --- | --- | --- |")
    try:
        fixes = options.fixes or trial.fixes()
        failed = [fix for fix in fixes if not measure(trial, fix)]
    except (OSError, RuntimeError) as error:
        print(f"flips.py: {error}", file=sys.stderr)
        return 3
    print(f"\n{len(fixes) - len(failed)} of {len(fixes)} caught within {trial.cases} cases"
          + (f"; not {', '.join(failed)}" if failed else ""))
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

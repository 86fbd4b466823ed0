#!/usr/bin/env python3
"""Giac's Maple mode as an implementation of MiniMaple, for `doublethink --against`.

One Giac process runs case after case, a statement at a time. See docs/languages/minimaple/giac.md.
"""

import argparse
import contextlib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from adapters.compiled import read_options, translate  # noqa: E402
from adapters.giac.programs import LACKING, Program, Unsupported  # noqa: E402
from adapters.giac.values import normalise  # noqa: E402
from adapters.protocol import Json, command_line, die, serve, start  # noqa: E402

MOST_LINE = 20000  # Giac echoes a line as it reads it, and a longer one could fill the pipe
PROMPT = re.compile(rb"\n\d+>> \Z")
# Giac words its errors in its own way, and has values where Maple has exceptions.
FAULT = re.compile(r"syntax error|Error|Uninitialized local|\bundef\b|\binfinity\b")


class Giac:
    """Giac's read-eval-print loop. It runs in `folder`, clear of the user's own settings."""

    def __init__(self, command: list[str], folder: Path) -> None:
        self.log = folder / "stderr"
        # Giac prints "Done" in place of a value that is longer than GIAC_TAILLEMAX.
        environment = {**os.environ, "HOME": str(folder), "LC_ALL": "C", "LANG": "C",
                       "TERM": "dumb", "COLUMNS": "30000", "GIAC_TAILLEMAX": "1000000"}
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                            stderr=log, bufsize=0, cwd=folder, env=environment)
        self.banner = self.read("")

    def read(self, statement: str) -> str:
        assert self.process.stdout
        output = b""
        while not PROMPT.search(output[-32:]):
            more = self.process.stdout.read(65536)
            if not more:
                said = self.log.read_text(encoding="utf-8", errors="replace")
                die("Giac", self.process.wait(), said + statement)
            output += more
        return output.rpartition(b"\n")[0].decode(errors="replace")

    def run(self, statement: str) -> str:
        assert self.process.stdin
        with contextlib.suppress(BrokenPipeError):  # the read reports how Giac ended
            self.process.stdin.write(statement.encode() + b"\n")
        return self.read(statement).partition("\n")[2].strip()  # the first line is an echo

    def close(self) -> None:
        self.process.kill()
        self.process.communicate()

    def reset(self) -> None:
        self.run("restart; maple_mode(1);")
        os.truncate(self.log, 0)


def run_case(giac: Giac, program: Program, statements: list[str]) -> Json:
    if any(len(statement) > MOST_LINE for statement in statements):
        raise Unsupported("a statement is too long")
    giac.reset()
    printed = ""
    for statement in statements:
        printed = giac.run(re.sub(r"\n *", " ", statement).strip())
        if FAULT.search(printed):
            raise Unsupported(f"Giac answered {printed[:200]}")
    return {"status": "ok", "value": {"value": normalise(printed, program.names)}}


def declined(why: Exception) -> Json:
    return {"status": "unsupported", "reason": str(why)}


def evaluate(giac: Giac, doublethink: str, cases: list[Json]) -> Iterator[tuple[int, Json]]:
    programs = {}
    for index, case in enumerate(cases):
        try:
            programs[index] = Program(case)
        except (Unsupported, RecursionError) as why:
            yield index, declined(why)
    # Doublethink prints with as few brackets as Maple needs, so Giac's grammar is tested too.
    texts = iter(translate(doublethink, "text", [
        {"language": "minimaple", "program": {"node": "program", "body": [statement]}}
        for program in programs.values() for statement in program.statements]))
    for index, program in programs.items():
        try:
            yield index, run_case(giac, program, [next(texts) for _ in program.statements])
        except (Unsupported, RecursionError) as why:
            yield index, declined(why)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--giac", default="giac", type=command_line, metavar="COMMAND",
                        help="Giac's command-line program (default: %(default)s)")
    options = read_options(parser, batch=50)
    with tempfile.TemporaryDirectory(prefix="doublethink-giac-") as folder, \
            contextlib.closing(Giac(options.giac, Path(folder))) as giac:
        version = re.search(r"version (\S+)", giac.banner)
        hello = {"name": "giac", "version": version and version[1], "fixes": "corrected",
                 "observes": ["value"], "unsupported": LACKING}
        serve("minimaple", hello, options.batch,
              lambda cases: evaluate(giac, options.doublethink, cases))


if __name__ == "__main__":
    start(main)

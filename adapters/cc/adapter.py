#!/usr/bin/env python3
"""A C compiler as an implementation of While, for `doublethink --against`.

`doublethink fmt --to c` translates each case, and a batch is compiled as one file. The program
prints the outcomes; nothing here evaluates anything. See docs/languages/while/c.md.
"""

import argparse
import json
import re
import shlex
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator, Optional

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from adapters.compiled import read_options, translate  # noqa: E402
from adapters.protocol import (  # noqa: E402
    Json, capture, command_line, die, serve, start, version_of)


def combine(sources: list[str]) -> str:
    """One copy of each section of the runtime, a function for each case, and a new `main`."""
    runtime: dict[str, None] = {}
    functions = []
    for index, source in enumerate(sources):
        *shared, function, _ = re.split(r"\n(?=//// )", source)
        runtime.update(dict.fromkeys(shared))
        functions.append(function.replace("void program(", f"void program{index}(", 1))
    calls = [f"    run(program{index});" for index in range(len(sources))]
    return "\n".join([*runtime, *functions, "int main(void) {", *calls, "    return 0;\n}\n"])


def build(compiler: list[str], text: str, folder: Path) -> Path:
    source, program = folder / "cases.c", folder / "cases"
    source.write_text(text, encoding="utf-8")
    done = capture([*compiler, source, "-o", program])
    if done.returncode != 0 or not program.exists():
        # Without the scratch folder's name, the same failure reads the same each time.
        die("the compiler", done.returncode, (done.stdout + done.stderr).replace(f"{folder}/", ""))
    return program


def outcome_of(line: bytes) -> Optional[Json]:
    try:
        outcome = json.loads(line)
    except ValueError:
        return None
    return outcome if isinstance(outcome, dict) and "status" in outcome else None


def execute(program: Path, count: int) -> Iterator[tuple[int, Json]]:
    """The last answer waits for a clean exit, so that a late crash still belongs to its batch."""
    with subprocess.Popen([program], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as process:
        assert process.stdout
        for index in range(count):
            line = process.stdout.readline()
            outcome = outcome_of(line)
            if outcome is None or index == count - 1:
                break
            yield index, outcome
        nonsense = (b"" if outcome else line) + process.stdout.read(4096)
    if process.returncode != 0 or nonsense or outcome is None:
        cut_off = nonsense and process.returncode == -signal.SIGPIPE  # by the adapter
        die("the compiled program", 1 if cut_off else process.returncode,
            f"not an outcome: {nonsense[:1000]!r}" if nonsense else "")
    yield count - 1, outcome


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cc", default="cc -O1", type=command_line, metavar="COMMAND",
                        help="the compiler, with its flags (default: %(default)s)")
    options = read_options(parser, batch=100)
    hello = {"name": shlex.join(options.cc), "version": version_of(options.cc)}
    # Clang's default is below a tree's greatest depth.
    compiler = options.cc + ["-fbracket-depth=2000"] * ("clang" in (hello["version"] or ""))

    def evaluate(cases: list[Json]) -> Iterator[tuple[int, Json]]:
        text = combine(translate(options.doublethink, "c", cases))
        with tempfile.TemporaryDirectory(prefix="doublethink-cc-") as folder:
            yield from execute(build(compiler, text, Path(folder)), len(cases))

    serve("while", hello, options.batch, evaluate)


if __name__ == "__main__":
    start(main)

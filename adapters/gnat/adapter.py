#!/usr/bin/env python3
"""GNAT as an implementation of Loopω, for `doublethink --against`.

`doublethink fmt --to ada` translates each case, and a batch is compiled as one package. Each case
then runs in a process of its own. See docs/languages/loopw/ada.md.
"""

import argparse
import contextlib
import re
import resource
import shlex
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator, Union

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from adapters.compiled import read_options, translate  # noqa: E402
from adapters.protocol import (  # noqa: E402
    Json, capture, command_line, die, serve, start, version_of)

OUTSIDE = "-- Not the same in Ada: "
MOST_EXACT = 2**53
CPU_SECONDS = 2

# Ada works out a constant expression as it compiles, and refuses one that would overflow.
STATIC_OVERFLOW = re.compile("value not in range of type|static expression fails Constraint_Check")
EXHAUSTED = re.compile("raised CONSTRAINT_ERROR .*overflow|raised STORAGE_ERROR")
REPORT = re.compile(r"\w+ = +(TRUE|FALSE|-?\d+)")


def write_units(sources: dict[int, str], folder: Path) -> None:
    """The package Cases has a procedure for each case. Main calls the one that it is told to."""
    bodies = [source.partition("procedure Main is")[2].removesuffix("end Main;\n")
              for source in sources.values()]
    units = {
        "cases.ads": ["package Cases is", *(f"procedure Case_{n};" for n in sources), "end Cases;"],
        "cases.adb": ["with Ada.Text_IO; package body Cases is",
                      *(f"procedure Case_{n} is{body}end Case_{n};"
                        for n, body in zip(sources, bodies)), "end Cases;"],
        "main.adb": ["with Ada.Command_Line, Cases;", "procedure Main is begin",
                     "case Integer'Value (Ada.Command_Line.Argument (1)) is",
                     *(f"when {n} => Cases.Case_{n};" for n in sources),
                     "when others => null;", "end case;", "end Main;"]}
    for name, lines in units.items():
        (folder / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


def blame(diagnostics: str, folder: Path) -> dict[int, list[str]]:
    """GNAT's messages, by the case whose lines they are about."""
    owners: list[int] = []
    for line in (folder / "cases.adb").read_text(encoding="utf-8").splitlines():
        start = re.match(r"procedure Case_(\d+) is", line)
        owners.append(int(start[1]) if start else owners[-1] if owners else -1)
    blamed: dict[int, list[str]] = {}
    for number, message in re.findall(r"^cases\.adb:(\d+):\d+: (.*)", diagnostics, re.M):
        message = re.sub(r"^error: | defined at line \d+", "", message)  # that line is the batch's
        blamed.setdefault(owners[int(number) - 1], []).append(message)
    return {index: messages for index, messages in blamed.items() if index >= 0}


def refusal(messages: list[str]) -> Json:
    if all(STATIC_OVERFLOW.search(message) for message in messages):
        return {"status": "limit", "reason": "a constant needs more than 128 bits"}
    return {"status": "error", "reason": "GNAT refused the program: " + "; ".join(messages)}


def build(gnatmake: list[str], sources: dict[int, str], folder: Path) -> dict[int, Json]:
    """Compiles all the cases, or else gives the outcomes of those that GNAT refuses."""
    write_units(sources, folder)
    done = capture([gnatmake[0], "-q", "-f", "-gnat2012", "-gnato", "-gnatws", "main.adb",
                    *gnatmake[1:]], cwd=folder)
    if done.returncode == 0:
        return {}
    output = done.stdout + done.stderr
    blamed = blame(output, folder)
    if not blamed or "GNAT BUG DETECTED" in output:
        die("gnatmake", done.returncode, output)
    return {index: refusal(messages) for index, messages in blamed.items()}


def run_briefly(command: list[str]) -> tuple[int, str]:
    """The limit is set from outside, since a `preexec_fn` costs more than most cases do."""
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, encoding="utf-8", errors="replace") as process:
        with contextlib.suppress(ProcessLookupError):
            resource.prlimit(process.pid, resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS + 1))
        output = process.communicate()[0]
    return process.returncode, output


def value_of(image: str) -> Union[bool, int, str]:
    if image in ("TRUE", "FALSE"):
        return image == "TRUE"
    return int(image) if abs(int(image)) <= MOST_EXACT else image


def execute(folder: Path, index: int, case: Json) -> Json:
    status, output = run_briefly([str(folder / "main"), str(index)])
    if status == -signal.SIGXCPU:
        return {"status": "limit", "reason": f"it ran for {CPU_SECONDS} seconds"}
    if status != 0 and EXHAUSTED.search(output):
        return {"status": "limit", "reason": output.strip()}
    names = sorted(case.get("inputs", {}))  # code points sort as their UTF-8 does
    images = REPORT.findall(output)
    if status != 0 or len(images) != len(names):
        die("the compiled program", status, output[-1000:])
    return {"status": "ok", "store": [{"location": name, "value": {"value": value_of(image)}}
                                      for name, image in zip(names, images)]}


def evaluate(options: argparse.Namespace, cases: list[Json]) -> Iterator[tuple[int, Json]]:
    sources = {}
    for index, source in enumerate(translate(options.doublethink, "ada", cases)):
        first, _, rest = source.partition("\n")
        if first.startswith(OUTSIDE) and not (options.anywhere and rest):
            yield index, {"status": "unsupported", "reason": first[len(OUTSIDE):]}
        else:
            sources[index] = source
    with tempfile.TemporaryDirectory(prefix="doublethink-gnat-") as folder:
        while sources and (refused := build(options.gnatmake, sources, Path(folder))):
            yield from refused.items()
            sources = {index: text for index, text in sources.items() if index not in refused}
        for index in sources:
            yield index, execute(Path(folder), index, cases[index])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gnatmake", default="gnatmake", type=command_line, metavar="COMMAND",
                        help="GNAT 11 or later, with its flags (default: %(default)s)")
    parser.add_argument("--anywhere", action="store_true",
                        help="also run well-typed programs that may mean something else in Ada")
    options = read_options(parser, batch=200)
    hello = {"name": "gnat" if options.gnatmake == ["gnatmake"] else shlex.join(options.gnatmake),
             "version": version_of(options.gnatmake[:1]), "observes": ["store"],
             "unsupported": ["proc_value"]}
    serve("loopw", hello, options.batch, lambda cases: evaluate(options, cases))


if __name__ == "__main__":
    start(main)

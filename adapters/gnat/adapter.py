"""GNAT as an implementation of Loopω, for `doublethink --against`. See docs/languages/loopw/ada.md.

Each case is translated by `doublethink fmt --to ada`, compiled, and run.
"""

import argparse
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Union

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from adapters.compiled import Json, read_options, serve, translate, version_of  # noqa: E402

OUTSIDE = "-- Not the same in Ada: "
MOST_EXACT = 2**53
CPU_SECONDS = 2

# Ada works out a constant expression as it compiles, and refuses one that would overflow.
STATIC_OVERFLOW = re.compile("value not in range of type|static expression fails Constraint_Check")
EXHAUSTED = re.compile("raised CONSTRAINT_ERROR .*overflow|raised STORAGE_ERROR")


class Answer(Exception):
    """An outcome other than `ok`."""

    def __init__(self, status: str, reason: str) -> None:
        super().__init__(reason)
        self.outcome: Json = {"status": status, "reason": reason.strip()}


def ada_for(doublethink: str, case: Json, anywhere: bool) -> str:
    source = translate(doublethink, "ada", case)
    first, _, rest = source.partition("\n")
    if first.startswith(OUTSIDE) and not (anywhere and rest):
        raise Answer("unsupported", first[len(OUTSIDE):])
    return source


def build(source: str, folder: Path) -> Path:
    (folder / "main.adb").write_text(source, encoding="utf-8")
    done = subprocess.run(["gnatmake", "-q", "-gnat2012", "-gnato", "-gnatws", "main.adb"],
                          cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=False,
                          encoding="utf-8", errors="replace")
    if done.returncode == 0:
        return folder / "main"
    errors = [line for line in done.stderr.splitlines() if line.startswith("main.adb:")]
    if errors and all(STATIC_OVERFLOW.search(line) for line in errors):
        raise Answer("limit", "a constant needs more than 128 bits")
    raise Answer("error", f"GNAT refused the program: {done.stderr}")


def limit_time() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS + 1))


def execute(program: Path) -> list[str]:
    done = subprocess.run([program], stdin=subprocess.DEVNULL, capture_output=True, check=False,
                          encoding="utf-8", errors="replace", preexec_fn=limit_time)
    if done.returncode == -signal.SIGXCPU:
        raise Answer("limit", f"it ran for {CPU_SECONDS} seconds")
    if done.returncode != 0:
        raise Answer("limit" if EXHAUSTED.search(done.stderr) else "error",
                     f"exit status {done.returncode}: {done.stderr}")
    return done.stdout.splitlines()


def value_of(line: str) -> Union[bool, int, str]:
    image = line.partition(" = ")[2].strip()
    if image in ("TRUE", "FALSE"):
        return image == "TRUE"
    return int(image) if abs(int(image)) <= MOST_EXACT else image


def evaluate(doublethink: str, case: Json, anywhere: bool) -> Json:
    try:
        source = ada_for(doublethink, case, anywhere)
        with tempfile.TemporaryDirectory(prefix="doublethink-gnat-") as folder:
            lines = execute(build(source, Path(folder)))
    except Answer as answer:
        return answer.outcome
    names = sorted(case.get("inputs", {}))  # code points sort as their UTF-8 does
    store = [{"location": name, "value": {"value": value_of(line)}}
             for name, line in zip(names, lines)]
    return {"status": "ok", "store": store}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--anywhere", action="store_true",
                        help="also run well-typed programs that may mean something else in Ada")
    options = read_options(parser)
    if not shutil.which("gnatmake"):
        sys.exit(f"{parser.prog}: cannot find gnatmake; install GNAT 11 or later")
    hello = {"name": "gnat", "version": version_of(["gnatmake"]), "observes": ["store"],
             "unsupported": ["proc_value"]}
    serve("loopw", hello, lambda case: evaluate(options.doublethink, case, options.anywhere))


if __name__ == "__main__":
    main()

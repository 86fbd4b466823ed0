"""The adapter's side of docs/reference/protocol.md, and how an adapter passes on a failure."""

import argparse
import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator, NoReturn, Optional, Sequence, Union

Json = dict[str, Any]
Command = Sequence[Union[str, Path]]

# Takes a batch, and gives each outcome with the index of its case, in any order.
Evaluate = Callable[[list[Json]], Iterable[tuple[int, Json]]]


class Failure(Exception):
    """Unwinds to `start`, so that scratch files are removed before the adapter ends."""

    def __init__(self, status: int) -> None:
        super().__init__(status)
        self.status = status


def command_line(text: str) -> list[str]:
    """The type of an option that holds a program and its flags."""
    words = shlex.split(text)
    found = shutil.which(words[0]) if words else None
    if not found:
        raise argparse.ArgumentTypeError(f"cannot find the program in {text!r}")
    # The command may run in another folder.
    return [os.path.abspath(found) if os.sep in words[0] else words[0], *words[1:]]


def batch_size(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of cases")
    return int(text)


def add_batch_option(parser: argparse.ArgumentParser, default: int) -> None:
    parser.add_argument("--batch", type=batch_size, default=default, metavar="N",
                        help="take up to N cases at once; with 0, answer each line as it comes "
                             "(default: %(default)s)")


def capture(command: Command, **options: Any) -> "subprocess.CompletedProcess[str]":
    """Runs a command to its end. It never reads the adapter's own input."""
    options.setdefault("input", "")
    return subprocess.run(command, capture_output=True, check=False, encoding="utf-8",
                          errors="replace", **options)


def version_of(command: Command) -> Optional[str]:
    try:
        done = capture([*command, "--version"], timeout=3)
    except (OSError, subprocess.TimeoutExpired):
        return None
    lines = (done.stdout or done.stderr).strip().splitlines()
    return lines[0] if lines and done.returncode == 0 else None


def die(what: str, status: int, output: str = "") -> NoReturn:
    """Ends the adapter as a step ended, which Doublethink records as a crash with this output."""
    ending = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
    print(f"{output.rstrip()}\n{what} {ending}".lstrip(), file=sys.stderr, flush=True)
    raise Failure(status)


def start(main: Callable[[], None]) -> None:
    """Runs an adapter. After a failure it ends with the same status, or by the same signal."""
    try:
        main()
    except Failure as failure:
        if failure.status < 0:
            if -failure.status != signal.SIGKILL:
                signal.signal(-failure.status, signal.SIG_DFL)
            os.kill(os.getpid(), -failure.status)
        sys.exit(max(failure.status, 1))


def batches(size: int) -> Iterator[list[Json]]:
    cases: list[Json] = []
    for line in sys.stdin.buffer:
        if line.strip():
            cases.append(json.loads(line))
        if cases and not (size and line.strip()):
            yield cases
            cases = []
    if cases:
        yield cases


def answer(case: Json, outcome: Json) -> None:
    print(json.dumps({"id": case.get("id"), **outcome}), flush=True)


def answer_batch(language: str, cases: list[Json], evaluate: Evaluate) -> None:
    for case in cases:
        if case.get("language") != language:
            answer(case, {"status": "unsupported", "reason": f"this adapter runs only {language}"})
    ours = [case for case in cases if case.get("language") == language]
    for index, outcome in evaluate(ours) if ours else ():
        answer(ours[index], outcome)


def serve(language: str, hello: Json, batch: int, evaluate: Evaluate) -> None:
    fields = {"protocol": 1, "languages": [language], "wants": ["program"], **hello, "batch": batch}
    print(json.dumps({name: value for name, value in fields.items() if value}), flush=True)
    for cases in batches(batch):
        answer_batch(language, cases, evaluate)

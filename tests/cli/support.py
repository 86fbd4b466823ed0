"""What the command-line tests share: where things are, and how to run the program."""

import functools
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DOUBLETHINK_BUILD", ROOT / "build")).resolve()
PROGRAM = BUILD / "doublethink"
SANITIZED = "DOUBLETHINK_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()

# Only a hang takes this long, however loaded the machine.
PATIENCE = 300


class Result:
    """A finished run: `status`, `out` and `err` as text, and `lines` as parsed JSON."""

    def __init__(self, process):
        self.status = process.returncode
        self.out = (process.stdout or b"").decode()
        self.err = process.stderr.decode()

    @property
    def lines(self):
        return [json.loads(line) for line in self.out.split("\n")[:-1]]

    def __repr__(self):
        return f"status {self.status}\nstdout: {self.out[-2000:]}\nstderr: {self.err[-2000:]}"


def run(*arguments, stdin="", program=PROGRAM, **options):
    """Runs the program to its end. `stdin` is text or bytes; `options` go to subprocess.run."""
    options.setdefault("stdout", subprocess.PIPE)
    data = stdin.encode() if isinstance(stdin, str) else stdin
    return Result(subprocess.run([program, *map(str, arguments)], input=data,
                                 stderr=subprocess.PIPE, timeout=PATIENCE, check=False, **options))


def files(folder, pattern):
    """The matching files, in order. There must be some, or a loop over them would test nothing."""
    paths = sorted((ROOT / folder).glob(pattern))
    assert paths, f"nothing matches {folder}/{pattern}"
    return paths


def find_tool(name):
    return shutil.which(name, path=os.environ["PATH"] + ":/usr/sbin")


def require(*tools):
    """Skips the test unless these programs, by name or path, are here. In CI it fails instead.

    So `./dev` must install or build each of them.
    """
    missing = ", ".join(str(tool) for tool in tools if not find_tool(tool))
    if missing and os.environ.get("CI") == "true":
        raise AssertionError(f"CI must have {missing}")
    if missing:
        raise unittest.SkipTest(f"needs {missing}")


def needs(*tools):
    """`require`, as a decorator of a test or of a class of tests."""
    def guard(function):
        @functools.wraps(function)
        def guarded(self):
            require(*tools)
            function(self)
        return guarded

    def decorate(target):
        if not isinstance(target, type):
            return guard(target)
        target.setUpClass = classmethod(guard(target.setUpClass.__func__))
        return target
    return decorate


def jsonl(*cases):
    return "".join(json.dumps(case) + "\n" for case in cases)


def integer(value):
    """The tree of a NewSpeak integer."""
    return {"node": "int", "value": value}


class CommandTest(unittest.TestCase):
    """Gives each test a scratch directory, `self.folder`."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        """Saves text or bytes, exactly, in the scratch directory, and returns the path."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def expect(self, status, *arguments, **options):
        """Like `run`, and asserts the exit status."""
        result = run(*arguments, **options)
        self.assertEqual(result.status, status, result)
        return result

"""Builds a copy of the sources once, and then variants of it that differ in a few objects."""

import contextlib
import fcntl
import hashlib
import json
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "build-power"
NOT_SOURCES = ("build", ".", "tests", "docs", "README", "dev")


class Failure(Exception):
    """The measurement cannot be made."""


def call(command: Sequence[str | Path], folder: Path | None = None) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise Failure(f"{command[0]} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def cores() -> int:
    return len(os.sched_getaffinity(0))


def read_sources(root: Path, folders: Iterable[str]) -> dict[str, str]:
    """The C files of these folders, by their paths from the root. "a/**" is a and all below it."""
    texts = {}
    for folder in folders:
        paths = sorted(root.glob(f"{folder}/*.[ch]"))
        if not paths:
            raise Failure(f"{folder} has no C files")
        texts.update({str(path.relative_to(root)): path.read_text("utf-8") for path in paths})
    return texts


def write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def mirror(root: Path, copy: Path) -> str:
    """Brings the copy up to date, touching only what changed, and returns a digest of it."""
    digest = hashlib.sha256()
    tops = [top for top in root.iterdir() if not top.name.startswith(NOT_SOURCES)]
    names = {path.relative_to(root) for top in tops for path in (top, *top.rglob("*"))
             if path.suffix in (".c", ".h", ".in", ".inc", ".def", ".cmake", ".txt")
             or top.is_dir() and path.is_file()}
    for name in sorted(names):
        content = (root / name).read_bytes()
        digest.update(f"{name} {len(content)} ".encode() + content)
        if not (copy / name).is_file() or (copy / name).read_bytes() != content:
            write(copy / name, content)
    for path in list(copy.rglob("*")):
        if path.is_file() and path.relative_to(copy) not in names:
            path.unlink()
    return digest.hexdigest()[:16]


class Baseline:
    """An optimised build of a snapshot, so that the checkout may be edited meanwhile.

    With `in_place` it is the checkout's own build instead, if Ninja made that.
    """

    def __init__(self, folder: Path, options: Sequence[str] = (), in_place: bool = False) -> None:
        in_place = in_place and (ROOT / "build/build.ninja").exists()
        self.digest = mirror(ROOT, folder / "source")
        self.source = ROOT if in_place else folder / "source"
        self.build = (ROOT if in_place else folder) / "build"
        if not in_place:
            self._configure(options)
        call(["ninja", f"-j{cores()}", "doublethink"], self.build)
        entries = json.loads((self.build / "compile_commands.json").read_text())
        self._commands = {entry["file"]: without_lto(entry["command"]) for entry in entries}
        words = without_lto(call(["ninja", "-t", "commands", "-s", "doublethink"], self.build))
        self._link = [*next(step for step in split_steps(words) if "-o" in step), "-fno-lto"]

    def _configure(self, options: Sequence[str]) -> None:
        cache = self.build / "CMakeCache.txt"
        if cache.exists() and f"DIRECTORY:INTERNAL={self.source}\n" not in cache.read_text():
            shutil.rmtree(self.build)  # the checkout has moved
        call(["cmake", "-S", self.source, "-B", self.build, "-G", "Ninja", "-DBUILD_TESTING=OFF",
              "-DCMAKE_BUILD_TYPE=Release", "-DDOUBLETHINK_LTO=OFF", "-DCMAKE_C_FLAGS=-w",
              *options])

    def object_of(self, unit: str) -> Path:
        command = self._commands[str(self.source / unit)]
        return self.build / command[command.index("-o") + 1]

    def compile(self, unit: str, overlay: Path, flags: Sequence[str], compiler: str = "") -> Path:
        """Compiles a unit into `overlay`, whose files take the place of the snapshot's."""
        command = self._commands[str(self.source / unit)]
        kept = [word for word in command[1:command.index("-o")]
                if not word.lower().startswith("-w")]
        path = (overlay if (overlay / unit).exists() else self.source) / unit
        target = overlay / (unit.replace("/", "-") + ".o")
        call([compiler or command[0], f"-I{overlay}", *kept, *flags, "-pipe",
              f"-fmacro-prefix-map={overlay}={self.source}", "-o", target, "-c", path], self.build)
        return target

    def link(self, objects: Iterable[Path], program: Path) -> Path:
        """The objects precede the libraries, and so displace their namesakes."""
        command = list(self._link)
        command[command.index("-o") + 1] = str(program)
        linker = [f"-fuse-ld={name}" for name in ("mold", "lld", "gold")
                  if shutil.which(f"ld.{name}")]
        call([command[0], *linker[:1], *objects, *command[1:]], self.build)
        return program


def without_lto(command: str) -> list[str]:
    return [word for word in shlex.split(command) if not word.startswith(("-flto", "-ffat-lto"))]


def split_steps(words: Sequence[str]) -> list[list[str]]:
    steps: list[list[str]] = [[]]
    for word in words:
        if word == "&&":
            steps.append([])
        else:
            steps[-1].append(word)
    return steps


@contextlib.contextmanager
def take_turn(folder: Path) -> Iterator[None]:
    """A second run would change the snapshot under the first."""
    folder.mkdir(exist_ok=True)
    with (folder / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            print(f"waiting for the run that is using {folder}", file=sys.stderr)
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield

"""A C compiler as an implementation of While, for `doublethink --against`. See docs/languages/while/c.md.

Each case is translated by `doublethink fmt --to c`, compiled and run. The program prints the
outcome; nothing here evaluates anything.
"""

import argparse
import json
import shlex
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from adapters.compiled import Json, read_options, run, serve, translate, version_of  # noqa: E402


def answer(case: Json, doublethink: str, compiler: list[str]) -> Json:
    with tempfile.TemporaryDirectory(prefix="doublethink-cc-") as folder:
        source, program = Path(folder) / "case.c", Path(folder) / "case"
        source.write_text(translate(doublethink, "c", case), encoding="utf-8")
        run([*compiler, source, "-o", program])
        outcome: Json = json.loads(run([program]))
    return outcome


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cc", default="cc -O1", metavar="COMMAND",
                        help="the compiler, with its flags (default: %(default)s)")
    options = read_options(parser)
    compiler = shlex.split(options.cc)
    if not compiler:
        parser.error("--cc is empty")
    version = version_of(compiler)
    if "clang" in version:
        compiler.append("-fbracket-depth=2000")  # its default is below a tree's greatest depth
    serve("while", {"name": options.cc, "version": version},
          lambda case: answer(case, options.doublethink, compiler))


if __name__ == "__main__":
    main()

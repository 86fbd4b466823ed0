"""What the adapters share that have Doublethink translate each case, and compile the result."""

import argparse
import json
import shutil
from pathlib import Path

from adapters.protocol import Json, add_batch_option, capture, die

ROOT = Path(__file__).resolve().parents[1]


def default_translator() -> str:
    """An installation's own program; else the one on PATH; else that of the source tree."""
    installed = ROOT.parent.parent / "bin" / "doublethink"
    if ROOT.parent.name == "share" and installed.exists():
        return str(installed)
    return shutil.which("doublethink") or str(ROOT / "build" / "doublethink")


def read_options(parser: argparse.ArgumentParser, batch: int) -> argparse.Namespace:
    """Adds --batch and --doublethink to the adapter's own options."""
    add_batch_option(parser, batch)
    parser.add_argument("--doublethink", metavar="PATH", default=default_translator(),
                        help="the program that translates (default: %(default)s)")
    options = parser.parse_args()
    if not shutil.which(options.doublethink):
        parser.error(f"cannot find {options.doublethink}; name it with --doublethink")
    return options


def translate(doublethink: str, form: str, cases: list[Json]) -> list[str]:
    if not cases:
        return []
    done = capture([doublethink, "fmt", "--to", form, "--json", "-"],
                   input="".join(json.dumps(case) + "\n" for case in cases))
    if done.returncode != 0:
        die("doublethink fmt", done.returncode, done.stderr)
    return [json.loads(line)[form] for line in done.stdout.split("\n")[:-1]]

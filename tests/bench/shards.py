"""What a shard costs beyond its cases, and what finishing costs: shards.py PROGRAM SHARDS"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# Every shard has findings to merge, as in a night with an open bug.
CASES_PER_SHARD = 100
PLANTED = {"fixes": "corrected", "flip": "if_time", "jobs": 1}


def measure(commands: list[list[str]]) -> tuple[float, float]:
    """Returns the wall and CPU seconds of all the commands together."""
    def cpu() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start, used = time.monotonic(), cpu()
    for command in commands:
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        if result.returncode not in (0, 1):
            sys.exit(result.stderr)
    return time.monotonic() - start, cpu() - used


def main(program: str, shards: int, folder: Path) -> None:
    config = folder / "nightly.json"

    def run_shards(label: str, parts: int, **fields: object) -> tuple[float, float]:
        config.write_text(json.dumps(fields))
        return measure([[program, "nightly", str(config), "--night", label, "--seed", "1",
                         "--shard", f"{i + 1}/{parts}"] for i in range(parts)])

    wall, cpu = run_shards("bare", 20, count=20, jobs=1)
    print(f"a shard of one case: {wall / 20:.3f} s, {cpu / 20:.3f} s of CPU")
    run_shards("full", shards, count=shards * CASES_PER_SHARD, **PLANTED)
    sizes = [file.stat().st_size for file in folder.glob("shards/full/*.db")]
    if len(sizes) != shards:
        sys.exit(f"{shards} shards left {len(sizes)} databases")
    print(f"a shard's database: {sum(sizes) / len(sizes) / 1024:.0f} KB")
    wall, cpu = measure([[program, "nightly", str(config), "--night", "full",
                          "--finish", str(shards)]])
    size = (folder / "doublethink.db").stat().st_size / 1024
    print(f"finishing {shards} shards: {wall:.2f} s, {cpu:.2f} s of CPU, into {size:.0f} KB")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], int(sys.argv[2]), Path(scratch))

"""An implementation that takes batches, and answers each backwards.

    batcher.py PROGRAM LOG [crash:ID,...]

It writes the size of each batch to LOG, and crashes on a batch that has all the named cases.
"""

import json
import os
import subprocess
import sys


def batches():
    batch = []
    for line in sys.stdin:
        if line.strip():
            batch.append(line)
        else:
            yield batch
            batch = []


def main(program, log, fault="crash:none"):
    print(json.dumps({"protocol": 1, "name": "batcher", "batch": 10}), flush=True)
    for batch in batches():
        with open(log, "a") as sizes:
            print(len(batch), file=sizes)
        if set(fault.partition(":")[2].split(",")) <= {json.loads(line)["id"] for line in batch}:
            os.abort()
        served = subprocess.run([program, "serve"], input="".join(batch), capture_output=True,
                                text=True, check=True)
        print(*served.stdout.splitlines()[:0:-1], sep="\n", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

"""The scripts in nightly/, on a real sshd and a real Slurm."""

import os
import shlex
import socket
import unittest

from clusters import slurm_cluster, ssh_server
from nightlies import PLANTED, NightTest, rows
from support import PROGRAM, ROOT, SANITIZED, files, needs, run

# Stands for doublethink on a machine. Once, it kills shard 2 when that has announced a finding and
# so has a database to leave behind; for that, the try is given more cases than it could finish.
DYING = """#!/bin/sh
echo "$*" >>{folder}/tries
test -f extra/sent && test -f corpus/old || exit 9
touch "corpus/from-${{PWD##*/}}"
case "$*" in *"--shard 2/"*)
    if mkdir {folder}/killed 2>/dev/null; then
        sed -i 's/"count": /&1000000/' nightly.json
        mkfifo {folder}/killed/output
        {program} "$@" >{folder}/killed/output &
        exec <{folder}/killed/output
        grep -q 'fix if_time'
        kill -9 $!
        wait $!
        exit
    fi
esac
exec {program} "$@"
"""


@unittest.skipIf(SANITIZED, "test_nightly runs the same C under sanitizers")
class ManyMachines(NightTest):
    def script(self, status, name, *arguments, env):
        return self.expect(status, "--program", PROGRAM, "--night", "n1", "--seed", 5, *arguments,
                           program=ROOT / "nightly" / name, env=env)

    @needs("parallel", "rsync", "ssh", "ssh-keygen", "sshd")
    def test_parallel_retries_a_killed_shard_and_the_totals_are_exact(self):
        self.configure(count=1000, **PLANTED)
        self.write(self.home / "extra" / "sent", "")
        self.write(self.home / "corpus" / "old", "")
        worker = self.write("worker", DYING.format(folder=shlex.quote(str(self.folder)),
                                                   program=shlex.quote(str(PROGRAM))))
        worker.chmod(0o755)
        with ssh_server(self.folder / "ssh", ["one", "two"]) as config:
            machines = self.write("machines", f"1/ssh -F {config} one\n1/ssh -F {config} two\n")
            self.script(1, "parallel.sh", "--remote-program", worker, "--send", "extra",
                        "--corpus", "corpus", "--remote-folder", self.folder / "remote",
                        self.config, machines, 3,
                        env={**os.environ, "HOME": str(self.folder / "ssh" / "home")})
        tries = (self.folder / "tries").read_text()
        self.assertEqual([tries.count(f"--shard {i}/3") for i in (1, 2, 3)], [1, 2, 1])
        log = [line.split("\t") for line in
               (self.home / "shards/n1/joblog").read_text().splitlines()[1:]]
        self.assertEqual(sorted((job[0], job[6]) for job in log), [(i, "0") for i in "123"])
        self.assertEqual(sorted(os.listdir(self.home / "corpus")),
                         ["from-1", "from-2", "from-3", "old"])
        self.assertEqual(os.listdir(self.folder / "remote"), [])
        self.assert_as_one_campaign(5, 1000)
        self.assert_reported()

    @needs("parallel", "rsync", "ssh")
    def test_parallel_sends_nothing_for_a_bad_configuration(self):
        self.configure(tiem="1h")
        result = self.script(2, "parallel.sh", self.config, self.write("machines", ":\n"), 3,
                             env=None)
        self.assertIn('did you mean "time"', result.err)
        self.assertEqual(list(self.home.iterdir()), [self.config])

    @unittest.skipUnless(os.environ.get("DOUBLETHINK_SLURM"),
                         "it starts Slurm's daemons: install them, and set DOUBLETHINK_SLURM=1")
    @needs("munged", "slurmctld", "slurmd", "sbatch")
    def test_slurm_merges_after_the_array(self):
        if not socket.gethostbyname(socket.gethostname()).startswith("127."):
            self.skipTest("Slurm would listen on the host's address, which is not loopback")
        self.configure(count=1000, **PLANTED)
        self.folder.chmod(0o755)  # munged wants its socket within everyone's reach
        with slurm_cluster(self.folder / "slurm") as env:
            self.script(1, "slurm.sh", "--wait", self.config, 3, env=env)
        self.assertEqual(rows(self.db, "SELECT shard FROM campaigns ORDER BY shard"),
                         [(1,), (2,), (3,)])
        self.assertIn("1 new", (self.home / "shards/n1/merge.log").read_text())
        self.assert_as_one_campaign(5, 1000)
        self.assert_reported()

    @needs("systemd-analyze")
    def test_the_units_are_valid(self):
        def complaints(change):
            units = [self.write(f"units/{unit.name}",
                                change(unit.read_text().replace("/usr/bin/doublethink",
                                                                f'"{PROGRAM}"')))
                     for unit in files("nightly", "doublethink-nightly.*")]
            result = run("verify", "--man=no", *units, program="systemd-analyze")
            return [line for line in result.err.splitlines() if "doublethink-nightly" in line]

        self.assertEqual(complaints(str), [])
        self.assertTrue(complaints(lambda text: text.replace("OnCalendar", "OnCalender")))

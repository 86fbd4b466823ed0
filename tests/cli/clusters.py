"""An ssh server and a one-node Slurm for a test: on loopback, with all their files in a folder."""

import contextlib
import getpass
import os
import socket
import subprocess
import time
from pathlib import Path

from support import PATIENCE, find_tool

LOOPBACK = "127.0.0.1"


def free_ports(count):
    with contextlib.ExitStack() as stack:
        probes = [stack.enter_context(socket.create_server((LOOPBACK, 0))) for _ in range(count)]
        return [probe.getsockname()[1] for probe in probes]


@contextlib.contextmanager
def daemon(command, log, is_ready, env=None):
    """Runs a server that stays in the foreground, and stops it by its process id."""
    with open(log, "wb") as output:
        process = subprocess.Popen([find_tool(command[0]), *command[1:]], stdout=output,
                                   stderr=output, stdin=subprocess.DEVNULL, env=env)
    try:
        deadline = time.monotonic() + PATIENCE
        while not is_ready():
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"{command[0]} did not start:\n{log.read_text()}")
            time.sleep(0.05)
        yield process
    finally:
        process.terminate()
        try:
            process.wait(30)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


@contextlib.contextmanager
def ssh_server(folder, hosts):
    """Yields a configuration for `ssh -F`, in which each of `hosts` is this server."""
    home = folder / "home"
    home.mkdir(parents=True)
    for key in ("host", "user"):
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder / key],
                       check=True)
    port, = free_ports(1)
    (folder / "sshd_config").write_text(f"""
        ListenAddress {LOOPBACK}:{port}
        HostKey {folder}/host
        AuthorizedKeysFile {folder}/user.pub
        AuthenticationMethods publickey
        PidFile none
        StrictModes no
        UsePAM no
        PermitUserRC no
        DisableForwarding yes
        SetEnv HOME={home}
    """)
    (folder / "known_hosts").write_text(f"[{LOOPBACK}]:{port} {(folder / 'host.pub').read_text()}")
    (folder / "ssh_config").write_text(f"""
        Host {" ".join(hosts)}
        HostName {LOOPBACK}
        Port {port}
        IdentityFile {folder}/user
        IdentitiesOnly yes
        IdentityAgent none
        UserKnownHostsFile {folder}/known_hosts
        GlobalKnownHostsFile /dev/null
        StrictHostKeyChecking yes
        UpdateHostKeys no
        BatchMode yes
        KexAlgorithms curve25519-sha256
    """)
    if os.geteuid() == 0:  # root's sshd insists on this empty folder, which its service would make
        Path("/run/sshd").mkdir(mode=0o755, exist_ok=True)
    log = folder / "sshd.log"
    with daemon(["sshd", "-D", "-e", "-f", folder / "sshd_config"], log,
                lambda: "listening" in log.read_text()):
        yield folder / "ssh_config"


def write_slurm_config(folder, ports):
    user = getpass.getuser()
    (folder / "slurm.conf").write_text("\n".join(f"""
        ClusterName=test
        SlurmctldHost={socket.gethostname().split(".")[0]}({LOOPBACK})
        SlurmctldPort={ports[0]}
        SlurmdPort={ports[1]}
        CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
        SlurmUser={user}
        SlurmdUser={user}
        AuthInfo=socket={folder}/munge.socket
        StateSaveLocation={folder}/state
        SlurmdSpoolDir={folder}/spool
        SlurmctldPidFile={folder}/slurmctld.pid
        SlurmdPidFile={folder}/slurmd.pid
        ProctrackType=proctrack/linuxproc
        SelectType=select/cons_tres
        SelectTypeParameters=CR_CPU
        SchedulerParameters=batch_sched_delay=0,sched_interval=1
        SlurmdParameters=config_overrides
        MailProg=/bin/true
    """.split() + [f"NodeName=node NodeAddr={LOOPBACK} NodeHostname={socket.gethostname()} CPUs=2",
                   "PartitionName=all Nodes=node Default=YES State=UP", ""]))
    # No control group is used, and version 2's plugin would ask systemd for one.
    (folder / "cgroup.conf").write_text("CgroupPlugin=cgroup/v1\n")


def listening_addresses(ports):
    """As /proc writes them: 127.0.0.1 is 0100007F."""
    tables = [Path("/proc/net", name) for name in ("tcp", "tcp6")]
    rows = [line.split() for table in tables if table.exists()
            for line in table.read_text().splitlines()[1:]]
    return {row[1][:-5] for row in rows if row[3] == "0A" and int(row[1][-4:], 16) in ports}


@contextlib.contextmanager
def slurm_cluster(folder):
    """Yields the environment for Slurm's commands. The host's name must stand for loopback."""
    for name in ("state", "spool"):
        (folder / name).mkdir(parents=True)
    key = folder / "munge.key"
    key.touch(0o600)
    key.write_bytes(os.urandom(128))
    ports = free_ports(2)
    write_slurm_config(folder, ports)
    env = {**os.environ, "SLURM_CONF": str(folder / "slurm.conf")}
    munge = ["munged", "--foreground"] + [
        f"--{option}={folder}/munge.{option.split('-')[0]}"
        for option in ("key-file", "socket", "pid-file", "seed-file")]

    def node_is_idle():
        return subprocess.run(["sinfo", "-h", "-o", "%t"], env=env, capture_output=True,
                              check=False).stdout == b"idle\n"

    with daemon(munge, folder / "munged.log", (folder / "munge.socket").exists), \
            daemon(["slurmctld", "-D"], folder / "slurmctld.log",
                   lambda: listening_addresses(ports), env), \
            daemon(["slurmd", "-D", "-N", "node"], folder / "slurmd.log", node_is_idle, env):
        if not all(address.endswith("7F") for address in listening_addresses(ports)):
            raise RuntimeError("Slurm listens beyond loopback")
        yield env

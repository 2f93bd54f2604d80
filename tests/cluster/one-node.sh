#!/bin/sh
# one-node.sh COMMAND...: runs the command beside a real one-node Slurm, which it installs if need
# be, starts, and stops. The cluster has its own network, key, socket and configuration, so it
# never meets another Slurm on this machine.
set -eu
PATH=$PATH:/usr/sbin:/sbin

fail() {
    echo "one-node.sh: $1" >&2
    exit 1
}

install_missing() {
    missing=
    for pair in slurmctld:slurmctld slurmd:slurmd sbatch:slurm-client munged:munge ip:iproute2; do
        command -v "${pair%:*}" >/dev/null || missing="$missing ${pair#*:}"
    done
    [ -n "$missing" ] || return 0
    command -v apt-get >/dev/null || fail "install these first:$missing"
    apt-get update -qq
    # shellcheck disable=SC2086 # a list of packages
    DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
    # Debian starts the service of a package that it installs.
    for package in $missing; do
        case $package in slurmctld | slurmd | munge) invoke-rc.d "$package" stop || true ;; esac
    done
}

configure() {
    cat <<END
ClusterName=selfopt
SlurmctldHost=$(uname -n | cut -d . -f 1)(127.0.0.2)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$home/munge.socket
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
MaxArraySize=11
SlurmdParameters=config_overrides
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
NodeName=node NodeAddr=127.0.0.2 CPUs=4
PartitionName=all Nodes=node Default=YES
PartitionName=hidden Nodes=node Hidden=YES
END
}

# start DAEMON ARGUMENT...
start() {
    "$@" >"$home/$1.log" 2>&1 &
    daemons="$! $daemons"
}

# await CONDITION: polls it for up to a minute.
await() {
    tries=300
    until eval "$1" 2>/dev/null; do
        [ $((tries -= 1)) -gt 0 ] || { tail "$home"/*.log >&2 && echo "never true: $1" >&2 && return 1; }
        sleep 0.2
    done
}

stop() {
    if $is_up; then
        scancel --partition=all || true
        scancel --partition=hidden || true
        await '[ -z "$(squeue --noheader)" ]' || true
    fi
    for daemon in $daemons; do
        kill "$daemon" 2>/dev/null || true
        wait "$daemon" || true
    done
    rm -rf "$home"
}

if [ "${1-}" != --inside ]; then
    [ "$(id -u)" = 0 ] || fail 'it takes root to install Slurm and give it a network of its own'
    install_missing
    exec unshare -n sh "$0" --inside "$@"
fi
shift

# Slurm resolves names only on a machine that has an address besides 127.0.0.1.
ip link set lo up
ip address add 127.0.0.2/8 dev lo

home=$(mktemp -d) daemons='' is_up=false
trap stop EXIT
trap 'exit 1' HUP INT TERM
chmod 755 "$home"
mkdir "$home/state" "$home/spool"
export SLURM_CONF="$home/slurm.conf"
configure >"$SLURM_CONF"
mungekey --create --keyfile="$home/munge.key"
start munged --foreground --key-file="$home/munge.key" --socket="$home/munge.socket" \
    --pid-file="$home/munge.pid" --seed-file="$home/munge.seed"
await '[ -S "$home/munge.socket" ]'
start slurmctld -D
start slurmd -D -N node
await '[ "$(sinfo --noheader --format=%T)" = idle ]'
is_up=true
"$@"

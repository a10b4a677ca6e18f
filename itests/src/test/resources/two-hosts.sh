#!/usr/bin/env bash
# Runs a command as two ranks on two hosts, and leaves in the file "traffic" how many bytes have passed
# between those. Each host is a network namespace with its own name, and one cable joins them. Start
# this in new user, network and UTS namespaces; nothing outside of them is reached or changed.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

mkfifo ready
unshare --net --uts bash -c 'hostname second; echo >ready; exec sleep 120' &
second=$!
trap 'kill "$second"' EXIT
read -r <ready

hostname first
ip link add cable type veth peer name cable netns "$second"
# shellcheck disable=SC2016 # The other shell expands it.
configure='ip link set lo up; ip address add "$0/24" dev cable; ip link set cable up'
bash -ec "$configure" 10.0.0.1
nsenter --target "$second" --net bash -ec "$configure" 10.0.0.2

# This stands in for ssh.
printf '#!/bin/sh\nshift\nexec nsenter --target %d --net --uts sh -c "$*"\n' "$second" >login
chmod +x login

mpirun.openmpi --allow-run-as-root --host 10.0.0.1,10.0.0.2 --bind-to none --mca plm rsh \
  --mca plm_rsh_agent "$PWD/login" --mca pml ob1 --mca btl self,tcp -x JAVA_HOME "$@"
awk '$1 == "cable:" { print $2 + $10 }' /proc/net/dev >traffic

# shellcheck shell=bash
# The run that the host makes with --plain and the guest with the module. Needs root; sets heat.
# shellcheck disable=SC2034,SC2154
heat=("$root/launch/target/weft/bin/weft" run heat --until 30 --set strips=6 --set rows=8 --set sweeps=2)

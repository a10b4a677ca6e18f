# shellcheck shell=bash
# Sourced. Under 'ulimit -v' it adds flags that keep the JVM to about half of the addresses; left to
# itself, that would reserve more than there are, and crash. It starts no process.

fit_addresses() {
  local least=2000000 first second third bytes=unlimited
  [[ -r /proc/self/limits ]] || return 0
  while read -r first second third bytes _; do
    [[ "$first $second $third" != "Max address space" ]] || break
  done </proc/self/limits
  [[ $bytes =~ ^[0-9]+$ ]] || return 0
  if ((bytes / 1024 < least)); then
    echo "weft: 'ulimit -v' allows $((bytes / 1024)) KB of addresses, and Weft needs $least;" \
      "raise that limit" >&2
    exit 3
  fi
  flags+=("-XX:ErgoHeapSizeLimit=$((bytes / 4))" -XX:CompressedClassSpaceSize=128m
    -XX:ReservedCodeCacheSize=128m "-Dweft.stackMegabytes=$((bytes >> 25))")
  # Each of malloc's arenas takes 64 MB, and it would make eight for each core.
  export MALLOC_ARENA_MAX=${MALLOC_ARENA_MAX:-2}
}

fit_addresses

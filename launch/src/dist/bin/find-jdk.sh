# shellcheck shell=bash
# Sourced. It starts no process, as it is on the path of every run.

is_jdk_25() {
  local line
  [[ -x $1/bin/javac && -r $1/release ]] || return 1
  while read -r line; do
    [[ $line == JAVA_VERSION=\"25[.\"-]* ]] && return 0
  done <"$1/release"
  return 1
}

# Sets jdk to the home of a JDK 25, or ends the script.
find_jdk() {
  for jdk in "${JAVA_HOME:-}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    is_jdk_25 "$jdk" && return
  done
  if jdk=$(command -v javac); then
    jdk=$(readlink -f "$jdk")
    jdk=${jdk%/bin/javac}
    is_jdk_25 "$jdk" && return
  fi
  echo "weft: found no JDK 25. Install one (Temurin 25, say) and set JAVA_HOME to its folder." >&2
  exit 3
}

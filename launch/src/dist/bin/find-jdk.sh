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

# Where a checkout installs a JDK from conda-forge, if the machine has none.
own_jdk=${XDG_DATA_HOME:-${HOME:-}/.local/share}/weft/jdk

# Sets jdk to the home of a JDK 25, or fails.
find_jdk() {
  for jdk in "${JAVA_HOME:-}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
    "${CONDA_PREFIX:-}/lib/jvm" "$own_jdk/lib/jvm"; do
    is_jdk_25 "$jdk" && return
  done
  jdk=$(command -v javac) || return 1
  jdk=$(readlink -f "$jdk")
  jdk=${jdk%/bin/javac}
  is_jdk_25 "$jdk"
}

explain_missing_jdk() {
  printf '%s\n' >&2 \
    "weft: found no JDK 25. Set JAVA_HOME to the folder of one, or get one with any of these:" \
    "    sudo apt install openjdk-25-jdk-headless    # Debian 13, Ubuntu" \
    "    sudo dnf install java-25-openjdk-devel      # Fedora, RHEL and their kin" \
    "    brew install openjdk@25                     # macOS" \
    "    conda create -p '$own_jdk' -c conda-forge openjdk=25    # anywhere, with no root"
  exit 3
}

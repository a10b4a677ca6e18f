# shellcheck shell=bash
# Sourced by the scripts beside it. Sets root and jdk. It keeps to bash 3.2, as ./weft does.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
# shellcheck source=launch/src/dist/bin/find-jdk.sh
source "$root/launch/src/dist/bin/find-jdk.sh"

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

has_apt() {
  type apt-get &>/dev/null && { ((EUID == 0)) || type sudo &>/dev/null; }
}

update_package_lists() {
  as_root apt-get update -qq
}

install_packages() {
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$@"
}

# Installs Debian packages. Each argument is COMMAND:PACKAGE, or FILE:PACKAGE.
install_missing() {
  local need missing=()
  for need in "$@"; do
    [[ -e ${need%:*} ]] || command -v "${need%:*}" >/dev/null || missing+=("${need#*:}")
  done
  [[ -n ${missing[*]:-} ]] || return 0
  if ! has_apt; then
    echo "weft: install these packages, then try again: ${missing[*]}" >&2
    exit 3
  fi
  update_package_lists
  install_packages "${missing[@]}"
}

# Tries conda-forge first, which needs no root, and then the system's packages.
install_jdk() {
  local conda package=openjdk-25-jdk-headless
  for conda in micromamba mamba conda; do
    type "$conda" &>/dev/null || continue
    echo "weft: found no JDK 25; installing conda-forge's in $own_jdk"
    "$conda" create --quiet --yes --prefix "$own_jdk" --override-channels --channel conda-forge \
      openjdk=25 && find_jdk && return
  done
  has_apt && update_package_lists && apt-cache show "$package" &>/dev/null || return 1
  echo "weft: found no JDK 25; installing $package"
  install_packages "$package" && find_jdk
}

find_jdk || install_jdk >&2 </dev/null || explain_missing_jdk

maven() {
  local huge_pages="-XX:+UseTransparentHugePages -Xlog:pagesize=off"
  [[ $OSTYPE == linux* ]] || huge_pages=
  (cd "$root" && JAVA_HOME=$jdk MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djansi.noreset=true \
    $huge_pages --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow ${MAVEN_OPTS:-}" \
    mvn --batch-mode --no-transfer-progress "$@")
}

# Makes the next build compile every module under the given folders again.
forget_classes() {
  find "$@" -type d \( -path '*/target/classes' -o -path '*/target/test-classes' \) \
    -prune -exec rm -rf {} +
}

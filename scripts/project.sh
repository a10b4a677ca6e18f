# shellcheck shell=bash
# Sourced by the scripts beside it. Sets root and jdk.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
# shellcheck source=launch/src/dist/bin/find-jdk.sh
source "$root/launch/src/dist/bin/find-jdk.sh"
find_jdk

update_package_lists() {
  if ((EUID == 0)); then apt-get update -qq; else sudo apt-get update -qq; fi
}

# Installs Debian packages. Each argument is COMMAND:PACKAGE, or FILE:PACKAGE.
install_missing() {
  local need missing=() as_root=()
  for need in "$@"; do
    [[ -e ${need%:*} ]] || command -v "${need%:*}" >/dev/null || missing+=("${need#*:}")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  if ! type apt-get "${as_root[@]}" &>/dev/null; then
    echo "weft: install these packages, then try again: ${missing[*]}" >&2
    exit 3
  fi
  update_package_lists
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --no-install-recommends "${missing[@]}"
}

maven() {
  (cd "$root" && JAVA_HOME=$jdk MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djansi.noreset=true \
    -XX:+UseTransparentHugePages -Xlog:pagesize=off \
    --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow ${MAVEN_OPTS:-}" \
    mvn --batch-mode --no-transfer-progress "$@")
}

# Makes the next build compile every module under the given folders again.
forget_classes() {
  find "$@" -type d \( -path '*/target/classes' -o -path '*/target/test-classes' \) \
    -prune -exec rm -rf {} +
}

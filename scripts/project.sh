# shellcheck shell=bash
# Sourced by the scripts beside it. Sets root and jdk.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
# shellcheck source=launch/src/dist/bin/find-jdk.sh
source "$root/launch/src/dist/bin/find-jdk.sh"
find_jdk

maven() {
  (cd "$root" && JAVA_HOME=$jdk MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djansi.noreset=true \
    --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow ${MAVEN_OPTS:-}" \
    mvn --batch-mode --no-transfer-progress "$@")
}

# Makes the next build compile every module under the given folders again.
forget_classes() {
  find "$@" -type d \( -path '*/target/classes' -o -path '*/target/test-classes' \) \
    -prune -exec rm -rf {} +
}

lint_shell_and_c() (
  cd "$root"
  find . \( -name .git -o -name target \) -prune -o -type f -print0 |
    xargs -0 grep -lIZE -m1 '^(#!/usr/bin/env bash|# shellcheck shell=bash)$' |
    xargs -0 shellcheck --external-sources
  find itests -name target -prune -o -name '*.c' -print0 |
    xargs -0 -r -n1 cc @cnf/c.flags -c -o /dev/null
)

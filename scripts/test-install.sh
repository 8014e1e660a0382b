#!/usr/bin/env bash
# Installs the command from a path and from a git URL, and has each copy run a stream outside the checkout.
# The git URL is this repository's own, so that copy is of the last commit.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp examples/fibonacci.ma "$scratch"
cd "$scratch"

# No optimisation, no record for a later build, and a target folder that is kept, spare most of the compiling.
try() {
  local root=$scratch/$1
  shift
  CARGO_INCREMENTAL=0 cargo install --quiet --locked --debug --config profile.dev.opt-level=0 \
    --target-dir "$checkout/target/install" --root "$root" "$@"
  "$root/bin/sizewise" check fibonacci.ma | grep -F '= 0, 1, 1, 2, 3, 5, 8, 13, 21, 34, …'
}

try from-git --git "file://$checkout" sizewise
try from-path --path "$checkout/crates/cli"

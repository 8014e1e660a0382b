#!/usr/bin/env bash
# Builds, serves and tests Sizewise. Each command installs what it needs.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
source scripts/setup.sh
source scripts/together.sh

usage() {
  cat <<'TEXT'
usage: ./build.sh [COMMAND]

  (none)      build the command (target/release/sizewise) and the site (web/dist)
  cli         build the command alone
  wasm        build the checker for the browser (web/generated)
  serve       build the site and serve it on a local address
  ready       install and build all that the tests need
  test        run the Rust tests and the browser tests
  generators  build course/recipes with real site generators, and test the pages; takes their names
  store       check Prelude anew and store its signature, after a change to it or to the checker
  lint        run the formatters' checks, the linters and tsc; takes `rust` or `web` for that half
  dist        make the site's archive and the npm tarball
  bench       measure the command and the wasm build; takes names of sections
  fuzz        fuzz `parser`, `checker` or `kernel` for a number of seconds
TEXT
}

build_cli() {
  need_rust
  cargo build --locked --release --package sizewise
}

bindgen() {
  cargo run --locked --quiet --config profile.dev.opt-level=0 --target-dir target/tools --package sizewise-bindgen -- "$@"
}

# The stack is for what the compiler keeps in linear memory, at the deepest nesting and evaluation that limits allow.
# docs/architecture.md says what the four modules are for.
build_wasm() {
  need_rust
  need_wasm_target
  need_wasm_opt
  local flags=("-Clink-arg=-zstack-size=$((32 << 20))" -Clink-arg=--emit-relocs) sources
  flags+=("--remap-path-prefix=$PWD=." "${wasm_flags[@]}")
  cargo fetch --locked
  for sources in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*; do flags+=("--remap-path-prefix=$sources=crates"); done
  CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}") "${wasm_build[@]}" \
    --locked --package sizewise-wasm --profile wasm --target "$wasm_target" --target-dir target/browser

  local linked=target/browser/$wasm_target/wasm/sizewise_wasm.wasm staging=target/browser/generated
  local stamp
  stamp=$(cat "$linked" build.sh crates/bindgen/src/{.,*}/*.rs | cksum)
  if [[ $stamp != "$(cat "$staging.stamp" 2>/dev/null)" ]]; then
    bindgen bind "$linked" "$staging"
    bindgen segment "$staging/sizewise_bg.wasm" "$staging/segmented.wasm"
    together finish_whole_and_parts finish_segmented
    echo "$stamp" >"$staging.stamp"
  fi
  mkdir -p web/generated
  local file
  for file in {sizewise,segmented}.{js,d.ts} sizewise_bg.wasm {first,rest,segmented}.wasm.xz; do
    cmp -s "$staging/$file" "web/generated/$file" || cp "$staging/$file" web/generated/
  done
}

# Splitting goes by the names of functions, and cuts at those called `complete`.
finish_whole_and_parts() {
  local module=$staging/sizewise_bg.wasm part
  "$wasm_opt" --no-inline='*::complete::*' -O2 --low-memory-unused --debuginfo "$module" --output "$module"
  bindgen split "$linked" "$module" "$staging"/{first,rest}.wasm
  for part in first rest; do bindgen pack "$staging/$part".{wasm,wasm.xz}; done
}

# Unoptimised, Asyncify leaves frames that are too large. Bindings hold one instance, so this one gets its own copy.
finish_segmented() {
  local module=$staging/segmented.wasm
  "$wasm_opt" --optimize-level=1 --asyncify --pass-arg='asyncify-onlylist@unwinds*' \
    --strip-debug --strip-producers "$module" --output "$module"
  bindgen pack "$module" "$module.xz"
  cp "$staging/sizewise.js" "$staging/segmented.js"
  cp "$staging/sizewise.d.ts" "$staging/segmented.d.ts"
}

prepare_web() {
  build_wasm
  need_web_packages
}

build_site() {
  prepare_web
  npm --prefix web run build
}

# The release that the benchmarks compare with.
build_earlier_release() {
  local folder=target/earlier
  if [[ ! -d $folder ]]; then
    git archive --prefix="$folder/" eec2968 | tar --extract
  fi
  [[ -f $folder/target/release/sizewise ]] || "$folder/build.sh" cli
  [[ -f $folder/web/generated/sizewise_bg.wasm ]] || "$folder/build.sh" wasm
}

rust_tests() {
  cargo test --locked --workspace --exclude sizewise-wasm --exclude sizewise-bindgen "$@"
}

ready_rust() {
  rust_tests --no-run
}

ready_web() {
  need_test_tools
  prepare_web
}

ready() {
  need_rust
  together ready_web ready_rust
}

lint_rust() {
  need_linters
  cargo fmt --all --check
  cargo clippy --locked --workspace --all-targets -- --deny warnings
}

lint_web() {
  prepare_web
  npm --prefix web run lint
  npm --prefix web run typecheck
}

command=${1:-all}
(($# == 0)) || shift
case $command in
  all)
    build_cli
    build_site
    ;;
  cli) build_cli ;;
  wasm) build_wasm ;;
  serve)
    build_site
    exec npm --prefix web run preview -- --host 127.0.0.1 "$@"
    ;;
  ready) ready ;;
  test)
    need_rust
    together ready_web rust_tests
    build_site
    npm --prefix web test
    ;;
  generators)
    need_generators
    build_site
    cargo build --locked --package sizewise
    npm --prefix web run generators -- ${1:+--grep "$(IFS='|' && echo "$*")"}
    ;;
  store)
    need_rust
    SIZEWISE_STORE=1 rust_tests --lib library::stored
    ;;
  lint)
    [[ ${1:-} == web ]] || lint_rust
    [[ ${1:-} == rust ]] || lint_web
    ;;
  dist)
    build_site
    npm --prefix web run dist
    ;;
  bench)
    build_cli
    prepare_web
    need_chromium
    if (($# == 0)) || [[ " $* " == *" release "* ]]; then build_earlier_release; fi
    npm --prefix web run build >/dev/null
    node web/scripts/bench.js "$@"
    ;;
  fuzz)
    need_rust
    cargo run --locked --package sizewise-fuzz -- "$@"
    ;;
  help | -h | --help) usage ;;
  *)
    usage >&2
    exit 2
    ;;
esac

#!/usr/bin/env bash
# Builds, serves and tests Sizewise. Each command installs what it needs.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
source scripts/setup.sh
source scripts/together.sh
source scripts/wasm.sh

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

misuse() {
  usage >&2
  exit 2
}

build_cli() {
  need_rust
  cargo build --locked --release --package sizewise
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

# They give way to the browser tests, which have time limits.
rust_tests() {
  nice cargo test --locked --workspace --exclude sizewise-wasm --exclude sizewise-bindgen "$@"
}

ready_rust() {
  rust_tests --no-run
}

ready_web() {
  need_test_tools
  prepare_web
}

web_tests() {
  need_test_tools
  build_site
  npm --prefix web test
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
    together web_tests rust_tests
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
    case $* in
      rust) lint_rust ;;
      web) lint_web ;;
      '')
        lint_rust
        lint_web
        ;;
      *) misuse ;;
    esac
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
  *) misuse ;;
esac

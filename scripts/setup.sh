# Finds or installs the tools that build.sh needs, and says what it installs.

wasm_target=wasm32-unknown-unknown
binaryen_version=132.0.0

say() { echo "build.sh: $*" >&2; }
has() { command -v "$1" >/dev/null; }

give_up() {
  say "$*"
  exit 1
}

# Installs those of the given Debian packages that are missing. Fails where there is no apt.
apt_install() {
  has apt-get || return 1
  local missing=() package as_root=(env DEBIAN_FRONTEND=noninteractive)
  for package in "$@"; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  say "installing the Debian packages ${missing[*]}"
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" apt-get install -qq --yes --no-install-recommends "${missing[@]}" >/dev/null
}

need_rust() {
  has cargo || apt_install rustc-web cargo-web gcc libc6-dev || give_up "install Rust 1.88 or later, with rustup"
}

need_linters() {
  need_rust
  if cargo fmt --version &>/dev/null && cargo clippy --version &>/dev/null; then return; fi
  say "installing rustfmt and clippy"
  if has rustup; then rustup component add rustfmt clippy; else apt_install rustfmt-web rust-web-clippy; fi ||
    give_up "install rustfmt and clippy"
}

# Sets `wasm_build` and `wasm_flags` to build for wasm: with the ready-made target if it can be had, or else with
# Debian's compiler, which has to build the standard library too.
need_wasm_target() {
  wasm_build=(cargo build)
  wasm_flags=(--codegen=debuginfo=0)
  [[ ! -d $(rustc --print target-libdir --target "$wasm_target") ]] || return 0
  if [[ ! -f target/browser/debian-route ]] && has rustup; then
    say "asking rustup for the $wasm_target target"
    if rustup target add "$wasm_target"; then return; fi
    say "rustup cannot get it; using Debian's compiler"
  fi
  apt_install rustc-web cargo-web rust-web-src lld-22 || give_up "install Rust's $wasm_target target"
  mkdir -p target/browser
  touch target/browser/debian-route
  wasm_flags=(-Zlocation-detail=none)
  wasm_build=(
    env RUSTC="$(dpkg --listfiles rustc-web | grep -x '/usr/bin/rustc.*')" RUSTC_BOOTSTRAP=1
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
    "$(dpkg --listfiles cargo-web | grep -x '/usr/bin/cargo.*')" build
    "-Zbuild-std=std,panic_abort" -Zbuild-std-features=optimize_for_size
  )
}

# The versions that Vite runs on.
need_node() {
  local major=0 minor=0
  if has npm; then IFS=v. read -r _ major minor _ < <(node --version); fi
  ((major == 20 && minor >= 19 || major == 22 && minor >= 12 || major > 22)) ||
    give_up "install Node.js 20.19 or a later 20, or 22.12 or later, with npm"
}

# Sets `wasm_opt`.
need_wasm_opt() {
  local folder=target/tools/binaryen-$binaryen_version
  wasm_opt=$folder/node_modules/.bin/wasm-opt
  [[ ! -x $wasm_opt ]] || return 0
  need_node
  say "installing wasm-opt from npm into $folder"
  mkdir -p "$folder"
  npm install --prefix "$folder" --no-save --no-audit --no-fund --silent "binaryen@$binaryen_version"
}

need_web_packages() {
  need_node
  local stamp=web/node_modules/.installed-lock
  if cmp -s web/package-lock.json "$stamp"; then return; fi
  say "installing the npm packages of web/"
  npm --prefix web ci --no-audit --no-fund
  cp web/package-lock.json "$stamp"
}

# On macOS a browser is not on PATH. web/tests/support/browsers.ts looks in the same places.
has_app() { [[ -d /Applications/$1.app || -d $HOME/Applications/$1.app ]]; }

need_chromium() {
  [[ -n ${SIZEWISE_CHROMIUM:-} ]] || has chromium-headless-shell || has chromium || has chromium-browser ||
    has google-chrome || has_app Chromium || has_app "Google Chrome" || apt_install chromium-headless-shell ||
    apt_install chromium || give_up "install Chromium, or set SIZEWISE_CHROMIUM to its path"
}

need_pip() {
  python3 -m pip --version &>/dev/null || apt_install python3-pip || give_up "install Python 3, with pip"
}

need_test_tools() {
  need_chromium
  [[ -n ${SIZEWISE_FIREFOX:-} ]] || has firefox-esr || has firefox || has_app Firefox || apt_install firefox-esr ||
    give_up "install Firefox, or set SIZEWISE_FIREFOX to its path"
  need_pip
  need_node
  node web/scripts/tools.js bun bundlers reveal mkdocs
}

# The generators that web/scripts/tools.js cannot install.
need_generators() {
  need_chromium
  need_pip
  has hugo || apt_install hugo || give_up "install Hugo"
  has pandoc || apt_install pandoc || give_up "install pandoc"
}

# Builds the checker for the browser, into web/generated.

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
  stamp=$binaryen_version-$(cat "$linked" scripts/wasm.sh crates/bindgen/src/{.,*}/*.rs | cksum)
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

# Splitting goes by the names of functions, and cuts at those called `complete`. An engine compiles a function whole, at
# its first call and again once it is hot, so a large one is not put into its only caller.
finish_whole_and_parts() {
  local module=$staging/sizewise_bg.wasm part
  "$wasm_opt" --no-inline='*::complete::*' -O2 --one-caller-inline-max-function-size=60 \
    --always-inline-max-function-size=6 --low-memory-unused --debuginfo "$module" --output "$module"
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

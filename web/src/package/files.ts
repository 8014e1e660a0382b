// The addresses of the package's files. A module of their own, since in some bundles working them out throws.

export { default as wasmUrl } from '../../generated/sizewise_bg.wasm?url';
export { default as workerUrl } from '../checker/worker.ts?worker&url';

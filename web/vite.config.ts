import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  build: { target: ['chrome123', 'firefox121', 'safari17.5'], modulePreload: { polyfill: false } },
  server: { fs: { allow: ['..'] } },
});

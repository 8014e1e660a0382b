import { defineConfig } from 'vite';
import { computedImports } from './plugins/imports.ts';
import { manual } from './plugins/manual/index.ts';
import { previewScript } from './plugins/preview.ts';
import { serviceWorker } from './plugins/service-worker.ts';

export default defineConfig({
  base: './',
  plugins: [computedImports(), manual(), previewScript(), serviceWorker()],
  build: {
    target: ['chrome123', 'firefox125', 'safari17.5'],
    modulePreload: { polyfill: false },
    assetsInlineLimit: 0,
    rolldownOptions: { input: { index: 'index.html', manual: 'manual/index.html' } },
  },
  server: { fs: { allow: ['..'] } },
});

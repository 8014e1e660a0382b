import { defineConfig } from 'vite';
import { serviceWorker } from './plugins/service-worker.ts';

export default defineConfig({
  base: './',
  plugins: [serviceWorker()],
  build: {
    target: ['chrome123', 'firefox121', 'safari17.5'],
    modulePreload: { polyfill: false },
    assetsInlineLimit: 0,
  },
  server: { fs: { allow: ['..'] } },
});

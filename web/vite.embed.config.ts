// Adds embed.js and the iframe page to the built playground. Both builds name the wasm file by its content, so the
// site holds it once.

import { defineConfig } from 'vite';
import playground from './vite.config.ts';

export default defineConfig({
  base: './',
  publicDir: false,
  // `rem` would follow the host page's font size, which some themes set to 10px.
  css: {
    postcss: {
      plugins: [
        {
          postcssPlugin: 'rem-to-px',
          Declaration(declaration) {
            declaration.value = declaration.value.replace(/([\d.]+)rem\b/g, (_, rems) => `${rems * 16}px`);
          },
        },
      ],
    },
  },
  build: {
    target: playground.build.target,
    emptyOutDir: false,
    modulePreload: false,
    assetsInlineLimit: 0,
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: { embed: 'src/embed/embed.ts', iframe: 'embed.html' },
      output: { entryFileNames: ({ name }) => (name === 'embed' ? 'embed.js' : 'assets/[name]-[hash].js') },
    },
  },
});

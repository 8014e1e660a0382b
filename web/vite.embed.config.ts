// Adds embed.js and the iframe page to the built playground. Both builds name the wasm file by its content, so the
// site holds it once.

import { defineConfig, type Plugin } from 'vite';
import { licenceFile } from './plugins/licences.ts';
import playground from './vite.config.ts';

/**
 * Vite wraps each `import()` in one shared helper, which would make the editor's code import embed.js: the one file
 * whose name has no hash, and which a site may rename. Nothing is preloaded here, so each module gets a bare one.
 */
const unsharedImportHelper: Plugin = {
  name: 'unshared-import-helper',
  enforce: 'pre',
  resolveId: (id, importer) => (id === '\0vite/preload-helper.js' ? `\0import-helper:${importer}.js` : null),
  load: (id) => (id.startsWith('\0import-helper:') ? 'export const __vitePreload = (load) => load();' : null),
};

/** For the same reason, the editor's code gets its own copy of the names that it shares with embed.js. */
const unsharedNames: Plugin = {
  name: 'unshared-names',
  enforce: 'pre',
  async resolveId(id, importer) {
    return id === '../tag.ts' ? `${(await this.resolve(id, importer))?.id}?copy` : null;
  },
};

export default defineConfig({
  base: './',
  publicDir: false,
  plugins: [unsharedImportHelper, unsharedNames, licenceFile()],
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
    rolldownOptions: {
      input: { embed: 'src/embed/embed.ts', iframe: 'embed.html' },
      output: { entryFileNames: ({ name }) => (name === 'embed' ? 'embed.js' : 'assets/[name]-[hash].js') },
    },
  },
});

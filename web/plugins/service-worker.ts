import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { transformWithOxc, type Plugin } from 'vite';

const SOURCE = fileURLToPath(new URL('../src/page/service-worker.ts', import.meta.url));

/** Writes service-worker.js, with the list of this release's files in it. */
export function serviceWorker(): Plugin {
  return {
    name: 'sizewise-service-worker',
    enforce: 'post',
    async generateBundle(_options, bundle): Promise<void> {
      // The checker is kept in its packed form only, and few texts need its segmented build.
      const files = Object.keys(bundle).filter(
        (name) => /^assets\/(?!segmented)/.test(name) && !name.endsWith('.wasm'),
      );
      const digest = createHash('sha256').update(files.sort().join());
      const pages: Record<string, string | undefined> = {};
      for (const [name, page] of Object.entries(bundle)) {
        if (!name.endsWith('.html') || page.type !== 'asset') continue;
        digest.update(page.source);
        pages[name] = /<script [^>]*src="[./]*([^"]+)"/.exec(page.source.toString())?.[1];
      }
      const hash = digest.digest('hex').slice(0, 16);
      const { code } = await transformWithOxc(await readFile(SOURCE, 'utf8'), SOURCE);
      const script = code.replace(/^export \{\};$/m, '');
      const source = `const RELEASE = ${JSON.stringify({ hash, pages, files })};\n${script}`;
      this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
    },
  };
}

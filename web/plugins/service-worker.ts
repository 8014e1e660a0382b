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
      const page = bundle['index.html'];
      if (page?.type !== 'asset') return;
      const files = Object.keys(bundle).filter((name) => name.startsWith('assets/'));
      const entry = files.find((name) => name.endsWith('.js') && page.source.toString().includes(name));
      const hash = createHash('sha256').update(page.source).update(files.sort().join()).digest('hex').slice(0, 16);
      const { code } = await transformWithOxc(await readFile(SOURCE, 'utf8'), SOURCE);
      const script = code.replace(/^export \{\};$/m, '');
      const source = `const RELEASE = ${JSON.stringify({ hash, entry, files })};\n${script}`;
      this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
    },
  };
}

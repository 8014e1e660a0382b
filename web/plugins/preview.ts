import type { Plugin } from 'vite';

/** Gives the playground's page src/page/preview.ts as a script of its own. Vite would join it to the large one. */
export function previewScript(): Plugin {
  return {
    name: 'sizewise-preview',
    apply: 'build',
    buildStart(): void {
      this.emitFile({ type: 'chunk', id: 'src/page/preview.ts', name: 'preview' });
    },
    transformIndexHtml(html, { path, bundle = {} }): string {
      const script = Object.values(bundle).find((file) => file.type === 'chunk' && file.name === 'preview');
      if (path !== '/index.html' || !script) return html;
      return html.replace('</body>', `<script type="module" async src="./${script.fileName}"></script></body>`);
    },
  };
}

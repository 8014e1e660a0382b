// Usage: node scripts/dist.js [FOLDER]
// Packs the built site as an archive and as an npm tarball, by default into dist/ at the top of the repository.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import typescript from 'typescript';
import { build, loadConfigFromFile } from 'vite';
import { inWeb } from './paths.js';

const DECLARED = [
  'package/index',
  'package/locate',
  'checker/marking',
  'checker/report',
  'embed/embed',
  'embed/element',
];

const output = resolve(process.argv[2] ?? inWeb('../dist'));
const version = /^version = "(.+)"/m.exec(readFileSync(inWeb('../Cargo.toml'), 'utf8'))[1];
const stage = mkdtempSync(join(tmpdir(), 'sizewise-dist-'));
try {
  mkdirSync(output, { recursive: true });
  console.log(packSite());
  console.log(await packPackage());
} finally {
  rmSync(stage, { recursive: true });
}

function packSite() {
  const name = `sizewise-site-${version}`;
  const archive = join(output, `${name}.tar.gz`);
  cpSync(inWeb('dist'), join(stage, name), { recursive: true });
  cpSync(inWeb('../LICENSE'), join(stage, name, 'LICENSE'));
  execFileSync('tar', ['-czf', archive, '-C', stage, name]);
  return archive;
}

async function packPackage() {
  const folder = join(stage, 'package');
  cpSync(inWeb('dist'), join(folder, 'site'), { recursive: true });
  cpSync(inWeb('../LICENSE'), join(folder, 'LICENSE'));
  cpSync(inWeb('src/package/README.md'), join(folder, 'README.md'));
  const { name, ...manifest } = JSON.parse(readFileSync(inWeb('src/package/manifest.json'), 'utf8'));
  const wasm = readdirSync(inWeb('dist/assets')).find((file) => file.endsWith('.wasm'));
  manifest.exports['./sizewise.wasm'] = `./site/assets/${wasm}`;
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify({ name, version, ...manifest }, null, 2)}\n`);
  await buildEntries(folder);
  writeDeclarations(join(folder, 'types'));
  const packed = execFileSync('npm', ['pack', '--silent', '--pack-destination', output], { cwd: folder });
  return join(output, String(packed).trim());
}

/** The entries find the wasm file where the site has it. That of the embeds lies there too, beside the playground. */
async function buildEntries(outDir) {
  const { config } = await loadConfigFromFile({ command: 'build', mode: 'production' }, inWeb('vite.embed.config.ts'));
  const assetFileNames = 'site/assets/[name]-[hash][extname]';
  const rolldownOptions = {
    input: { index: inWeb('src/package/index.ts'), 'site/embed-module': inWeb('src/embed/embed.ts') },
    preserveEntrySignatures: 'strict',
    output: { entryFileNames: '[name].js', chunkFileNames: 'parts/[name]-[hash].js', assetFileNames },
  };
  return build({
    ...config,
    configFile: false,
    root: inWeb(''),
    logLevel: 'warn',
    plugins: config.plugins.filter(({ name }) => name !== 'sizewise-licences'),
    resolve: { alias: { './engine.ts': inWeb('src/package/engine.ts') } },
    worker: { rolldownOptions: { output: { entryFileNames: 'site/assets/[name]-[hash].js', assetFileNames } } },
    build: { ...config.build, outDir, chunkSizeWarningLimit: Infinity, rolldownOptions },
  });
}

function writeDeclarations(declarationDir) {
  const { config } = typescript.readConfigFile(inWeb('tsconfig.json'), typescript.sys.readFile);
  const { options } = typescript.parseJsonConfigFileContent(config, typescript.sys, inWeb(''));
  const emitting = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: inWeb('src') };
  const files = DECLARED.map((name) => inWeb(`src/${name}.ts`));
  const program = typescript.createProgram(files, { ...options, ...emitting, declarationDir });
  const write = (file, text) => typescript.sys.writeFile(file, text.replaceAll(".ts';", ".js';"));
  for (const file of files) {
    if (program.emit(program.getSourceFile(file), write).emitSkipped) throw new Error(`No declarations for ${file}`);
  }
}

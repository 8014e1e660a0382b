import { readdirSync, readFileSync } from 'node:fs';
import { crc32, deflateRawSync } from 'node:zlib';
import { DICTIONARY_1 } from '../../src/share/dictionary.ts';
import { decodeLink, encodeLink } from '../../src/share/link.ts';
import { expect, test } from '../support/test.ts';
import { fuzzRound, seal } from './link-fuzzer.ts';

const LIMIT = 4 * 1024 * 1024;
const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const GALLERY = readdirSync(new URL('../../../examples/', import.meta.url))
  .filter((name) => name.endsWith('.ma'))
  .map((name) => read(`../../../examples/${name}`));
const PROGRAM = { source: GALLERY[0], prelude: 'data Unit { unit }', take: 25, safe: true };

const opened = (program) => ({ kind: 'program', program });
const refused = (words) => ({ kind: 'error', message: expect.stringContaining(words) });
const packed = (bytes) => deflateRawSync(bytes).toString('base64url');

test('frozen version-1 links open', async () => {
  expect(crc32(DICTIONARY_1).toString(16), 'the dictionary of version 1 never changes').toBe('4e547e30');
  for (const { fragment, program } of JSON.parse(read('frozen/links-1.json'))) {
    expect(await decodeLink(fragment)).toEqual(opened(program));
  }
});

test('forty lines of any gallery example fit in 1,000 characters that survive Markdown', async () => {
  expect(GALLERY.length).toBeGreaterThanOrEqual(12);
  for (const text of GALLERY) {
    const source = text.split('\n').slice(0, 40).join('\n');
    const fragment = await encodeLink({ source });
    expect(fragment).toMatch(/^v=1(&[a-z]+=[\w-]+)+[0-9a-f]$/);
    expect(`https://example.org/sizewise/#${fragment}`.length, source).toBeLessThanOrEqual(1000);
  }
});

test('a link cut at any point is refused as cut off', async () => {
  const link = await encodeLink(PROGRAM);
  const missed = [];
  for (let end = 1; end < link.length; end++) {
    if (!(await decodeLink(`#${link.slice(0, end)}`)).message?.includes('cut off')) missed.push(link.slice(0, end));
  }
  expect(missed).toEqual([]);
});

test('a link with any one character changed or dropped is refused', async () => {
  const link = await encodeLink(PROGRAM);
  const accepted = [];
  for (let at = 0; at < link.length; at++) {
    for (const other of ['', link[at] === 'x' ? 'y' : 'x']) {
      const changed = link.slice(0, at) + other + link.slice(at + 1);
      if ((await decodeLink(changed)).kind !== 'error') accepted.push(changed);
    }
  }
  expect(accepted).toEqual([]);
});

test('what mail and chat do to a link is undone', async () => {
  const link = await encodeLink(PROGRAM);
  const mangled = [
    `${link}).`,
    `${link}&utm_source=mail`,
    link.replaceAll('&', '&amp;'),
    encodeURIComponent(link),
    link.replace(/.{72}/g, '$&%0D%0A'),
  ];
  for (const each of mangled) expect(await decodeLink(each)).toEqual(opened(PROGRAM));
});

test('a newer version says so, and a newer field is ignored', async () => {
  expect(await decodeLink('v=2&anything')).toEqual(refused('newer version'));
  expect(await decodeLink(seal(`v=1&later=7&src=${packed('x')}`))).toEqual(opened({ source: 'x' }));
});

test('the source limit is exact, and a link that would expand far past it is refused', async () => {
  const source = 'é'.repeat(LIMIT / 2);
  expect((await decodeLink(await encodeLink({ source }))).program.source === source).toBe(true);
  await expect(encodeLink({ source: `${source} ` })).rejects.toThrow('4 MiB');
  for (const size of [LIMIT + 1, 16 * LIMIT]) {
    const bomb = packed(Buffer.alloc(size));
    expect(await decodeLink(seal(`v=1&src=${bomb}`))).toEqual(refused('4 MiB'));
    expect(await decodeLink(seal(`v=1&pre=${bomb}&src=${packed('x')}`))).toEqual(refused('4 MiB'));
  }
  expect(await decodeLink(`code=${'x'.repeat(LIMIT + 1)}`)).toEqual(refused('4 MiB'));
});

test('zlib can make links, with the dictionary or without', async () => {
  const withDictionary = deflateRawSync(PROGRAM.source, { dictionary: Buffer.from(DICTIONARY_1) });
  for (const src of [withDictionary.toString('base64url'), packed(PROGRAM.source)]) {
    expect(await decodeLink(seal(`v=1&src=${src}`))).toEqual(opened({ source: PROGRAM.source }));
  }
  expect(await decodeLink(seal(`v=1&src=${packed(Buffer.of(0xff))}`))).toEqual(refused('damaged'));
});

test('the plain form takes what the usual encoders write', async () => {
  const source = 'data P +(A : Set) { p (x : A & A) } -- 100% 𝕊\n';
  for (const encoded of [
    encodeURIComponent(source),
    encodeURI(source),
    String(new URLSearchParams({ x: source })).slice(2),
  ]) {
    expect(await decodeLink(`#code=${encoded}`)).toEqual(opened({ source }));
  }
  expect(await decodeLink('take=3&code=a&safe=1&prelude=b')).toEqual(
    opened({ source: 'a', prelude: 'b', take: 3, safe: true }),
  );
  expect(await decodeLink('code=')).toEqual(opened({ source: '' }));
  expect(await decodeLink('code=a%E2%86')).toEqual(refused('cut off'));
  expect(await decodeLink('code=a&take=-1')).toEqual(refused('whole number'));
  expect(await decodeLink('code=a&safe=perhaps')).toEqual(refused('0 or 1'));
});

test('other fragments are no links', async () => {
  for (const fragment of ['', '#', '#values', '#barcode=1']) {
    expect(await decodeLink(fragment)).toEqual({ kind: 'none' });
  }
});

test('seeded fuzzing finds no fault', async () => {
  for (let seed = 0; seed < 200; seed++) await fuzzRound(seed, GALLERY);
});

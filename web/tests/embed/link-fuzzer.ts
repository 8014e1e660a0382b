/** One seeded round of attacks on the link decoder. The tests run a few; scripts/fuzz-links.js runs them for minutes. */

import assert from 'node:assert/strict';
import { crc32, inflateRawSync } from 'node:zlib';
import { DICTIONARY_1 } from '../../src/share/dictionary.ts';
import { decodeLink, encodeLink, type Program } from '../../src/share/link.ts';

type Random = (below: number) => number;

const LINK_PIECES = [
  '&',
  '=',
  '%',
  '%2',
  '%20',
  '+',
  '-',
  '_',
  'A',
  '0',
  '#',
  'v=',
  '&src=',
  '&pre=',
  '&crc=',
  'é',
  '\0',
];
const TEXT_PIECES = ['\n', '\r\n', '\t', '\0', '\uFEFF', '→', '𝕊', '</script>', '%', '&code=', ' + ', ' '.repeat(300)];

/** Appends the checksum with zlib's CRC, as a script that makes links would. */
export function seal(body: string) {
  return `${body}&crc=${crc32(body).toString(16).padStart(8, '0')}`;
}

/** Throws on a fault. Gives the number of fragments decoded. */
export async function fuzzRound(seed: number, corpus: string[]) {
  const random = seeded(seed);
  const program = someProgram(random, corpus);
  const link = await encodeLink(program);
  const intact = { kind: 'program', program };
  assert.deepEqual(await decodeLink(link), intact);
  assert.equal((await decodeLink(link.slice(0, 1 + random(link.length - 1)))).kind, 'error');

  const changed = mutate(link, LINK_PIECES, random);
  const opened = await decodeLink(changed);
  if (opened.kind === 'program') assert.deepEqual(opened, intact, changed);

  // With a fresh checksum the damage reaches the inflater, which must agree with zlib.
  const packed = /&src=([\w-]*)/.exec(link)?.[1] ?? '';
  const forged = Buffer.from(mutate(packed, ['A', '_', 'z', '9'], random), 'base64url');
  const read = await decodeLink(seal(`v=1&src=${forged.toString('base64url')}`));
  const expected = inflate(forged);
  if (read.kind === 'program') assert.equal(read.program.source, expected?.text);
  else assert.ok(read.kind === 'error' && !expected?.whole);
  assert.notEqual((await decodeLink(seal(`v=1&${mutate(link.slice(4, -13), LINK_PIECES, random)}`))).kind, 'none');

  const plain = encodeURIComponent(program.source);
  assert.deepEqual(await decodeLink(`code=${plain}`), { kind: 'program', program: { source: program.source } });
  assert.notEqual((await decodeLink(`code=${mutate(plain, LINK_PIECES, random)}`)).kind, 'none');
  return 7;
}

function inflate(bytes: Buffer) {
  try {
    const options = { dictionary: Buffer.from(DICTIONARY_1), info: true };
    const result = inflateRawSync(bytes, options) as unknown as { buffer: Buffer; engine: { bytesWritten: number } };
    const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(result.buffer);
    return { text, whole: result.engine.bytesWritten === bytes.length };
  } catch {
    return null;
  }
}

function someProgram(random: Random, corpus: string[]) {
  // A mutation may split a surrogate pair, which is not text; UTF-8 replaces the halves.
  const text = () => Buffer.from(mutate(corpus[random(corpus.length)] ?? '', TEXT_PIECES, random)).toString();
  const program: Program = { source: text() };
  if (random(3) === 0) program.prelude = `${text()}\n`;
  if (random(3) === 0) program.take = random(2000);
  if (random(3) === 0) program.safe = true;
  return program;
}

function mutate(text: string, pieces: string[], random: Random) {
  for (let count = 1 + random(4); count > 0; count--) {
    const start = random(text.length + 1);
    const end = start + random(random(4) === 0 ? text.length + 1 : 3);
    const from = random(text.length + 1);
    const insertions = ['', pieces[random(pieces.length)] ?? '', text.slice(from, from + random(40))];
    text = text.slice(0, start) + (insertions[random(3)] ?? '') + text.slice(end);
  }
  return text;
}

function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Programs in URL fragments. docs/sharing.md specifies both forms; every link once made must keep opening. */

import { SOURCE_LIMIT } from '../checker/report.ts';
import { checksum, pack, unpack } from './packing.ts';

export interface Program {
  source: string;
  /** Checked before the source, which may use its definitions. */
  prelude?: string;
  take?: number;
  safe?: boolean;
  /** The name that it opens under. */
  title?: string;
  /** The lesson of the tour whose exercise it is. */
  lesson?: string;
}

export type DecodedLink = { kind: 'none' } | { kind: 'program'; program: Program } | { kind: 'error'; message: string };

/** Past this many characters, some chat and mail programs cut a URL. */
export const LONG_LINK = 2000;

/** Two texts at the limit with every byte percent-encoded, and room for the other fields. */
const FRAGMENT_LIMIT = 6 * SOURCE_LIMIT + 1024;

const LONGEST_TITLE = 200;
const LESSON_ID = /^[a-z0-9-]+$/;

const CUT_OFF = 'This link is cut off: its end is missing. Ask for the whole link, or for the program as a file.';
const DAMAGED = 'This link is damaged: some of its characters were changed or lost. Ask for it to be sent again.';
const TOO_LARGE = 'This link holds a program larger than the limit of 4 MiB, so it was not opened.';
const BAD_ESCAPE = 'This link is cut off or damaged: its program is not valid percent-encoded UTF-8.';

class LinkError extends Error {}

/** The fragment, without `#`. Rejects with a message for the user if the program is past the source limit. */
export function encodeLink(program: Program): Promise<string> {
  return Promise.resolve(program).then(packedFragment);
}

function packedFragment({ source, prelude, take, safe, title, lesson }: Program): string {
  const packText = (text: string): string => {
    const bytes = new TextEncoder().encode(text);
    if (bytes.length > SOURCE_LIMIT) throw new RangeError('This program is larger than 4 MiB, too large for a link.');
    return pack(bytes);
  };
  const fields = ['v=1'];
  if (take !== undefined) fields.push(`take=${String(readTake(String(take)))}`);
  if (safe) fields.push('safe=1');
  if (lesson && LESSON_ID.test(lesson)) fields.push(`lesson=${lesson}`);
  if (title) fields.push(`title=${packText(shortened(title))}`);
  if (prelude) fields.push(`pre=${packText(prelude)}`);
  fields.push(`src=${packText(source)}`);
  const body = fields.join('&');
  return `${body}&crc=${checksum(body)}`;
}

/** Takes a fragment with or without `#`, and never rejects. A fragment that is not meant as a program is `none`. */
export async function decodeLink(fragment: string): Promise<DecodedLink> {
  const text = fragment.replace(/^#/, '');
  try {
    if (text.length > FRAGMENT_LIMIT) throw new LinkError(TOO_LARGE);
    if (/^v(?:$|=|%3D)/i.test(text)) return { kind: 'program', program: await readPacked(text) };
    // The start of a packed link can be damaged too.
    if (/&(?:src|crc)=/.test(text)) throw new LinkError(DAMAGED);
    if (/(?:^|&)code=/.test(text)) return { kind: 'program', program: readPlain(text) };
    return { kind: 'none' };
  } catch (error) {
    return { kind: 'error', message: error instanceof LinkError ? error.message : DAMAGED };
  }
}

async function readPacked(fragment: string): Promise<Program> {
  // Undo what mail and chat do to a URL: wrapped lines, escaped separators. The checksum vouches for the result.
  const text = fragment
    .replace(/\s|%(?:20|0A|0D|09)/gi, '')
    .replace(/%3D/gi, '=')
    .replace(/&amp;|%26/g, '&');
  const version = /^v=(\d{1,6})(?:&|$)/.exec(text)?.[1];
  if (Number(version) > 1) {
    throw new LinkError(
      `This link was made by a newer version of Sizewise (link format ${String(Number(version))}). ` +
        'Reload the page, or open the link on the site that made it.',
    );
  }
  const seal = /&crc=([0-9a-f]{8})(?![0-9a-z])/i.exec(text);
  if (!seal) throw new LinkError(/&crc=.{8}/.test(text) ? DAMAGED : CUT_OFF);
  const body = text.slice(0, seal.index);
  if (version !== '1' || checksum(body) !== seal[1]) throw new LinkError(DAMAGED);
  const fields = splitFields(body);
  if (!fields.has('src')) throw new LinkError(DAMAGED);
  const [source = '', prelude, title] = await Promise.all(
    ['src', 'pre', 'title'].map((name) => fields.get(name)).map((packed) => packed && unpackText(packed)),
  );
  return withOptions({ source, prelude, title }, fields);
}

async function unpackText(packed: string): Promise<string> {
  const text = await unpack(packed, SOURCE_LIMIT);
  if (text === null) throw new LinkError(TOO_LARGE);
  return text;
}

function readPlain(fragment: string): Program {
  const fields = splitFields(fragment);
  const text = (name: string): string => percentDecode(fields.get(name) ?? '');
  return withOptions({ source: text('code'), prelude: text('prelude'), title: text('title') }, fields);
}

function percentDecode(value: string): string {
  // Form encoders write a space as `+` and never as `%20`; for all others `+` is itself.
  const spaced = /%20| /.test(value) ? value : value.replaceAll('+', ' ');
  let text: string;
  try {
    text = decodeURIComponent(spaced);
  } catch {
    throw new LinkError(BAD_ESCAPE);
  }
  if (new TextEncoder().encode(text).length > SOURCE_LIMIT) throw new LinkError(TOO_LARGE);
  return text;
}

/** An `&` that starts no `name=` belongs to the value: it is an operator, and some encoders leave it alone. */
function splitFields(text: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const field of text.split(/&(?=\w+=)/)) {
    const equals = field.indexOf('=');
    if (equals > 0) fields.set(field.slice(0, equals), field.slice(equals + 1));
  }
  return fields;
}

function withOptions({ source, prelude, title }: Program, fields: Map<string, string>): Program {
  const program: Program = { source };
  const [take, safe, lesson] = ['take', 'safe', 'lesson'].map((name) => fields.get(name));
  if (prelude) program.prelude = prelude;
  if (title) program.title = shortened(title);
  if (lesson && LESSON_ID.test(lesson)) program.lesson = lesson;
  if (take !== undefined) program.take = readTake(take);
  if (safe === '1') program.safe = true;
  else if (safe !== undefined && safe !== '0') throw new LinkError('In a link, `safe` must be 0 or 1.');
  return program;
}

function shortened(title: string): string {
  return [...title.slice(0, 2 * LONGEST_TITLE)].slice(0, LONGEST_TITLE).join('');
}

function readTake(value: string): number {
  if (!/^\d{1,9}$/.test(value)) throw new LinkError('In a link, `take` must be a whole number of at most nine digits.');
  return Number(value);
}

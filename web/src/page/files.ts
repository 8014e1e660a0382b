import { messageOf } from '../checker/failure.ts';
import { SOURCE_LIMIT } from '../checker/report.ts';
import { h, plural } from '../views/dom.ts';
import { LARGEST_BACKUP, readBackup, writeBackup } from './backup.ts';
import type { Work } from './draft.ts';
import { byId } from './elements.ts';
import { notify } from './notices.ts';
import type { Playground } from './playground.ts';
import { markSolved, settings } from './settings.ts';

/** No encoding takes more than four bytes for what UTF-8 says in one, plus a byte-order mark. */
const LARGEST_FILE = 4 * SOURCE_LIMIT + 4;
const TOO_LARGE = `It is larger than the limit of ${SOURCE_LIMIT / 2 ** 20} MiB.`;

export async function openFile(file: File, playground: Playground): Promise<void> {
  if (/\.json$/i.test(file.name)) return importDrafts(file, playground);
  try {
    const { source, notice } = await read(file, playground);
    playground.open({ title: file.name, source });
    if (notice) notify('command', { text: `${file.name}: ${notice}` });
  } catch (error) {
    notify('opening', { text: `${file.name} was not opened. ${sentence(messageOf(error))}`, problem: true });
  }
}

async function read(file: File, { checker }: Playground): Promise<{ source: string; notice: string | null }> {
  if (file.size > LARGEST_FILE) throw new Error(TOO_LARGE);
  const { text, notice, error } = await checker.call('decode', await bytesOf(file));
  if (text === null) throw new Error(error ?? 'It is not text.');
  if (new Blob([text]).size > SOURCE_LIMIT) throw new Error(TOO_LARGE);
  return { source: text, notice };
}

async function bytesOf(file: File): Promise<Uint8Array> {
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) throw new Error('It is a folder, or it cannot be read.');
  return new Uint8Array(bytes);
}

export async function importDrafts(file: File, playground: Playground): Promise<void> {
  try {
    if (file.size > LARGEST_BACKUP) throw new Error(`It is larger than the limit of ${LARGEST_BACKUP / 2 ** 20} MiB.`);
    const { drafts, solved, unreadable } = readBackup(await bytesOf(file));
    const added = playground.drafts.adopt(drafts);
    markSolved(solved);
    const outcome = [
      `Imported ${plural(added, 'draft')}.`,
      added < drafts.length && `Already here: ${drafts.length - added}.`,
      unreadable > 0 && `Left out: ${plural(unreadable, 'draft')} that this release cannot read.`,
    ];
    const action = { label: 'Open Files', run: () => byId('files').click() };
    notify('opening', { text: outcome.filter(Boolean).join(' '), problem: unreadable > 0, action });
  } catch (error) {
    notify('opening', { text: `${file.name} was not imported. ${messageOf(error)}`, problem: true });
  }
}

export function exportDrafts({ drafts }: Playground): void {
  const backup = { drafts: drafts.list().map(({ draft }) => draft), solved: settings().solved };
  save(`sizewise-drafts-${new Date().toISOString().slice(0, 10)}.json`, writeBackup(backup));
}

function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (text.endsWith('.') ? '' : '.');
}

/** Saves a file that checks by itself: a prelude goes in front of the source. */
export function download({ title, prelude, source }: Work): void {
  const text = prelude ? `${prelude.trimEnd()}\n\n${source}` : source;
  const stem = title.replace(/[^\p{L}\p{N}_.]+/gu, '-').replace(/^[-.]+|-+$/g, '') || 'program';
  save(title.endsWith('.ma') ? title : `${stem.toLowerCase()}.ma`, text);
}

function save(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

import { readFileSync } from 'node:fs';
import { readBackup } from '../../src/page/backup.ts';
import { expect, sharedTest, test } from './playground.ts';

const SAMPLE = readFileSync(new URL('samples/export-version-1.json', import.meta.url), 'utf8');

test('an export of version 1 is read whole, however it was saved', () => {
  const { drafts, solved } = JSON.parse(SAMPLE);
  const marked = `\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`;
  const files = [
    Buffer.from(SAMPLE),
    Buffer.from(marked),
    Buffer.from(marked, 'utf16le'),
    Buffer.from(marked, 'utf16le').swap16(),
  ];
  for (const bytes of files) expect(readBackup(bytes)).toEqual({ drafts, solved, unreadable: 0 });
});

test('what is not an export is refused, and a draft that cannot be read is counted', () => {
  const read = (text: string) => readBackup(Buffer.from(text));
  for (const text of ['', SAMPLE.slice(0, -20)]) expect(() => read(text)).toThrow('cut off');
  for (const text of ['null', '7', '[]', '{"drafts":[]}']) expect(() => read(text)).toThrow('not an export');
  expect(() => read(SAMPLE.replace('"version": 1', '"version": 2'))).toThrow('newer version');
  expect(read(SAMPLE.replace('"drafts": [', '"drafts": [null, {"version":2},')).unreadable).toBe(2);
});

sharedTest('all drafts are exported, and an import overwrites none and repeats none', async ({ app, page }) => {
  const importing = async (text: string) => {
    await app.button('Files').click();
    const choosing = page.waitForEvent('filechooser');
    await app.button('Import…').click();
    await (await choosing).setFiles({ name: 'mine.json', mimeType: 'application/json', buffer: Buffer.from(text) });
  };
  await importing(SAMPLE);
  await expect(app.notices).toContainText('Imported 2 drafts.');
  await app.write('-- as exported');
  await app.button('Files').click();
  const downloading = page.waitForEvent('download');
  await app.button('Export all').click();
  const exported = readFileSync(await (await downloading).path(), 'utf8');
  expect(JSON.parse(exported)).toMatchObject({
    drafts: [{ source: '-- as exported' }, ...JSON.parse(SAMPLE).drafts],
    solved: ['streams'],
  });
  await app.button('Close').click();

  await app.write('-- changed since');
  await importing(exported);
  await expect(app.notices).toContainText('Imported 1 draft. Already here: 2.');
  await importing(exported);
  await expect(app.notices).toContainText('Imported 0 drafts.');
  await importing('{"form');
  await expect(app.notices).toContainText('mine.json was not imported');
  await app.button('Files').click();
  await expect(app.dialog.locator('.draft .card')).toHaveText([
    /paper open now.*changed since/,
    /paper \(2\).*as exported/,
    /Homework/,
    /Lesson/,
  ]);
});

test('the first edit asks the browser to keep the drafts, and Files gives its answer', async ({ app, page }) => {
  await page.addInitScript(() => {
    window.requests = 0;
    navigator.storage.persist = async () => ++window.requests > 1;
    navigator.storage.persisted = async () => window.requests > 1;
  });
  await app.open();
  expect(await page.evaluate(() => window.requests)).toBe(0);
  await app.editor.pressSequentially('--');
  expect(await page.evaluate(() => window.requests)).toBe(1);
  await app.button('Files').click();
  await expect(app.dialog).toContainText('This browser may clear your drafts');
  await app.button('Ask it to keep them').click();
  await expect(app.dialog).toContainText('has agreed to keep your drafts');
});

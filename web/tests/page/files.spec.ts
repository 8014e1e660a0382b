import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { example, expect, NAT, sharedTest as test } from './playground.ts';

const CLEAN = `-- café\n${NAT}let one : Nat = succ zerro\n`;

test('files as people save them open like the clean one', async ({ app, page }) => {
  const files = {
    'bom.ma': Buffer.from(`\ufeff${CLEAN}`),
    'utf-16le.ma': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
    'utf-16be.ma': Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(),
    'windows-1252.ma': Buffer.from(CLEAN, 'latin1'),
    'crlf.ma': Buffer.from(CLEAN.replaceAll('\n', '\r\n')),
    'cr.ma': Buffer.from(CLEAN.replaceAll('\n', '\r')),
  };
  for (const [name, bytes] of Object.entries(files)) {
    await app.openFile(name, bytes);
    await expect(page.locator('#title')).toHaveText(name);
    await app.checked();
    expect(await app.source(), name).toBe(CLEAN);
    await expect(page.locator('.cm-lintRange-error')).toHaveText('zerro');
  }
  await app.openFile('empty.ma', Buffer.alloc(0));
  await app.expectSource('');
  await expect(app.status).toHaveText('No problems');
});

test('a binary or oversized file is refused, and the draft stays', async ({ app }) => {
  await app.write('-- mine');
  await app.openFile('photo.png', Buffer.from('89504e470d0a1a0a0000000d49484452000001000000010008060000', 'hex'));
  await expect(app.notices).toContainText(/photo.png was not opened.*binary/);
  await app.openFile('huge.ma', Buffer.alloc(4 * 2 ** 20 + 1, ' '));
  await expect(app.notices).toContainText(/huge.ma was not opened.*4 MiB/);
  await app.expectSource('-- mine');
});

test('a dropped file opens, and a dropped folder is refused', async ({ app, page, context }) => {
  const browser = await context.newCDPSession(page);
  const drop = async (url: URL) => {
    const data = { items: [], files: [fileURLToPath(url)], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop']) {
      await browser.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
    }
  };
  await app.write('-- mine');
  await drop(new URL('../../../examples', import.meta.url));
  await expect(app.notices).toContainText('It is a folder');
  await drop(new URL('../../../examples/gcd.ma', import.meta.url));
  await app.expectSource(example('gcd'));
  await app.button('Back to it').click();
  await app.expectSource('-- mine');
});

test('a download holds the text', async ({ app, page }) => {
  await app.write(CLEAN);
  await app.button('Files').click();
  const downloading = page.waitForEvent('download');
  await app.button('Download').click();
  const download = await downloading;
  expect(download.suggestedFilename()).toBe('fibonacci-as-in-the-paper.ma');
  expect(readFileSync(await download.path(), 'utf8')).toBe(CLEAN);
});

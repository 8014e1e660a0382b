import { createHash } from 'node:crypto';
import { encodeLink } from '../../src/share/link.ts';
import { lessonFile } from './lessons.ts';
import { expect, NAT, sharedTest as test } from './playground.ts';

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function share(app) {
  await app.button('Share').click();
  await expect(app.dialog).toContainText('Copied.');
  return clipboard(app.page);
}

test('Share copies a link that opens the program, and embed code', async ({ app, page, site }) => {
  const source = `-- </script> 🌀\n${NAT}eval let two : Nat = 2`;
  await app.write(source);
  const link = await share(app);
  await expect(app.dialog).not.toContainText('cut links');
  await app.button('Copy embed code').click();
  await expect.poll(() => clipboard(page)).toContain(`<iframe src="${site}embed.html#`);
  await app.button('Copy script code').click();
  await expect.poll(() => clipboard(page)).toContain('-- &lt;/script&gt;');
  await page.keyboard.press('Escape');

  await app.write('-- something else');
  await (await app.newTab(link)).expectSource(source);
});

test('a shared draft keeps its name', async ({ app }) => {
  await app.write('-- mine');
  await app.button('Files').click();
  await app.dialog.getByLabel('Name').fill('Week 3 & <b>ℕ</b>');
  await app.button('Close').click();
  const link = await share(app);
  await app.goWithin('?example=gcd');
  await app.goWithin(link);
  await expect(app.page.locator('#title')).toHaveText('Week 3 & <b>ℕ</b>');
});

test("a shared lesson keeps its text and goals, and another's answer does not count as solved", async ({
  app,
  page,
}) => {
  await app.goWithin('?lesson=sizes');
  await app.write(lessonFile('sizes', 'solution'));
  const link = await share(app);
  await app.goWithin('?example=gcd');
  await page.evaluate(() => localStorage.clear());
  await app.goWithin(link);
  await app.expectSource(lessonFile('sizes', 'solution'));
  await expect(app.pane('Lesson')).toContainText('A sized type puts the evidence into the type');
  await expect(app.status).toHaveText(/^(\d) of \1 goals met$/);
  expect(await page.evaluate(() => localStorage['sizewise.settings'] ?? '')).not.toContain('sizes');
});

test('a link past 2,000 characters comes with a warning', async ({ app }) => {
  const noise = Array.from({ length: 60 }, (_, n) => `-- ${createHash('sha256').update(`${n}`).digest('hex')}`);
  await app.write(noise.join('\n'));
  expect((await share(app)).length).toBeGreaterThan(2000);
  await expect(app.dialog).toContainText('cut links past 2,000');
});

test('a changed fragment loads, typing adds no history, and the draft is kept', async ({ app, page }) => {
  await app.write('-- mine');
  await page.goto('./#code=--%20theirs');
  await app.expectSource('-- theirs');
  const entries = await page.evaluate(() => history.length);
  await app.editor.press('End');
  await page.keyboard.type(', edited');
  expect(await page.evaluate(() => history.length)).toBe(entries);
  await app.reload();
  await app.expectSource('-- theirs, edited');
  await app.button('Files').click();
  await expect(app.dialog.locator('.draft code')).toHaveText(['-- theirs, edited', '-- mine']);
});

test('a bad link gets a message and leaves the draft alone', async ({ app, page }) => {
  await app.write('-- mine');
  await page.goto(`./#${(await encodeLink({ source: NAT })).slice(0, -15)}`);
  await expect(app.notices).toContainText(/cut off/);
  await app.reload();
  await expect(app.notices).toContainText(/cut off/);
  await app.expectSource('-- mine');
});

test("a link's prelude and options are shown, used and kept", async ({ app, page }) => {
  const program = { source: 'eval let two : Nat = 2', prelude: NAT, take: 3, safe: true };
  await app.open(`./#${await encodeLink(program)}`);
  await expect(page.locator('#prelude-text')).toHaveText(NAT);
  const source = 'eval let five : Nat = 5';
  await app.write(source);
  await app.reload();
  await expect(app.value('five')).toContainText('5');
  expect(new URL(await share(app)).hash).toBe(`#${await encodeLink({ ...program, source, title: 'Shared program' })}`);
});

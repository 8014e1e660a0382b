import { DEEP, HOSTILE, LIMITS } from './hostile.ts';
import { expect, sharedTest as test } from './playground.ts';

async function expectSurvival(app, name: string) {
  expect.soft(await app.notices.textContent(), name).not.toContain('checker');
  expect.soft(await app.pane('Problems').textContent(), name).not.toContain('internal/');
  expect.soft(await app.value('after').allTextContents(), name).toEqual([expect.stringContaining('7')]);
}

test('500 levels of nesting are accepted', async ({ app }) => {
  for (const [name, source] of DEEP) {
    await app.write(source);
    await expectSurvival(app, name);
    expect.soft(await app.pane('Problems').getByRole('link').allTextContents(), name).toEqual([]);
  }
});

test('hostile programs get an answer, and the other declarations are still checked', async ({ app }) => {
  for (const [name, source] of HOSTILE) {
    await app.write(source);
    await expectSurvival(app, name);
    if (name in LIMITS) expect.soft(await app.pane('Problems').textContent(), name).toContain(LIMITS[name]);
  }
});

test('a text past the source limit is refused with a message, and kept', async ({ app }) => {
  const source = `-- ${'.'.repeat(1020)}\n`.repeat(4097);
  await app.write(source);
  await expect(app.pane('Problems')).toContainText('limit/');
  await app.reload();
  expect((await app.source()).length).toBe(source.length);
});

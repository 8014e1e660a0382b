import { DEEP, HOSTILE, LIMITS } from './hostile.ts';
import { expect, sharedTest as test, test as freshTest } from './playground.ts';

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

for (const [what, isServed, problems] of [
  ['the segmented build checks them', true, []],
  ['they get a limit until that build can be had', false, ['limit/depth']],
] as const) {
  freshTest(`where 500 levels are too many for the engine's stack, ${what}`, async ({ app, page }) => {
    await page.route('**/worker-*.js', async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `delete WebAssembly.promising;${await response.text()}` });
    });
    const asked = [];
    await page.route('**/segmented*', (route) => (asked.push(route), isServed ? route.continue() : route.abort()));
    await app.open();
    expect(asked).toHaveLength(0);
    const nested = `${'succ ('.repeat(500)}zero${')'.repeat(500)}`;
    await app.write(`import Prelude\nlet zählen : Nat = ${nested}\neval let after : Nat = 7`);
    await expectSurvival(app, what);
    expect(await app.pane('Problems').getByRole('link').allTextContents()).toEqual(problems);
    expect(asked).toHaveLength(1);

    await page.unroute('**/segmented*');
    await app.write(`import Prelude\nlet again : Nat = ${nested}`);
    await expect(app.status).toHaveText('All total');
  });
}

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

import { decodeLink } from '../../src/share/link.ts';
import { cells, control, example, expect, expectSource, nth, retype, status, test } from './host.ts';
import { LOOP, NAT, NATURALS, STREAM } from './host.ts';

test.use({ viewport: { width: 1000, height: 2000 } });

const value = (within) => within.locator('.sw-value-body');

test('an example has verdicts, hints, values, errors and reset, and fires its report', async ({ page, host }) => {
  const listen = "reports = []; document.addEventListener('sizewise-report', (event) => reports.push(event.detail))";
  await host(`<script>${listen}</script>${example(NATURALS, 'take="4"')}`);
  const first = nth(page, 0);
  await expect(cells(first)).toHaveText(['0', '1', '2', '3']);
  await expect(first.locator('.cm-gutters .sw-total')).toHaveCount(4);
  await expect(first.locator('.sw-hint-size').first()).toBeVisible();
  await first.evaluate((element) => element.setAttribute('hints', 'none'));
  await expect(status(first)).toHaveText('All total');
  await expect(first.locator('.sw-hint')).toHaveCount(0);
  await control(first, 'more').click();
  await expect(cells(first).last()).toHaveText('13');
  await control(first, 'Why').click();
  await expect(first.getByRole('group', { name: 'Calls of from' })).toContainText('<');

  await retype(first, `${NAT}\n${LOOP}`);
  await expect(status(first)).toHaveText('1 error');
  await expect(first.locator('.cm-lintRange-error')).toContainText('loop');
  await first.getByRole('link', { name: /^termination\// }).click();
  await expect(first.getByText('This fails', { exact: true })).toBeVisible();
  const reports = await page.evaluate('reports');
  expect(reports[0]).toMatchObject({ source: NATURALS, passed: true, report: { diagnostics: [] } });
  expect(reports.at(-1)).toMatchObject({ passed: false, report: { diagnostics: [{ line: 2, severity: 'error' }] } });
  expect(await first.evaluate((element) => element.report === window.reports.at(-1).report)).toBe(true);

  await control(first, 'Reset').click();
  await expectSource(first, NATURALS);
  await page.keyboard.press('ControlOrMeta+z');
  await expectSource(first, `${NAT}\n${LOOP}`);
});

test('a run of examples shares definitions, and an edit rechecks the later ones', async ({ page, host }) => {
  await host(
    '<h2>Counting</h2>' +
      example(NAT, 'prelude') +
      example('let start : Nat = 1') +
      example(LOOP, 'continue fail') +
      example('let next : Nat = succ start', 'continue') +
      example('eval let shown : Nat = next', 'continue') +
      example('eval let apart : Nat = next') +
      example('let later : Nat = start', 'continue fail'),
  );
  await expect(value(nth(page, 4))).toHaveText('2');
  await expect(nth(page, 0)).toBeHidden();
  await expect(status(nth(page, 2))).toHaveText('Fails, as expected');
  await expect(status(nth(page, 5))).toHaveText('1 error');
  await retype(nth(page, 1), 'let start : Nat = Set');
  for (const index of [2, 4]) await expect(status(nth(page, index))).toContainText('An earlier example');
  await expect(nth(page, 4).locator('.sw-problem.sw-error')).toContainText(
    'an error in line 1 of example 1, under “Counting”.',
  );
  await control(nth(page, 4), 'Go to example 1, under “Counting”').click();
  await expect(nth(page, 1).getByRole('textbox')).toBeFocused();
  await retype(nth(page, 1), 'let start : Nat = 41');
  await expect(value(nth(page, 4))).toHaveText('42');
  await nth(page, 3).evaluate((element) => element.remove());
  await expect(status(nth(page, 3))).toHaveText('1 error');
});

test('"open in playground" carries the edit, the context and the options', async ({ page, host, scripts }) => {
  await host(example(NAT, 'prelude') + example(STREAM) + example('-- Start here.', 'continue safe take="2"'));
  const source = 'eval let late : Stream Nat # = from 7';
  await retype(nth(page, 2), source);
  const opening = page.context().waitForEvent('page');
  await nth(page, 2).getByRole('link', { name: 'Open in playground' }).click();
  const playground = await opening;
  await expect(cells(playground.locator('body'))).toHaveText(['7', '8']);
  const [site, fragment] = (await nth(page, 2).getByRole('link').getAttribute('href')).split('#');
  expect(site).toBe(scripts);
  expect((await decodeLink(fragment)).program).toEqual({ source, prelude: `${NAT}\n\n${STREAM}`, safe: true, take: 2 });
});

test('texts come from files as people save them, and a missing one can be tried again', async ({ page, host }) => {
  const files = { 'wide.ma': Buffer.from(`\uFEFF${STREAM.replace('\n', '\r\n')}\r\n`, 'utf16le'), 'nat.ma': NAT };
  await host(
    example('', 'src="wide.ma" prelude="nat.ma" readonly') +
      example('Fallback text', 'src="late.ma" prelude="nat.ma" continue take="1"'),
    { files },
  );
  await expect(status(nth(page, 0))).toHaveText('All total');
  await nth(page, 0).getByRole('textbox').press('x');
  await expectSource(nth(page, 0), STREAM);
  await expect(control(nth(page, 0), 'Reset')).toHaveCount(0);

  await expect(nth(page, 1).getByRole('alert')).toContainText('late.ma could not be loaded: the server answered 404');
  await expect(page.getByText('Fallback text')).toBeVisible();
  await control(nth(page, 1), 'Try again').click();
  await expect(nth(page, 1).getByRole('alert')).toContainText('404');
  files['late.ma'] = 'eval let five : Stream Nat # = from 5';
  await control(nth(page, 1), 'Try again').click();
  await expect(cells(nth(page, 1))).toHaveText(['5']);
});

test('fail and safe judge an example, and a changed attribute keeps the edit', async ({ page, host }) => {
  await host(example(NAT, 'fail') + example(NAT));
  await expect(status(nth(page, 0))).toHaveText('Expected to fail, but it is accepted');
  await retype(nth(page, 1), 'fun axiom : Set {}');
  await expect(status(nth(page, 1))).toHaveText('1 warning');
  await nth(page, 1).evaluate((element) => element.setAttribute('safe', ''));
  await expect(status(nth(page, 1))).toHaveText('1 error');
});

test('an example says how much of it is certified, and why not more', async ({ page, host }) => {
  await host(example(NAT) + example('let one : Nat = 1\nlet same (n : Nat) : <n : Nat> = n', 'continue'));
  await expect(page.locator('.sw-embed-certified')).toHaveText(['certified', '1 of 2 certified']);
  await expect(status(nth(page, 1))).toHaveText('All total');
  await control(nth(page, 1), 'Why').click();
  await expect(nth(page, 1).getByText('Not certified.')).toBeVisible();
  expect(await nth(page, 1).evaluate(({ report }) => report.definitions.map((it) => it.certified))).toEqual([
    true,
    false,
  ]);
});

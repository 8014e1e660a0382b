// Exercises on a page. The rules of marking are tested in Rust.

import { control, escape, example, expect, expectSource, LOOP, NAT, nth, retype, status, test } from './host.ts';

test.use({ viewport: { width: 1000, height: 2000 } });

test('an exercise is marked against its solution, which stays hidden until asked for', async ({ page, host }) => {
  const attempt = (body) => `let twin (n : Nat) : Nat = ${body}\neval let two : Nat = twin 1`;
  await host(`<sizewise-example exercise>
    <pre slot="prelude" hidden>${NAT}</pre><pre>${attempt('?')}</pre>
    <pre slot="solution" hidden>${escape(attempt('succ n'))}</pre></sizewise-example>`);
  const exercise = nth(page, 0);
  await expect(status(exercise)).toHaveText('Exercise: 1 hole to fill');
  await control(exercise, 'Why').click();
  await expect(exercise.locator('.sw-scope-goal')).toHaveText('Nat');
  await retype(exercise, '-- nothing');
  await expect(status(exercise)).toHaveText('Exercise: twin must stay defined');
  await retype(exercise, `trustme ${LOOP}\n${attempt('2')}`);
  await expect(status(exercise)).toHaveText('Exercise: loop is not total yet');
  await retype(exercise, attempt('n'));
  await expect(status(exercise)).toHaveText('Exercise: two should be 2');
  await retype(exercise, attempt('succ n').replace('twin 1', 'twin 5'));
  await expect(status(exercise)).toHaveText('Solved');
  await retype(exercise, attempt('n').replace('twin 1', 'twin 2'));
  await expect(status(exercise)).toHaveText('Exercise: two should be 2');

  await expect(exercise.locator('.sw-embed-listing')).toHaveCount(0);
  await control(exercise, 'Solution').click();
  await expect(exercise.locator('.sw-embed-listing')).toHaveText(attempt('succ n'));
  await expectSource(exercise, attempt('n').replace('twin 1', 'twin 2'));
  await control(exercise, 'Copy into the editor').click();
  await expect(status(exercise)).toHaveText('Solved');
});

test('a statement holds as it was set, whatever is done to it or to the examples before it', async ({ page, host }) => {
  const facts = `${NAT}\ndata Eq (a : Nat) : Nat -> Set { refl : Eq a a }\nlet some : Nat = 2`;
  await host(example(facts) + example('let law : Eq some 3 = ?', 'exercise continue'));
  await retype(nth(page, 1), 'let law : Eq some some = refl');
  await expect(status(nth(page, 1))).toHaveText('Exercise: law must have the type Eq some 3');
  await retype(nth(page, 0), facts.replace('2', '3'));
  await retype(nth(page, 1), 'let law : Eq some 3 = refl');
  await expect(status(nth(page, 1))).toHaveText('Exercise: law is not total with the definitions as they were set');
});

test('goals are listed without their code, and hints come one at a time', async ({ page, host }) => {
  const twin = (body) => `let twin (n : Nat) : Nat = ${body}`;
  const goals = `-- hint if hole: Replace the \`?\`.
-- hint: <b>Use</b> \`succ\`.
-- \`twin 1\` is
eval let one : Nat = twin 1 -- 2
-- It is right elsewhere
eval let other : Nat = twin 37`;
  await host(
    "<script>addEventListener('sizewise-report', ({ detail }) => (window.marking = detail.marking))</script>" +
      example(NAT, 'prelude') +
      example(twin('?'), 'exercise') +
      example(goals, 'goals') +
      example(twin('succ n'), 'solution'),
  );
  const exercise = nth(page, 1);
  const [items, hints] = [exercise.locator('[aria-label=Goals] li'), exercise.locator('.sw-embed-hints p')];
  await expect(items).toHaveText([/^twin 1 is 2/, 'It is right elsewhere']);
  await expect(nth(page, 2)).toBeHidden();
  await control(exercise, 'Hint').click();
  await expect(hints).toHaveText(['Hint: Replace the ?.']);
  await control(exercise, 'Hint').click();
  await expect(control(exercise, 'Hint')).toBeDisabled();
  await retype(exercise, twin('n'));
  await expect(hints).toHaveText(['Hint: <b>Use</b> succ.']);
  await expect(items.first()).toHaveText('twin 1 is 2; yours gives 1');
  await retype(exercise, twin('2'));
  await expect(status(exercise)).toHaveText('Exercise: 1 of 2 goals met');
  await expect(items).toHaveText(['twin 1 is 2', 'It is right elsewhere']);
  await retype(exercise, twin('succ n'));
  await expect(status(exercise)).toHaveText('Solved');
  await expect(hints).toHaveCount(0);
  expect(await page.evaluate('marking')).toMatchObject({ solved: true, faults: [] });
});

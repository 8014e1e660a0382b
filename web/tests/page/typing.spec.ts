// Programs typed key by key.

import { expect, NAT, sharedTest as test } from './playground.ts';

const LENGTH = `${NAT}let length : Nat = 0\nfun count : Nat -> Nat\n`;

test('Enter accepts only a completion that was chosen, and Tab the first', async ({ app, page }) => {
  const offered = async (typed: string) => {
    await page.keyboard.type(typed);
    await expect(page.getByRole('option').first()).toContainText('len');
    // CodeMirror ignores a key that comes within moments of the list opening.
    await page.waitForTimeout(100);
  };
  await app.write(LENGTH);
  await page.keyboard.type('{ count n = ');
  await offered('len');
  await page.keyboard.press('Enter');
  await app.expectSource(`${LENGTH}{ count n = len\n}`);

  await app.write(`${LENGTH}{ count n = n }\nlet a : Nat = `);
  await offered('leng');
  await page.keyboard.press('Tab');
  expect(await app.source()).toMatch(/= length$/);
});

test('brackets close, are typed over, and indent the lines inside them', async ({ app, page }) => {
  const program = `${NAT}mutual {
  fun even : Nat -> Nat
  { even zero = 1
  ; even (succ n') =
      odd n'
  }
  fun odd : Nat -> Nat { odd zero = 0 ; odd (succ n) = even n }
}`;
  await app.write(NAT);
  await page.keyboard.type(program.slice(NAT.length, -2).replaceAll(/^ +/gm, ''));
  await app.expectSource(program);
  await expect(app.status).toHaveText('All total');

  await app.write('');
  await page.keyboard.type('{- a -} f ([');
  await app.expectSource('{- a -} f ([])');
  await page.keyboard.press('Backspace');
  await app.expectSource('{- a -} f ()');
});

test('Ctrl . offers a choice of fixes, by keyboard', async ({ app, page }) => {
  await app.write(`${NAT}let a : Nat = zerro let b : Nat = suc zero`);
  await page.keyboard.press('ControlOrMeta+.');
  const items = page.getByRole('menu', { name: 'Quick fixes' }).getByRole('menuitem');
  await expect(items.first()).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(items).toHaveCount(0);
  await expect(app.editor).toBeFocused();

  await page.keyboard.press('ControlOrMeta+.');
  await expect(items.first()).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await app.expectSource(`${NAT}let a : Nat = zerro let b : Nat = succ zero`);
  await expect(app.editor).toBeFocused();
});

test('hover explains keywords and signs, with a link into the manual', async ({ app, site }) => {
  const meanings = {
    '‸cofun fib': 'unfolds only on demand',
    '|‸i| -> Stream Nat i\n{ fib': 'is a measure',
    '‸$i': 'the size after',
    'Nat ‸# =': 'without a bound',
    '‸-(i : Size)': 'the result shrinks',
  };
  for (const [place, meaning] of Object.entries(meanings))
    await expect(await app.hoverAt(place)).toContainText(meaning);
  const link = app.page.locator('.cm-tooltip-hover').getByRole('link', { name: 'Manual' });
  await expect(link).toHaveAttribute('href', `${site}manual/language.html#polarity-and-erasure`);
});

test('Ctrl . on a hole splits a variable, and the Holes pane offers the same', async ({ app, page }) => {
  await app.write(`${NAT}fun pred : Nat -> Nat\n{ pred n = ?\n}`);
  await expect(app.pane('Holes').getByRole('button', { name: /^Split/ })).toBeVisible();
  await app.clickAt('‸?');
  await page.keyboard.press('ControlOrMeta+.');
  await expect(page.getByRole('menuitem', { name: /^Split/ })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect.poll(() => app.source()).toMatch(/pred zero += \?\s+; pred \(succ \w+\) = \?/);
});

test('Ctrl . on a failing call offers the size that works', async ({ app, page }) => {
  const stream = 'cofun Stream : -(i : Size) -> Set { Stream i = [j < i] -> Nat & Stream j }\n';
  const zeros = (size) =>
    `${NAT}${stream}cofun zeros : [i : Size] -> |i| -> Stream i\n{ zeros i = \\ j -> (zero, zeros ${size})\n}`;
  await app.write(zeros('i'));
  await expect(app.status).toHaveText('1 error');
  await app.clickAt('(zero, ze‸ros i)');
  await page.keyboard.press('ControlOrMeta+.');
  await app.expectSource(zeros('j'));
  await expect(app.status).toHaveText('All total');
});

test('the goal, the sizes and the local names stay in half-written text', async ({ app, page }) => {
  const stream = 'cofun Stream : -(i : Size) -> Set { Stream i = [j < i] -> Nat & Stream j }\n';
  await app.write(
    `${NAT}${stream}cofun repeat : [i : Size] -> Nat -> Stream i\n{ repeat i element = \\ j -> (element, `,
  );
  await expect(app.pane('At the cursor').locator('.sw-chain')).toHaveText(['j < i']);
  await expect(app.pane('At the cursor').locator('.sw-scope-goal')).toHaveText('Stream j');
  await page.keyboard.type('repeat j ele');
  await expect(page.getByRole('option').first()).toHaveText('elementNat');
});

import { expect, sharedTest as test } from './playground.ts';

const DIVISION = `data Nat { zero ; succ (n : Nat) }

fun minus : Nat -> Nat -> Nat { minus (succ m) (succ n) = minus m n ; minus m n = m }
let next (n : Nat) : Nat = succ n
fun divide : Nat -> Nat -> Nat { divide zero d = zero ; divide (succ m) d = succ (divide (minus m d) d) }
`;

test('one word makes division pass, and its signatures are shown and written in', async ({ app, page }) => {
  await app.write(DIVISION);
  await app.pane('Problems').getByRole('button', { name: 'Make Nat sized' }).click();
  await expect(page.getByRole('group', { name: 'Calls of minus' })).toContainText(
    '{i : Size} -> Nat i -> Nat -> Nat ithe result is no larger than m',
  );
  await expect(page.getByRole('group', { name: 'Sizes of next' })).toContainText('at most 1 larger than n');
  await expect(await app.hoverAt('(mi‸nus m d)')).toContainText('the result is no larger than m');

  await app.button('Write sizes').click();
  await expect(app.editor).toContainText('fun minus : {i : Size} -> Nat i -> Nat # -> Nat i');
  await expect(page.locator('.sw-inferred')).toHaveCount(0);
});

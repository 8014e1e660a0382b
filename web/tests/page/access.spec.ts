import { expectAccessible } from './axe.ts';
import { example, expect, NAT, PAPER, test } from './playground.ts';

const TROUBLED = `${example(PAPER).replace('(fib k)', '(fib i)')}
let gap [i : Size] (n : Nat) : Nat = ?
let slip : Nat = zerro
cofun ones : {i : Size} -> Stream Nat i { ones j = (1, ones) }
eval let more : Stream Nat # = ones`;

test('axe finds no violation in the light theme or the dark', async ({ app, page }) => {
  test.slow();
  const expectAccessibleInBoth = async (state: string) => {
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator('body')).toHaveCSS('color', colorScheme === 'dark' ? /\(226,/ : /\(35,/);
      await expectAccessible(page, `${state}, ${colorScheme}`);
    }
  };
  await app.open();
  await expectAccessibleInBoth('first visit');
  await app.write(TROUBLED);
  await page.keyboard.press('ControlOrMeta+f');
  await page.keyboard.type('tail');
  await page.getByRole('heading', { name: 'Verdicts' }).click();
  await expect(await app.hoverAt('ze‸rro')).toBeVisible();
  await expectAccessibleInBoth('problems');

  for (const opener of ['Examples', 'Files', 'Settings and keys', 'Share'].map((name) => app.button(name))) {
    await opener.click();
    await expectAccessibleInBoth(await app.dialog.getAttribute('aria-label'));
    await page.keyboard.press('Escape');
  }
  await app.pane('Problems').getByRole('link').first().click();
  await expectAccessibleInBoth(await app.dialog.getAttribute('aria-label'));
  await page.keyboard.press('Escape');

  await app.button('Tour').click();
  await app.button('Hint').click();
  await app.button(/^Lesson 1 of/).click();
  await expectAccessibleInBoth('contents of the tour');
  await page.keyboard.press('Escape');
  await expect(await app.hoverAt('‸eval')).toContainText('Manual');
  await expectAccessibleInBoth('hint and glossary');
  await app.button('Show a solution').click();
  await app.button('Put it in the editor').click();
  await expect(app.button('Next lesson')).toBeVisible();
  await app.button('Edit').click();
  await expectAccessibleInBoth('lesson');
});

test('the chosen theme overrides the system, and is kept', async ({ app, page }) => {
  await app.open();
  await app.button('Settings and keys').click();
  await page.getByLabel('Dark').check();
  await app.reload();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(19, 21, 26)');
});

test('the keyboard reaches everything, and nothing traps it', async ({ app, page }) => {
  await app.open();
  const tabTo = async (target, key = 'Tab') => {
    for (let presses = 0; presses < 30; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) break;
      await page.keyboard.press(key);
    }
    await expect(target).toBeFocused();
  };
  await tabTo(app.editor);
  await tabTo(app.button('more'));
  await page.keyboard.press('Enter');
  await expect(app.pane('Values')).toContainText('4181');
  await expect(app.button('more')).toBeFocused();
  await tabTo(app.button('Examples'), 'Shift+Tab');
  await app.expectSource(example('fibonacci'));

  await page.keyboard.press('Enter');
  await tabTo(app.dialog.getByRole('button', { name: 'Hamming' }));
  await page.keyboard.press('Enter');
  await app.expectSource(example('hamming'));
  await expect(app.button('Examples')).toBeFocused();
});

test('results are announced once they settle, and only when they change', async ({ app, page }) => {
  await page.clock.install();
  await app.open();
  await app.write(`${NAT}let one : Nat = `);
  await page.clock.runFor(2000);
  const spoken = await page.locator('#announcer').evaluateHandle((region) => {
    const all = [];
    new MutationObserver(() => all.push(region.textContent)).observe(region, { childList: true });
    return all;
  });
  const type = async (text) => {
    await page.keyboard.type(text);
    await app.checked();
    await page.clock.runFor(2000);
  };
  await type('succ zero ');
  await type('-- a comment\n');
  await type('let two : Nat = nonsense');
  expect(await spoken.jsonValue()).toEqual(['All total.', expect.stringMatching(/^1 error\..*nonsense.*line 3/)]);
});

test.describe('on a 360 px phone', () => {
  test.use({ viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });

  test('everything fits and works by touch', async ({ app, page }) => {
    const expectToFit = async () => {
      const overflowing = await page.locator('html, dialog, .cm-scroller').evaluateAll((all) => {
        return all.filter((element) => element.scrollWidth > Math.min(element.clientWidth, 360)).length;
      });
      expect(overflowing).toBe(0);
    };
    await app.open();
    await expectToFit();
    await app.button('more').tap();
    await expect(app.pane('Values')).toContainText('4181');

    await page.locator('.sw-verdict-gutter .sw-mark').first().tap();
    await expect(page.getByRole('tooltip')).toContainText('fib is total');
    await page.locator('#title').tap();
    await expect(page.getByRole('tooltip')).toHaveCount(0);

    await app.write(TROUBLED);
    await expectToFit();
    await app.write(NAT.trim());
    await app.button('Edit').tap();
    await app.button(/^Toggle comment/).tap();
    await app.expectSource(`-- ${NAT.trim()}`);

    for (const name of ['Examples', 'Files', 'Settings and keys', 'Share']) {
      await app.button(name).tap();
      await expect(app.dialog).toBeVisible();
      await expectToFit();
      await app.button('Close').tap();
    }
    await app.button('Tour').tap();
    await expect(app.pane('Lesson').getByRole('heading').first()).toBeInViewport();
    await expectToFit();
  });
});

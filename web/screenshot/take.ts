import { fileURLToPath } from 'node:url';
import { expect, test } from '../tests/page/playground.ts';

test('remake docs/screenshot.png from the built site', async ({ app, page }) => {
  await page.setViewportSize({ width: 1280, height: 680 });
  await app.open();
  await app.button('Step through fib').click();
  await expect(page.getByRole('group', { name: 'Steps of fib' })).toBeFocused();
  for (let step = 0; step < 5; step++) await page.keyboard.press('ArrowRight');
  await app.clickAt('(+) f‸ib');
  await expect(app.pane('At the cursor')).toContainText('k < j < i');
  await page.mouse.move(0, 0);
  await page.screenshot({ path: fileURLToPath(new URL('../../docs/screenshot.png', import.meta.url)) });
});

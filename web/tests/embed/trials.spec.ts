import { example, expect, LOOP, NAT, NATURALS, test } from './host.ts';

test('an embed shows a trial and steps through a value, under a strict policy and without giving keys away', async ({
  host,
  page,
  scripts,
}) => {
  const origin = new URL(scripts).origin;
  const policy = `default-src 'none'; script-src ${origin} 'wasm-unsafe-eval'; worker-src blob: ${origin}; connect-src ${origin}`;
  await host(example(`${NAT}\n${LOOP}`, 'fail') + example(NATURALS), {
    headers: { 'content-security-policy': policy },
  });
  const trial = page.getByRole('group', { name: 'Trial of loop' });
  await expect(trial).toContainText('loop 0 calls loop 0.');
  await expect(trial).toHaveCSS('border-left-width', '3px');

  await page.evaluate(() => addEventListener('keydown', ({ key }) => (document.title = key)));
  await page.getByRole('button', { name: 'Step through naturals' }).click();
  const stepper = page.getByRole('group', { name: 'Steps of naturals' });
  await expect(stepper).toBeFocused();
  await expect(stepper).toHaveCSS('display', 'grid');
  await page.keyboard.press('ArrowRight');
  await expect(stepper.getByRole('status')).toContainText('Element 1 is 1.');
  await expect(page.locator('.sw-spotlight').first()).toContainText('from');
  await expect(page).toHaveTitle('Notes');
});

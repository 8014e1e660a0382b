import { fileURLToPath } from 'node:url';
import { expect, test } from '../tests/page/playground.ts';

test('remake docs/screenshot.png from the built site', async ({ app, page }) => {
  await app.open();
  await app.editor.focus();
  await expect(app.pane('At the cursor')).toContainText('k < j < i');
  await page.screenshot({ path: fileURLToPath(new URL('../../docs/screenshot.png', import.meta.url)) });
});

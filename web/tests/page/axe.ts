import { createRequire } from 'node:module';
import { expect } from '../support/test.ts';

const AXE = createRequire(import.meta.url).resolve('axe-core/axe.min.js');

export async function expectAccessible(page, state: string) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.addScriptTag({ path: AXE });
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect.soft(found, state).toEqual([]);
}

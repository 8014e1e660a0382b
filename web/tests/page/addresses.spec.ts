import { lessonFile } from './lessons.ts';
import { example, expect, sharedTest, test } from './playground.ts';

test('examples and lessons have addresses, and Back and Forward move between all that was open', async ({
  app,
  page,
  site,
}) => {
  const expectAt = async (address: string, source: string) => {
    await app.expectSource(source);
    await expect(page).toHaveURL(site + address);
    await expect(app.pane('Lesson')).toBeVisible({ visible: address.includes('lesson') });
  };
  await app.open();
  await app.openExample('Hamming');
  await expectAt('?example=hamming', example('hamming'));
  await app.openExample('Quicksort');
  await app.write('-- my quicksort');
  await expectAt('', '-- my quicksort');
  await app.button('Tour').click();
  await app.button('Tour').click();
  await app.button(/^\d+\. Polarities/).click();
  await expectAt('?lesson=polarities', lessonFile('polarities', 'exercise'));
  await app.write('-- my attempt');

  await page.evaluate(() => history.go(-2));
  await expectAt('', '-- my quicksort');
  await page.goBack();
  await expectAt('?example=hamming', example('hamming'));
  await page.goBack();
  await expectAt('', example('fibonacci'));
  await page.goForward();
  await expectAt('?example=hamming', example('hamming'));
  await page.evaluate(() => history.go(3));
  await expectAt('?lesson=polarities', '-- my attempt');

  await app.open('./?example=gcd');
  await expectAt('?example=gcd', example('gcd'));
  await app.open('./?lesson=polarities');
  await expectAt('?lesson=polarities', '-- my attempt');
});

sharedTest('an address that names nothing gets a message, and leaves the draft alone', async ({ app }) => {
  await app.write('-- mine');
  for (const kind of ['example', 'lesson']) {
    await app.goWithin(`?${kind}=../constructor`);
    await expect(app.notices).toContainText(`There is no ${kind} ../constructor`);
    await app.expectSource('-- mine');
  }
});

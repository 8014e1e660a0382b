import { LESSON_IDS, lessonFile } from './lessons.ts';
import { expect, sharedTest as test } from './playground.ts';

test('the tour leads through every lesson, and keeps what is solved', async ({ app, page }) => {
  test.slow();
  await app.button('Tour').click();
  const lesson = app.pane('Lesson');
  for (const [index, id] of LESSON_IDS.entries()) {
    await expect(lesson).toContainText(`Lesson ${index + 1} of ${LESSON_IDS.length}`);
    await expect(lesson.getByRole('heading').first()).toBeFocused();
    expect(await app.source()).toBe(lessonFile(id, 'exercise'));
    await app.paste(lessonFile(id, 'solution'));
    await expect(lesson).toContainText('Solved.');
    if (index + 1 < LESSON_IDS.length) await app.button('Next lesson').click();
  }
  await app.reload();
  await app.button('Tour').click();
  await expect(page.getByRole('button', { name: '(solved)' })).toHaveCount(LESSON_IDS.length);
  await expect(app.dialog).toContainText('What goes wrong at #');
});

test('the status counts the goals, which are in view, and a wrong answer gets no tick', async ({ app }) => {
  await app.goWithin('?lesson=stream-processors');
  await expect(app.status).toHaveText(/^\d of \d goals met$/);
  await app.write(lessonFile('stream-processors', 'solution').replace('(maximum m n)', 'm'));
  const goals = app.pane('Lesson').getByRole('list', { name: 'Goals' });
  const [met, all] = [
    await goals.getByLabel('met', { exact: true }).count(),
    await goals.getByRole('listitem').count(),
  ];
  expect(met).toBeLessThan(all);
  await expect(app.status).toHaveText(`${met} of ${all} goals met`);
  await expect(app.status.locator('.sw-mark')).toHaveCount(0);
  await expect(goals.getByRole('listitem').last()).toBeInViewport({ ratio: 1 });
  await expect(goals).toContainText('yours gives 0, 2, 4, 6');

  await app.button('Show a solution').click();
  await app.button('Put it in the editor').click();
  await expect(app.status).toHaveText(`${all} of ${all} goals met`);
  await expect(app.pane('Lesson')).toContainText('Solved.');
  await app.write('');
  await expect(app.pane('Lesson')).not.toContainText('Solved.');
});

test('hints come one at a time, and fit what has been typed', async ({ app }) => {
  await app.goWithin('?lesson=syntactic-checks');
  const hints = app.page.getByRole('log', { name: 'Hints' }).locator('p');
  await expect(hints).toHaveCount(0);
  await app.button('Hint').click();
  await expect(hints).toHaveText([/pred/]);
  await app.button('Another hint').click();
  await expect(hints).toHaveCount(2);

  await app.write(lessonFile('syntactic-checks', 'solution').replace('= succ (half n)', '= half n'));
  await app.button('Another hint').click();
  await expect(hints).toHaveText([/adds one to the half/]);
});

test('each lesson keeps its own work, and leaving the tour brings the draft back', async ({ app }) => {
  const [first, second] = LESSON_IDS;
  await app.write('-- mine');
  await app.button('Tour').click();
  await expect(app.pane('Lesson')).toBeVisible();
  await app.write('-- my attempt');
  await app.button('Following lesson').click();
  await app.expectSource(lessonFile(second, 'exercise'));
  await app.button(/^Lesson 2 of/).click();
  await app.button(/^1\. /).click();
  await app.expectSource('-- my attempt');
  await app.button('Start over').click();
  await app.expectSource(lessonFile(first, 'exercise'));
  await app.button('Leave the tour').click();
  await app.expectSource('-- mine');
});

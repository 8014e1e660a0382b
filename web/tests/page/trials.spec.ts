import { expectAccessible } from './axe.ts';
import { expect, NAT, sharedTest as test, test as firstVisit, type Playground } from './playground.ts';

const STREAMS = `${NAT}fun add : Nat -> Nat -> Nat { add zero n = n ; add (succ m) n = succ (add m n) }
cofun Stream : +(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> A & Stream A j }
let tail {A : Set} {i : Size} (s : Stream A $i) : Stream A i = case s { (_, rest) -> rest }
cofun zipWith : {A : Set} {i : Size} -> (A -> A -> A) -> Stream A i -> Stream A i -> Stream A i
{ zipWith f (x, xs) (y, ys) = f x y, zipWith f xs ys }
`;
const FIB = `${STREAMS}cofun fib : {i : Size} -> Stream Nat i { fib = 0, 1, zipWith add fib (tail fib) }
eval let fibs : Stream Nat # = fib`;
const STALLS = `${STREAMS}fail cofun stalls : {i : Size} -> Stream Nat i { stalls = 0, zipWith add stalls (tail stalls) }`;
const SWAP = `${NAT}fun swap : Nat -> Nat -> Nat\n{ swap zero n = n\n; swap (succ m) n = swap n (succ m)\n}\n`;
const TWICE = `${NAT}fun twice : Nat -> Nat\n{ twice zero = zero\n; twice (succ n) = succ (succ (twice n))\n}\n`;

const group = (app: Playground, name: string) => app.page.getByRole('group', { name, exact: true });

async function stepThrough(app: Playground, name: string) {
  await app.button(`Step through ${name}`).click();
  const stepper = group(app, `Steps of ${name}`);
  await expect(stepper).toBeFocused();
  return { stepper, status: stepper.getByRole('status'), keys: app.page.keyboard };
}

async function gutterCard(app: Playground, label: string) {
  await app.page.locator('.sw-verdict-gutter').getByLabel(label, { exact: true }).hover();
  return app.page.getByRole('tooltip');
}

test('a rejected definition shows its loop, and loses it when it is mended', async ({ app }) => {
  await app.write(`${SWAP}eval let fine : Nat = swap 0 3\neval let endless : Nat = swap 2 2`);
  await expect(group(app, 'Trial of swap')).toContainText('It loops swap 1 1 calls swap 1 1.');
  await expect(await gutterCard(app, 'rejected')).toContainText('swap 1 1 calls swap 1 1');
  await expect(app.value('fine')).toContainText(/3.*Unchecked\. It uses swap/);
  await expect(app.value('endless')).toContainText('swap 2 2 calls swap 2 2');
  await expect(app.status).toContainText('1 error');
  await expect(app.status).not.toContainText('warning');

  const { stepper } = await stepThrough(app, 'swap');
  await expect(stepper.getByRole('listitem')).toHaveText([/swap 1 1/, /swap 1 1 ↺ call 1 again/]);

  await app.write(SWAP.replace('swap n (succ m)', 'swap m n'));
  await expect(app.pane('Trials')).toBeHidden();
});

test('a fail declaration shows why it fails, and its stall as a circle', async ({ app, page }) => {
  await app.write(STALLS);
  const failure = group(app, 'Failure of stalls');
  await expect(failure).toContainText(/stalls fails, as expected.*element 1 needs element 1/);
  await expect(failure.locator('.sw-message')).not.toBeEmpty();
  await expect(await gutterCard(app, 'fails, as expected')).toContainText('element 1 needs element 1');
  await expect(app.status).not.toContainText('error');

  const { stepper, status, keys } = await stepThrough(app, 'stalls');
  await expect(stepper.locator('.sw-wait')).toHaveCount(0);
  await keys.press('End');
  await expect(status).toContainText('Element 1 does not come. It needs element 0. It waits for itself.');
  await expect(stepper.locator('.sw-wait')).toHaveCount(1);
  await expect(stepper.getByRole('button', { name: 'Forward' })).toBeDisabled();
  await expectAccessible(page, 'with the stepper open');
});

test('a stream is stepped through by keyboard, with arcs, and goes on past the first elements', async ({ app }) => {
  await app.write(FIB);
  const { stepper, status, keys } = await stepThrough(app, 'fibs');
  await expect(status).toContainText('Element 0 is 0.');
  for (let step = 0; step < 4; step++) await keys.press('ArrowRight');
  await expect(status).toContainText('Element 4 is 3. It needs elements 2 and 3.');
  await expect(stepper.locator('.sw-arc')).toHaveCount(6);
  await expect(stepper.locator('.sw-needed .sw-element-text')).toHaveText(['1', '2']);
  await expect(app.page.locator('.sw-spotlight').first()).toContainText('zipWith');
  await keys.press('ArrowDown');
  await expect(status).toContainText('add 1 2 is 3');
  await keys.press('ArrowLeft');
  await expect(status).toContainText('Element 3 is 2.');
  await keys.press('End');
  await keys.press('ArrowRight');
  await expect(status).toContainText('Element 10 is 55.');
  await stepper.getByText('All elements as text').click();
  await expect(stepper.getByText('Element 19 is 4181. It needs elements 17 and 18.')).toBeVisible();
});

test('a tree of calls plays with its measure falling, and leads to the clause', async ({ app, page }) => {
  await app.write(TWICE);
  await app.evaluate('twice 2');
  const { stepper, status, keys } = await stepThrough(app, 'twice 2');
  const bars = await stepper
    .locator('.sw-bar')
    .evaluateAll((all) => all.map((bar) => bar.style.getPropertyValue('--filled')));
  expect(bars).toEqual(['1', '0.5', '0']);
  await keys.press(' ');
  await expect(stepper.getByRole('button', { name: 'Pause' })).toBeVisible();
  await expect(status).toContainText('twice 0 is 0, by the clause in line 3. Measure: 0 (argument 1).');
  await expect(stepper.getByRole('button', { name: 'Play' })).toBeVisible();
  await expectAccessible(page, 'with the stepper open');
  await stepper.getByRole('button', { name: 'Back' }).click();
  await stepper.getByRole('button', { name: 'Go to the clause' }).click();
  expect(await app.selection()).toEqual({ text: 'twice (succ n) = succ (succ (twice n))', line: 4 });

  await app.write(TWICE.replace('succ (succ (twice n))', 'succ (twice n)'));
  await expect(status).toContainText('twice 2 is 2');
  await expect(app.editor).toBeFocused();
  await app.button('Step through twice 2').click();
  await expect(stepper).toBeHidden();
  await expect(page.locator('.sw-spotlight')).toHaveCount(0);
});

test('a long trace is shown in pieces', async ({ app }) => {
  await app.write(`${TWICE}eval let long : Nat = twice 9000`);
  const { stepper, status, keys } = await stepThrough(app, 'long');
  await expect(stepper.getByRole('listitem')).toHaveCount(50);
  await keys.press('End');
  await expect(status).toContainText('twice 4002');
  await expect(stepper).toContainText(/call 5,000 of 5,000.*the 5,000 calls that a trace holds/);
  await expect(stepper.getByRole('listitem')).toHaveCount(50);
});

firstVisit(
  'trials come after the first answer, can be stopped, and are fetched only when wanted',
  async ({ app, page }) => {
    // Holds each request for trials back until the test lets it go.
    await page.addInitScript(() => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (request) {
        const send = () => post.call(this, request);
        if (request.method === 'trials' && window.held) window.held.push(send);
        else send();
      };
    });
    const fetched = [];
    page.on('request', (request) => fetched.push(request.url()));
    await app.open('./?example=fibonacci-paper');
    expect(fetched.filter((url) => /stepper/.test(url))).toEqual([]);

    await page.evaluate(() => (window.held = []));
    await app.write(NAT + [0, 1, 2].map((n) => `fun f${n} : Nat -> Nat { f${n} n = f${n} n }`).join('\n'));
    const trials = app.pane('Trials');
    await expect(app.status).toContainText('3 errors');
    await trials.getByRole('button', { name: 'stop' }).click();
    await page.evaluate(() => {
      window.held.pop()();
      window.held = null;
    });
    await expect(trials).toContainText('Stopped after 1 trial.');
    await trials.getByRole('button', { name: 'keep going' }).click();
    await expect(trials.getByText('It loops')).toHaveCount(3);
  },
);

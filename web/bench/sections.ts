// The benchmarks. Each section prints a Markdown table for docs/performance.md.

import { availableParallelism, cpus, loadavg } from 'node:os';
import type { Report } from '../src/checker/report.ts';
import { IN_AGDA } from './agda.ts';
import { filesBeforeFirstAnswer, gzippedKilobytes, inWorker, type Job, type Rounds } from './browser.ts';
import { EXTREMES } from './extremes.ts';
import { IDLE, selfTimed, TWINS } from './haskell.ts';
import { firstVisits } from './opening.ts';
import { agdaVersion, type Cost, EARLIER, ghcVersion, runAgda, runCommand, runHaskell } from './processes.ts';
import { cost, figure, median, ratio, row, table, time } from './tables.ts';
import { FIBONACCI, times, type Workload, WORKLOADS } from './workloads.ts';

/** A figure counts only if the checker did the work. */
function accepted<T extends { report: Report | null; crash?: string }>(run: T): T {
  const fault = run.report ? run.report.diagnostics[0]?.message : (run.crash ?? 'The checker crashed.');
  if (fault) throw new Error(`A workload was not accepted: ${fault}`);
  return run;
}

const native = (workload: Workload, size: number): Cost => accepted(runCommand(WORKLOADS[workload](size)));
const wasm = async (job: Job): Promise<Rounds> => accepted(await inWorker(job));

function agda(): void {
  console.log(`${agdaVersion ?? 'Agda is not installed.'}\n`);
  table('Workload', 'Sizewise', 'Agda', 'Ratio');
  for (const [workload, size] of [
    ['library', 250],
    ['ring', 100],
    ['conversion', 20],
  ] as const) {
    const ours = native(workload, size);
    const theirs = agdaVersion && runAgda(IN_AGDA[workload](size));
    row(`${workload} ${size}`, cost(ours), ...(theirs ? [cost(theirs), ratio(theirs.ms, ours.ms)] : ['', '']));
  }
}

/** The two builds take turns, so that a busy moment of the host does not count against one. */
async function release(): Promise<void> {
  table('Workload', 'Where', 'Earlier release', 'Now', 'Ratio');
  for (const size of [250, 1000]) {
    const source = WORKLOADS.library(size);
    const ways = {
      'Command, now with certification': async (project?: string) =>
        accepted(runCommand(source, { runs: 3, project })).ms,
      'Worker, first answer': async (project?: string) =>
        Math.min(...accepted(await inWorker({ sources: [source], rounds: 5 }, project)).durations),
    };
    for (const [where, measure] of Object.entries(ways)) {
      let [earlier, now] = [Infinity, Infinity];
      for (let turn = 0; turn < 6; turn++) {
        earlier = Math.min(earlier, await measure(EARLIER));
        now = Math.min(now, await measure());
      }
      row(`library ${size}`, where, time(earlier), time(now), ratio(now, earlier));
    }
  }
}

function haskell(): void {
  console.log(`${ghcVersion ?? 'GHC is not installed.'}\n`);
  table('Program', 'Sizewise', 'runghc', 'Ratio');
  const ours = (source: string) => accepted(runCommand(source, { runs: 25 }));
  const ourStart = ours(IDLE).ms;
  for (const twins of TWINS) {
    const [here, there] = [ours(twins.ours), ghcVersion && runHaskell(selfTimed(twins.haskell))];
    if (there && there.output !== here.report?.evals[0].text) throw new Error(`${twins.name}: the values differ.`);
    const ourTime = here.ms - ourStart;
    row(twins.name, time(ourTime), ...(there ? [time(there.ms), ratio(there.ms, ourTime)] : ['', '']));
  }
}

function growth(): void {
  table('Workload', 'Small', 'Ten times that', 'Time', 'Memory');
  for (const [workload, size] of [
    ['library', 100],
    ['inferred', 100],
    ['plain', 100],
    ['importing', 100],
    ['delays', 500],
  ] as const) {
    const [small, large] = [native(workload, size), native(workload, 10 * size)];
    const ratios = [ratio(large.ms, small.ms), ratio(large.megabytes, small.megabytes)];
    row(`${workload} ${size}, ${10 * size}`, cost(small), cost(large), ...ratios);
  }
}

function inference(): void {
  const [small, plain, written] = [native('plain', 100), native('plain', 1000), native('written', 1000)];
  table('Workload', 'Command', 'Against');
  row('written 1000', cost(written), '');
  row('plain 1000', cost(plain), `${ratio(plain.ms, written.ms)} written 1000; ${ratio(plain.ms, small.ms)} plain 100`);
  row('arguments 12', cost(native('arguments', 12)), '');
  row('block 30', cost(native('block', 30)), '');
}

async function browser(): Promise<void> {
  table('Workload', 'Command', 'Worker, first check', 'Later, median', 'Later, best', 'Best / command');
  const cases = [
    ['library', 25],
    ['inferred', 25],
    ['library', 1000],
    ['ring', 100],
    ['conversion', 20],
  ] as const;
  for (const [workload, size] of cases) {
    const { ms } = native(workload, size);
    const { durations } = await wasm({ sources: [WORKLOADS[workload](size)], rounds: size === 25 ? 200 : 10 });
    const warm = Math.min(...durations);
    row(`${workload} ${size}`, time(ms), time(durations[0]), time(median(durations)), time(warm), ratio(warm, ms));
  }
}

/** The same program with and without an import that it does not need, by turns, each in workers of its own. */
async function imports(): Promise<void> {
  const runs: number[][][] = [[], []];
  for (let turn = 0; turn < 11; turn++) {
    for (const [at, header] of ['', 'import Prelude\n'].entries()) {
      // The comment changes in each round, so every declaration is checked again.
      const job = { sources: [`-- %ROUND%\n${header}${FIBONACCI}`], rounds: 100, reuse: true };
      runs[at].push((await wasm(job)).durations);
    }
  }
  const [without, imported] = runs.map((workers) => [median(workers.map(([first]) => first)), median(workers.flat())]);
  table('Worker', 'Without', 'With `import Prelude`', 'Added');
  ['First check', 'Later checks'].forEach((name, at) =>
    row(name, time(without[at]), time(imported[at]), time(imported[at] - without[at])),
  );
}

async function editing(): Promise<void> {
  table('5,000 lines', 'Full check', 'An edit in the first unit', 'In the middle', 'In the last');
  const evals = times(250, (n) => `eval let numbers${n} : Stream Nat # = rabbits${n} #\n`);
  const texts = {
    'library 250': WORKLOADS.library(250),
    'inferred 250': WORKLOADS.inferred(250),
    'importing 250': WORKLOADS.importing(250),
    'library 250, then 250 evals': WORKLOADS.library(250) + evals,
  };
  for (const [name, text] of Object.entries(texts)) {
    const cells = [time(median((await wasm({ sources: [text], rounds: 5 })).durations))];
    for (const unit of [0, 125, 249]) {
      const edited = text.replace(new RegExp(`(\\{ each${unit} .*? = )(.*)`), '$1\n  ($2)');
      if (edited === text) throw new Error(`${name} has no clause to edit.`);
      cells.push(time(median((await wasm({ sources: [text, edited], rounds: 60, reuse: true })).durations)));
    }
    row(name, ...cells);
  }

  // New names in each round, at the start and at the end, leave nothing for a cache to repeat.
  const fresh = 'data New%ROUND% { new%ROUND% }\n';
  const sources = [fresh + FIBONACCI, FIBONACCI + fresh, FIBONACCI + fresh];
  const { memories } = await wasm({ sources, rounds: 10_000, reuse: true });
  const readings = [99, 999, 9999].map((n) => `${memories[n].toFixed(1)} MB`);
  console.log(`\nMemory after 100, 1,000 and 10,000 rechecks: ${readings.join(', ')}`);
}

async function fibonacci(): Promise<void> {
  const numbers = [0n, 1n];
  while (numbers.length < 1000) numbers.push(numbers.at(-1) + numbers.at(-2));
  const command = accepted(runCommand(FIBONACCI, { flags: ['--take=1000'] }));
  const worker = await wasm({ sources: [FIBONACCI], rounds: 10, take: 1000 });
  for (const { report } of [command, worker]) {
    if (String(report?.evals[0].items) !== String(numbers)) throw new Error('The Fibonacci numbers are wrong.');
  }
  table('What', 'Command', 'Worker, first check', 'Worker, second check');
  row('1,000 exact Fibonacci numbers', time(command.ms), ...worker.durations.slice(0, 2).map(time));
}

async function download(): Promise<void> {
  table('File', 'Gzipped');
  const sizes = (await filesBeforeFirstAnswer()).map((file) => [file, gzippedKilobytes(file)] as const);
  sizes.forEach(([file, size]) => row(file, `${figure(size)} KB`));
  row('All before the first answer', `${figure(sizes.reduce((sum, [, size]) => sum + size, 0))} KB`);
  row('embed.js', `${figure(gzippedKilobytes('embed.js'))} KB`);
}

async function opening(): Promise<void> {
  const visits = await firstVisits(5);
  table('First visit at 1.6 Mbit/s and 150 ms', 'Median of 5');
  row('The first values show', time(median(visits.map(({ values }) => values))));
  row('The checker is live', time(median(visits.map(({ live }) => live))));
}

function outcome(report: Report | null): string {
  if (!report) return 'CRASH';
  const codes = [...new Set(report.diagnostics.map(({ code }) => `\`${code}\``))].join(', ') || 'accepted';
  return report.definitions.at(-1)?.name === 'afterwards' ? codes : `${codes}, and nothing checked after it`;
}

async function limits(): Promise<void> {
  table('Input', 'Answer', 'Command', 'Worker');
  for (const { name, source } of EXTREMES) {
    const command = runCommand(source, { runs: 1 });
    const { durations, memories, report, crash } = await inWorker({ sources: [source], rounds: 1 });
    const [there, here] = [outcome(report), outcome(command.report)];
    const worker = crash ?? cost({ ms: durations[0], megabytes: memories[0] });
    row(name, here === there ? here : `${here}; in the worker ${there}`, cost(command), worker);
  }
}

const SECTIONS: Record<string, () => void | Promise<void>> = {
  release,
  agda,
  haskell,
  growth,
  inference,
  browser,
  imports,
  editing,
  fibonacci,
  download,
  opening,
  limits,
};

/** Runs the named sections, or all, and gives the exit status. */
export async function bench(names: string[]): Promise<number> {
  if (!names.every((name) => Object.hasOwn(SECTIONS, name))) {
    console.error(`The sections are: ${Object.keys(SECTIONS).join(', ')}.`);
    return 2;
  }
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)}`);
  let status = 0;
  for (const name of names.length ? names : Object.keys(SECTIONS)) {
    console.log(`\n## ${name}\n`);
    try {
      await SECTIONS[name]();
    } catch (error) {
      console.error(String(error));
      status = 1;
    }
  }
  return status;
}

// The benchmarks. Each section prints a Markdown table for docs/performance.md.

import { availableParallelism, cpus, loadavg } from 'node:os';
import type { Report } from '../src/checker/report.ts';
import { IN_AGDA } from './agda.ts';
import { filesBeforeFirstAnswer, gzippedKilobytes, inWorker, type Job, type Rounds } from './browser.ts';
import { EXTREMES } from './extremes.ts';
import { firstVisits } from './opening.ts';
import { agdaVersion, type Cost, runAgda, runCommand } from './processes.ts';
import { FIBONACCI, times, type Workload, WORKLOADS } from './workloads.ts';

const figure = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: value < 10 ? 2 : 3 });
const time = (ms: number): string => (ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`);
const cost = ({ ms, megabytes }: Cost): string => `${time(ms)}, ${figure(megabytes)} MB`;
const ratio = (a: number, b: number): string => `${figure(a / b)}×`;
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

function table(...headings: string[]): void {
  row(...headings);
  console.log(`|${'---|'.repeat(headings.length)}`);
}

/** A figure counts only if the checker did the work. */
function certified<T extends { report: Report | null; crash?: string }>(run: T): T {
  const fault = run.report ? run.report.diagnostics[0]?.message : (run.crash ?? 'The checker crashed.');
  if (fault) throw new Error(`A workload was not accepted: ${fault}`);
  return run;
}

const native = (workload: Workload, size: number): Cost => certified(runCommand(WORKLOADS[workload](size)));
const wasm = async (job: Job): Promise<Rounds> => certified(await inWorker(job));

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

function growth(): void {
  table('Workload', 'Small', 'Ten times that', 'Time', 'Memory');
  for (const [workload, size] of [
    ['library', 100],
    ['inferred', 100],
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

async function editing(): Promise<void> {
  table('5,000 lines', 'Full check', 'An edit in their last unit', 'Share');
  const evals = times(250, (n) => `eval let numbers${n} : Stream Nat # = rabbits${n} #\n`);
  const texts = {
    'library 250': WORKLOADS.library(250),
    'inferred 250': WORKLOADS.inferred(250),
    'library 250, then 250 evals': WORKLOADS.library(250) + evals + 'let rest249b : Nat = zero\n',
  };
  for (const [name, text] of Object.entries(texts)) {
    const sources = [text.replace(/^(.*)\nlet rest249/s, '$1\n{- %ROUND% -} let rest249')];
    const full = median((await wasm({ sources, rounds: 20 })).durations);
    const edit = median((await wasm({ sources, rounds: 40, reuse: true })).durations);
    row(name, time(full), time(edit), `${figure((100 * edit) / full)}%`);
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
  const command = certified(runCommand(FIBONACCI, 10, 1000));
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
    const command = runCommand(source, 1);
    const { durations, memories, report, crash } = await inWorker({ sources: [source], rounds: 1 });
    const [there, here] = [outcome(report), outcome(command.report)];
    const worker = crash ?? cost({ ms: durations[0], megabytes: memories[0] });
    row(name, here === there ? here : `${here}; in the worker ${there}`, cost(command), worker);
  }
}

const SECTIONS: Record<string, () => void | Promise<void>> = {
  agda,
  growth,
  inference,
  browser,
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

// Times whole processes: the command, Agda and GHC.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Report } from '../src/checker/report.ts';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
/** Where `./build.sh bench` builds the release that it compares with. */
export const EARLIER = join(PROJECT, 'target/earlier');
const GNU_TIME = '/usr/bin/time';
const TIMEOUT_MS = 300_000;

export interface Cost {
  ms: number;
  /** Peak resident memory; NaN without GNU time. */
  megabytes: number;
}

interface Run extends Cost {
  status: number | null;
  output: string;
}

const hasGnuTime = spawnSync(GNU_TIME, ['--version']).status === 0;
const versionOf = (program: string): string | undefined =>
  spawnSync(program, ['--version'], { encoding: 'utf8' }).stdout?.split('\n')[0];
export const [agdaVersion, ghcVersion] = [versionOf('agda'), versionOf('runghc')];

/** Runs a program in a new folder that holds `file`, so that nothing is cached. */
function runOnce(command: string[], file: string, source: string): Run {
  const folder = mkdtempSync(join(tmpdir(), 'sizewise-bench-'));
  try {
    writeFileSync(join(folder, file), source);
    const usage = join(folder, 'usage');
    const [program, ...rest] = [
      ...(hasGnuTime ? [GNU_TIME, '--quiet', '-f', '%M', '-o', usage] : []),
      ...command,
      file,
    ];
    const env = { ...process.env, LC_ALL: 'C.UTF-8' };
    const start = performance.now();
    const { status, stdout } = spawnSync(program, rest, { cwd: folder, env, maxBuffer: 1 << 29, timeout: TIMEOUT_MS });
    const ms = performance.now() - start;
    const megabytes = existsSync(usage) ? (Number(readFileSync(usage, 'utf8')) * 1024) / 1e6 : NaN;
    return { ms, megabytes, status, output: String(stdout) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The quickest of up to `runs` runs; fewer once they have taken ten seconds. */
function quickest(runs: number, run: () => Run): Run {
  const deadline = performance.now() + 10_000;
  let best = run();
  for (let done = 1; done < runs && performance.now() < deadline; done++) {
    const next = run();
    if (next.ms < best.ms) best = next;
  }
  return best;
}

interface CommandOptions {
  runs?: number;
  flags?: string[];
  project?: string;
}

/** The report is null if the command crashed or hung. */
export function runCommand(source: string, options: CommandOptions = {}): Cost & { report: Report | null } {
  const { runs = 10, flags = [], project = PROJECT } = options;
  const command = [join(project, 'target/release/sizewise'), 'check', '--json', ...flags];
  const run = quickest(runs, () => runOnce(command, 'workload.ma', source));
  return { ...run, report: run.status === 0 || run.status === 1 ? JSON.parse(run.output) : null };
}

export function runAgda(source: string): Cost {
  const run = quickest(3, () => runOnce(['agda', '--no-libraries'], 'Workload.agda', source));
  if (run.status !== 0) throw new Error(`Agda refused a workload:\n${run.output}`);
  return run;
}

/** For a program that prints its answer and then its own time. */
export function runHaskell(source: string): { ms: number; output: string } {
  return quickest(25, () => {
    const run = runOnce(['runghc'], 'Workload.hs', source);
    if (run.status !== 0) throw new Error('GHC refused a workload.');
    const [output, ms] = run.output.split('\n');
    return { ...run, output, ms: Number(ms) };
  });
}

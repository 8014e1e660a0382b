// The checker, for use while the site is built and in tests that need no browser.

import { readFileSync } from 'node:fs';
import type { Options, Report } from '../src/checker/report.ts';

const GENERATED = new URL('../generated/', import.meta.url);

type Checker = typeof import('../generated/sizewise.js');

export async function loadChecker(): Promise<Checker> {
  const checker: Checker = await import(new URL('sizewise.js', GENERATED).href);
  checker.initSync({ module: readFileSync(new URL('sizewise_bg.wasm', GENERATED)) });
  return checker;
}

export async function check(source: string, options: Options = {}): Promise<Report> {
  const session = new (await loadChecker()).Session();
  try {
    return session.check(source, options);
  } finally {
    session.free();
  }
}

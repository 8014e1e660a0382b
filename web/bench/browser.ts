// Measures the wasm build and the site in Chromium.

import { chromium, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import ts from 'typescript';
import type { Report } from '../src/checker/report.ts';
import { findBrowser, QUIET_CHROMIUM } from '../tests/support/browsers.ts';
import { DIST, serve } from '../tests/support/server.ts';
import { PROJECT } from './processes.ts';

export interface Job {
  /** Checked in turn. `%ROUND%` in one becomes the number of the round. */
  sources: string[];
  rounds: number;
  /** Whether one session serves all the rounds. */
  reuse?: boolean;
  take?: number;
}

export interface Rounds {
  durations: number[];
  /** The module's memory after each round, in megabytes. */
  memories: number[];
  /** The last one; null after a crash. */
  report: Report | null;
  crash?: string;
}

/** Lets the worker import the page's own modules, with no bundler. */
const serveTypeScript =
  (root: string) =>
  ({ url = '' }: IncomingMessage, response: ServerResponse): boolean => {
    if (!/^(\/\w+)+\.ts$/.test(url)) return false;
    const compilerOptions = { target: ts.ScriptTarget.ESNext };
    const { outputText } = ts.transpileModule(readFileSync(join(root, url), 'utf8'), { compilerOptions });
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(outputText);
    return true;
  };

async function withPage<T>(root: string, use: (page: Page, url: string) => Promise<T>): Promise<T> {
  const server = await serve({ root, mount: '/', intercept: serveTypeScript(root) });
  const browser = await chromium.launch({ executablePath: findBrowser('chromium'), args: QUIET_CHROMIUM });
  try {
    return await use(await browser.newPage({ serviceWorkers: 'block' }), server.url);
  } finally {
    await browser.close();
    await server.close();
  }
}

/** A browser that has just started is busy with itself for about this long. */
const SETTLING_MS = 500;

/** Runs a job in a new browser, so that its first round meets cold code. */
export function inWorker(job: Job, project = PROJECT): Promise<Rounds> {
  return withPage(join(project, 'web'), async (page, url) => {
    await page.goto(`${url}bench/worker.js`);
    await page.waitForTimeout(SETTLING_MS);
    return page.evaluate(
      (job) =>
        new Promise<Rounds>((resolve, reject) => {
          const worker = new Worker('worker.js', { type: 'module' });
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = () => reject(new Error('The worker did not start.'));
          worker.postMessage(job);
        }),
      { take: 10, ...job },
    );
  });
}

export const gzippedKilobytes = (file: string): number =>
  gzipSync(readFileSync(join(DIST, file)), { level: 9 }).length / 1000;

/** The files that the playground has received by the time its checker first answers. */
export function filesBeforeFirstAnswer(): Promise<string[]> {
  return withPage(DIST, async (page, url) => {
    await page.addInitScript(() => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector('#status.total')) return;
        observer.disconnect();
        performance.mark('answer', { detail: performance.getEntriesByType('resource').map(({ name }) => name) });
      });
      observer.observe(document, { childList: true, subtree: true });
    });
    await page.goto(url);
    const mark = await page.waitForFunction(
      () => (performance.getEntriesByName('answer')[0] as PerformanceMark)?.detail,
    );
    const received: string[] = [url, ...(await mark.jsonValue()), ...page.workers().map((worker) => worker.url())];
    return [...new Set(received.filter((it) => it.startsWith(url)).map((it) => it.slice(url.length) || 'index.html'))];
  });
}

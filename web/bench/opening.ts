// A first visit over a slow connection.

import { chromium } from '@playwright/test';
import { existsSync, readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { findBrowser, QUIET_CHROMIUM } from '../tests/support/browsers.ts';
import { DIST, serve, TYPES } from '../tests/support/server.ts';

/** 1.6 Mbit/s, and 150 ms for each request. */
const CONNECTION = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 100_000 };

/** Milliseconds from the start of the navigation. */
export interface Visit {
  values: number;
  live: number;
}

const compressed = new Map<string, Buffer>();

function serveGzipped({ url = '' }: IncomingMessage, response: ServerResponse): boolean {
  const file = join(DIST, url === '/' ? 'index.html' : url);
  if (!existsSync(file)) return false;
  if (!compressed.has(file)) compressed.set(file, gzipSync(readFileSync(file), { level: 9 }));
  response.writeHead(200, { 'content-type': TYPES[extname(file)], 'content-encoding': 'gzip' });
  response.end(compressed.get(file));
  return true;
}

/** Each visit has an empty cache. One more comes first, and is not counted: it warms the host and the browser. */
export async function firstVisits(count: number): Promise<Visit[]> {
  const host = await serve({ mount: '/', intercept: serveGzipped });
  const browser = await chromium.launch({ executablePath: findBrowser('chromium'), args: QUIET_CHROMIUM });
  const visits: Visit[] = [];
  try {
    while (visits.length <= count) {
      const page = await browser.newPage({ serviceWorkers: 'block' });
      const network = await page.context().newCDPSession(page);
      await network.send('Network.enable');
      await network.send('Network.emulateNetworkConditions', CONNECTION);
      await page.addInitScript(() => {
        const visit = (window.visit = {});
        new MutationObserver(() => {
          if (document.querySelector('.sw-cell')) visit.values ??= performance.now();
          if (document.querySelector('#status.total')) visit.live ??= performance.now();
        }).observe(document, { childList: true, subtree: true });
      });
      await page.goto(host.url);
      const visit = await page.waitForFunction(() => window.visit.live && window.visit, null, { polling: 250 });
      visits.push(await visit.jsonValue());
      await page.close();
    }
    return visits.slice(1);
  } finally {
    await browser.close();
    await host.close();
  }
}

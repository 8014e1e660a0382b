import { readFileSync } from 'node:fs';

const MANUAL = readFileSync(new URL('../../../docs/embedding.md', import.meta.url), 'utf8');

/** The Content-Security-Policy that docs/embedding.md calls enough. */
export const POLICY = /^Content-Security-Policy:([^`]+)/m.exec(MANUAL)[1].replace(/\s+/g, ' ');

export const policyFor = (scripts: string) => POLICY.replaceAll('https://example.org', new URL(scripts).origin);

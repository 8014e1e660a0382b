import { fileURLToPath } from 'node:url';

/** The absolute form of a path that is relative to web/. */
export const inWeb = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const BROWSERS = {
  chromium: { setting: 'SIZEWISE_CHROMIUM', commands: ['chromium', 'chromium-browser', 'google-chrome'] },
  firefox: { setting: 'SIZEWISE_FIREFOX', commands: ['firefox-esr', 'firefox'] },
};

export const QUIET_CHROMIUM = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'];

/** The browser's executable: from its setting, or else from PATH. */
export function findBrowser(name: keyof typeof BROWSERS) {
  const { setting, commands } = BROWSERS[name];
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found =
    process.env[setting] ?? commands.flatMap((command) => folders.map((f) => join(f, command))).find(existsSync);
  if (!found) throw new Error(`${commands[0]} is not on PATH. Install it, or set ${setting} to its path.`);
  return found;
}

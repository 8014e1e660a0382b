import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const BROWSERS = {
  chromium: {
    setting: 'SIZEWISE_CHROMIUM',
    // The shell has no windows to draw, and opens a page for less than half the work.
    commands: ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'],
    apps: ['Chromium.app/Contents/MacOS/Chromium', 'Google Chrome.app/Contents/MacOS/Google Chrome'],
  },
  firefox: {
    setting: 'SIZEWISE_FIREFOX',
    commands: ['firefox-esr', 'firefox'],
    apps: ['Firefox.app/Contents/MacOS/firefox'],
  },
};

export const QUIET_CHROMIUM = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'];

/** The browser's executable: from its setting, or else from PATH or the applications of macOS. */
export function findBrowser(name: keyof typeof BROWSERS, env = process.env) {
  const { setting, commands, apps } = BROWSERS[name];
  const within = (folders: string[]) => (file: string) => folders.map((folder) => join(folder, file));
  const onPath = commands.flatMap(within((env.PATH ?? '').split(delimiter)));
  const installed = apps.flatMap(within(['/Applications', join(env.HOME ?? homedir(), 'Applications')]));
  const found = env[setting] ?? [...onPath, ...installed].find(existsSync);
  if (!found) throw new Error(`${name} is not on PATH. Install it, or set ${setting} to its path.`);
  return found;
}

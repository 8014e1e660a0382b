import { browserStore } from './storage.ts';

export interface Settings {
  theme: 'system' | 'light' | 'dark';
  textSize: 'normal' | 'large' | 'projector';
  hints: boolean;
  /** Whether hints show every hidden argument. */
  argumentHints: boolean;
  /** The lessons whose exercise is solved. */
  solved: string[];
  lastLesson: string;
  /** When the browser was last asked to keep the drafts, in milliseconds since 1970. */
  persistenceAsked: number;
}

const KEY = 'sizewise.settings';
const DEFAULTS: Settings = {
  theme: 'system',
  textSize: 'normal',
  hints: true,
  argumentHints: false,
  solved: [],
  lastLesson: '',
  persistenceAsked: 0,
};

/** Changes that storage refused. They hold until the page is left. */
let unstored: Partial<Settings> = {};

export function settings(): Settings {
  const stored = browserStore.read(KEY) ?? {};
  const fitting = Object.entries(DEFAULTS).map(([name, fallback]) => [
    name,
    stored[name]?.constructor === fallback.constructor ? stored[name] : fallback,
  ]);
  return { ...(Object.fromEntries(fitting) as Settings), ...unstored };
}

export function changeSettings(changes: Partial<Settings>): void {
  unstored = { ...unstored, ...changes };
  if (browserStore.write(KEY, { version: 1, ...browserStore.read(KEY), ...unstored })) unstored = {};
  applyAppearance();
}

export function markSolved(lessons: string[]): void {
  changeSettings({ solved: [...new Set([...settings().solved, ...lessons])] });
}

export function applyAppearance(): void {
  const { theme, textSize } = settings();
  Object.assign(document.documentElement.dataset, { theme, textSize });
}

import type { Report } from '../checker/report.ts';
import { plural, show } from '../views/dom.ts';
import { mark } from '../views/marks.ts';
import { summary } from '../views/problems.ts';
import { byId } from './elements.ts';

/** A check shorter than this shows no progress, so that typing does not flicker. */
const SLOW_CHECK_MS = 400;
/** Results are spoken only after this long without a keystroke. */
const QUIET_MS = 1200;

/** How far the learner is with an exercise. */
export interface Progress {
  met: number;
  goals: number;
}

/** The one-line state of the check, for the eye and for screen readers. */
export class Status {
  private slowTimer: ReturnType<typeof setTimeout> | undefined;
  private speechTimer: ReturnType<typeof setTimeout> | undefined;
  private lastSpoken = '';
  private loaded = false;

  edited(): void {
    clearTimeout(this.speechTimer);
    byId('results').ariaBusy = 'true';
  }

  checking(): void {
    this.edited();
    this.slowTimer ??= setTimeout(() => {
      show(byId('status'), this.loaded ? 'Checking…' : 'Loading the checker…');
      byId('status').className = 'busy';
      byId('stop').hidden = !this.loaded;
    }, SLOW_CHECK_MS);
  }

  report(report: Report, progress?: Progress): void {
    this.loaded = true;
    const error = report.diagnostics.find(({ severity }) => severity === 'error');
    const first = error ?? report.diagnostics[0];
    const verdict = error ? 'rejected' : first ? 'assumed' : 'total';
    const text = progress ? `${progress.met} of ${plural(progress.goals, 'goal')} met` : summary(report);
    const sign = mark(verdict);
    sign.ariaHidden = 'true';
    // No tick while a goal is open.
    if (!first && progress && progress.met < progress.goals) this.settle('unsolved', text);
    else this.settle(verdict, sign, text);
    // A problem that has only moved to another line is not news.
    const news = `${text}. ${first?.message.replaceAll('`', '') ?? ''}`;
    this.speechTimer = setTimeout(() => {
      if (news !== this.lastSpoken) announce(first ? `${news} (line ${first.line})` : news.trim());
      this.lastSpoken = news;
    }, QUIET_MS);
  }

  failed(): void {
    this.settle('unchecked', 'Not checked');
    this.lastSpoken = '';
  }

  private settle(state: string, ...content: (Node | string)[]): void {
    clearTimeout(this.slowTimer);
    clearTimeout(this.speechTimer);
    this.slowTimer = undefined;
    show(byId('status'), ...content);
    byId('status').className = state;
    byId('stop').hidden = true;
    byId('results').ariaBusy = 'false';
  }
}

export function announce(text: string): void {
  byId('announcer').textContent = text;
}

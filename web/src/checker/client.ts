import { Connection } from './connection.ts';
import { CheckerFailure, isCramped } from './failure.ts';
import { isStackOverflow, overflowReport } from './overflow.ts';
import { needsRest, type Build, type Queries, type Request, type Utilities } from './protocol.ts';
import type { Options, Report } from './report.ts';
import { applyUpdate, type Update } from './update.ts';

export interface CheckerConfig {
  /** Starts `worker.ts`. Called again whenever a worker has to be replaced. */
  createWorker(): Worker | Promise<Worker>;
  load(): Promise<Build>;
  /** Gets the slower build that needs little of the engine's stack. It takes over once a text has needed it. */
  segmented?: () => Promise<WebAssembly.Module>;
  /** How long a request may take before the worker counts as stuck. Large sources get more. */
  patienceMs?: number;
}

const DEFAULT_PATIENCE_MS = 10_000;
const CHARACTERS_PER_EXTRA_MS = 100;

type Job = (connection: Promise<Connection>) => Promise<void>;

/**
 * One worker that serves any number of documents. They take turns, a request each. A request that crashes or
 * hangs the worker rejects with a `CheckerFailure`; the next request gets a new worker.
 */
export class Checker {
  /** The waiting jobs of each owner. The owner first in the map has the next turn. */
  private readonly queues = new Map<object, Job[]>();
  private running: object | null = null;
  private build: Build | null = null;
  private connection: Connection | null = null;
  private segmented: 'unasked' | 'missed' | 'running' = 'unasked';
  private sessions = 0;
  readonly patienceMs: number;

  constructor(private readonly config: CheckerConfig) {
    this.patienceMs = config.patienceMs ?? DEFAULT_PATIENCE_MS;
  }

  open(): CheckerDocument {
    return new CheckerDocument(this, this.sessions++);
  }

  /** Calls `explain`, `codes` or `decode`. */
  async call<M extends keyof Utilities>(
    method: M,
    ...args: Parameters<Utilities[M]>
  ): Promise<ReturnType<Utilities[M]>> {
    const request: Request = { kind: 'utility', method, args };
    await this.downloadFor(request);
    return this.schedule(this, (to) => to.send(request, this.patienceMs) as Promise<ReturnType<Utilities[M]>>);
  }

  /** Runs `work` on its owner's next turn, alone on a live worker. */
  schedule<T>(owner: object, work: (connection: Connection) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const queue = this.queues.get(owner) ?? [];
      queue.push((connection) => connection.then((to) => this.withRoom(to, work)).then(resolve, reject));
      this.queues.set(owner, queue);
      if (!this.running) void this.drain();
    });
  }

  /** What a request must wait for. It waits outside the queue, so that checks go on meanwhile. */
  downloadFor(request: Request): Promise<unknown> | undefined {
    return needsRest(request) ? this.build?.loadRest?.() : undefined;
  }

  /** Whether the worker is running a request of this owner. */
  isRunning(owner: object): boolean {
    return this.running === owner && this.connection?.alive === true;
  }

  /** Abandons the request that the worker is running, if it is this owner's. */
  interrupt(owner: object): void {
    if (this.isRunning(owner)) this.connection?.end(new CheckerFailure('stopped', 'Stopped.'));
  }

  private async withRoom<T>(connection: Connection, work: (connection: Connection) => Promise<T>): Promise<T> {
    try {
      return await work(connection);
    } catch (failure) {
      if (!isCramped(failure)) throw failure;
      return work(await this.connect());
    }
  }

  /** If the segmented build cannot be had, the first one's answer stands, and the next check that needs it tries again. */
  private async makeRoom({ kind }: Request): Promise<boolean> {
    if (this.segmented === 'running' || (this.segmented === 'missed' && kind !== 'check')) return false;
    const module = await this.config.segmented?.().catch(() => null);
    this.segmented = module ? 'running' : 'missed';
    if (module) this.build = { module };
    return !!module;
  }

  private async drain(): Promise<void> {
    // A failed load is shared by all that were waiting for it, and tried again by the next request after them.
    let connection = this.connect();
    for (const [owner, queue] of this.queues) {
      this.running = owner;
      if (this.connection) connection = this.connect();
      await queue.shift()?.(connection);
      // An entry put back goes last, where this loop meets it again.
      this.queues.delete(owner);
      if (queue.length > 0) this.queues.set(owner, queue);
    }
    this.running = null;
  }

  private async connect(): Promise<Connection> {
    if (this.connection?.alive) return this.connection;
    this.connection = null;
    this.build ??= await this.config.load();
    this.connection = await Connection.start(this.config.createWorker, this.build, (it) => this.makeRoom(it));
    return this.connection;
  }
}

interface Check {
  source: string;
  options: Options;
  /** The worker whose session holds this check. */
  doneBy?: Connection;
  /** The worker that gave out the handles which callers hold. */
  handlesFrom?: Connection;
  failed?: boolean;
}

/** A text with its own session. An answer that a newer `check` has made stale comes back as `null`. */
export class CheckerDocument {
  private latest: Check | null = null;
  /** The report of the last check that the worker did, stale or not. */
  private report: Report | null = null;

  constructor(
    private readonly checker: Checker,
    private readonly session: number,
  ) {}

  check(source: string, options: Options = {}): Promise<Report | null> {
    const check: Check = { source, options };
    this.latest = check;
    return this.unlessStale(check, (connection) => {
      check.handlesFrom = connection;
      return this.run(check, connection);
    });
  }

  /** Asks about the latest check, once that is done. Gives `null` if it failed. */
  async ask<M extends keyof Queries>(
    method: M,
    ...args: Parameters<Queries[M]>
  ): Promise<ReturnType<Queries[M]> | null> {
    const check = this.latest;
    if (!check) return null;
    const request: Request = { kind: 'query', session: this.session, method, args };
    const download = this.checker.downloadFor(request);
    if (download) await download;
    return this.unlessStale(check, async (connection) => {
      if (check.failed) return null;
      if (method === 'resume' && check.handlesFrom !== connection) {
        throw new CheckerFailure('crashed', 'The checker was restarted, so this value cannot go on. Check again.');
      }
      if (check.doneBy !== connection) await this.run(check, connection);
      return (await connection.send(request, this.patienceFor(check))) as ReturnType<Queries[M]>;
    });
  }

  /**
   * The second pass after a check with `certify: false`: the latest report again, with what the kernel found. Later
   * reports keep that for the declarations that an edit leaves alone. Gives `null` if the check failed or is stale.
   */
  async certify(): Promise<Report | null> {
    const check = this.latest;
    const found = await this.ask('certify');
    if (!found || !this.report || this.latest !== check) return null;
    const definitions = this.report.definitions.map((definition, at) =>
      definition.verdict !== 'total' || definition.certified || definition.uncertified
        ? definition
        : { ...definition, ...found[at] },
    );
    this.report = { ...this.report, definitions };
    return this.report;
  }

  /** Abandons this document's running request, which rejects as `stopped`. */
  stop(): void {
    this.checker.interrupt(this);
  }

  /** Frees the session. A later `check` starts a new one. */
  close(): void {
    if (!this.latest) return;
    this.latest = null;
    this.report = null;
    const request: Request = { kind: 'close', session: this.session };
    // A worker that fails takes the session with it.
    this.checker.schedule(this, (connection) => connection.send(request, this.checker.patienceMs)).catch(() => {});
  }

  private async run(check: Check, connection: Connection): Promise<Report> {
    const request: Request = { kind: 'check', session: this.session, source: check.source, options: check.options };
    try {
      const update = (await connection.send(request, this.patienceFor(check))) as Update;
      check.doneBy = connection;
      this.report = applyUpdate(this.report, update);
      return this.report;
    } catch (failure) {
      check.failed = !isCramped(failure);
      if (failure instanceof CheckerFailure && isStackOverflow(failure.cause)) return overflowReport();
      throw failure;
    }
  }

  private async unlessStale<T>(check: Check, work: (connection: Connection) => Promise<T>): Promise<T | null> {
    const current = (): boolean => this.latest === check;
    try {
      const answer = await this.checker.schedule(this, async (connection) => (current() ? work(connection) : null));
      return current() ? answer : null;
    } catch (failure) {
      if (current()) throw failure;
      return null;
    }
  }

  private patienceFor({ source, options }: Check): number {
    const length = (options.preludes ?? []).reduce((sum, prelude) => sum + prelude.length, source.length);
    return this.checker.patienceMs + length / CHARACTERS_PER_EXTRA_MS;
  }
}

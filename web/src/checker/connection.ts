import { CheckerFailure, messageOf } from './failure.ts';
import { cannotLoad } from './load.ts';
import { needsRest, type Build, type Reply, type Request } from './protocol.ts';

const START_PATIENCE_MS = 60_000;

/** Called for a request that ran out of stack. Tells whether a new worker would have more. */
type MakeRoom = (request: Request) => Promise<boolean>;

/** One worker's life: it takes one request at a time, and its first failure ends it. */
export class Connection {
  private waiting: { resolve(reply: Reply): void; reject(failure: CheckerFailure): void } | null = null;
  private failure: CheckerFailure | null = null;

  private constructor(
    private readonly worker: Worker,
    private loadRest: Build['loadRest'],
    private readonly makeRoom: MakeRoom,
  ) {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.waiting?.resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.crashed(event.message || 'its script could not be fetched, or was blocked');
    };
  }

  static async start(
    createWorker: () => Worker | Promise<Worker>,
    { module, loadRest }: Build,
    makeRoom: MakeRoom,
  ): Promise<Connection> {
    try {
      const connection = new Connection(await createWorker(), loadRest, makeRoom);
      await connection.send({ kind: 'start', module }, START_PATIENCE_MS);
      return connection;
    } catch (error) {
      const cause = error instanceof CheckerFailure && error.cause ? error.cause : error;
      throw cannotLoad(`its worker did not start (${messageOf(cause)})`);
    }
  }

  get alive(): boolean {
    return this.failure === null;
  }

  async send(request: Request, patienceMs: number): Promise<unknown> {
    if (this.loadRest && needsRest(request)) {
      await this.send({ kind: 'rest', module: await this.loadRest() }, START_PATIENCE_MS);
      this.loadRest = undefined;
    }
    const reply = await this.exchange(request, patienceMs);
    if (reply.cramped && (await this.makeRoom(request))) {
      this.end(new CheckerFailure('cramped', "This browser's stack is too small for the text."));
    } else if ('crash' in reply) {
      this.crashed(reply.crash);
    } else if (this.alive) {
      return reply.value;
    }
    throw this.failure;
  }

  end(failure: CheckerFailure): void {
    this.failure ??= failure;
    this.worker.terminate();
    this.waiting?.reject(failure);
  }

  private async exchange(request: Request, patienceMs: number): Promise<Reply> {
    if (this.failure) throw this.failure;
    const timer = setTimeout(() => this.stuck(patienceMs), patienceMs);
    try {
      return await new Promise((resolve, reject) => {
        this.waiting = { resolve, reject };
        this.worker.postMessage(request);
      });
    } finally {
      clearTimeout(timer);
      this.waiting = null;
    }
  }

  private stuck(patienceMs: number): void {
    const cause = `no answer in ${Math.round(patienceMs / 1000)} seconds`;
    this.restart('stuck', `The checker gave ${cause}`, cause);
  }

  private crashed(cause: string): void {
    this.restart('crashed', `The checker crashed (${cause})`, cause);
  }

  private restart(kind: 'stuck' | 'crashed', what: string, cause: string): void {
    const failure = new CheckerFailure(kind, `${what} and was restarted. Your text is untouched.`);
    this.end(Object.assign(failure, { cause }));
  }
}

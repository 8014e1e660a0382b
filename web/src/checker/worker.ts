// Runs the wasm checker off the main thread, with one session for each document.

import init, { codes, decode, explain, mark, Session, takeCramped } from '../../generated/sizewise.js';
import { isStackOverflow } from './overflow.ts';
import type { Reply, Request } from './protocol.ts';

const sessions = new Map<number, Session>();
const utilities = { codes, decode, explain, mark };
let first: unknown;

self.onmessage = async ({ data }: MessageEvent<Request>): Promise<void> => {
  let reply: Reply;
  try {
    reply = { value: await answer(data), cramped: takeCramped() };
  } catch (error) {
    reply = { crash: String(error), cramped: isStackOverflow(error) };
  }
  self.postMessage(reply);
};

async function answer(request: Request): Promise<unknown> {
  switch (request.kind) {
    case 'start':
      first = await init({ module_or_path: request.module });
      return null;
    case 'rest':
      await WebAssembly.instantiate(request.module, { first: first as WebAssembly.ModuleImports });
      return null;
    case 'check':
      return sessionFor(request.session).update(request.source, request.options);
    case 'query': {
      const session = sessionFor(request.session);
      return Reflect.apply(session[request.method], session, request.args);
    }
    case 'close':
      sessions.get(request.session)?.free();
      return sessions.delete(request.session);
    case 'utility':
      return Reflect.apply(utilities[request.method], undefined, request.args);
  }
}

function sessionFor(id: number): Session {
  const session = sessions.get(id) ?? new Session();
  sessions.set(id, session);
  return session;
}

import type { Signature, Transfer } from './signature.js';

const inPipe = { root: 0, path: ['element'] } as const;
const sent: readonly Transfer[] = [{ from: { root: 1, path: [] }, to: inPipe }];
const received: readonly Transfer[] = [{ from: inPipe, to: { root: 'result', path: [] } }];

/**
 * The built-ins on tasks and pipes. One that waits fails if no task can ever go on. A program ends
 * when its entry has, and every other task has ended, been stopped or waits for good.
 */
export const taskBuiltins = {
  /** `(capacity)`: below 1, the pipe holds back a sender only as long as another task can run. */
  newPipe: { params: ['read'], effects: ['io'] },
  /** `(pipe, value)`: waits for room. */
  send: { params: ['read', 'kept'], effects: ['io', 'throws'], transfers: sent },
  /** The same without waiting. It says whether there was room. */
  trySend: { params: ['read', 'kept'], effects: ['io'], transfers: sent },
  /** Waits for the oldest value. */
  receive: { params: ['read'], effects: ['io', 'throws'], transfers: received },
  /**
   * `(nanoseconds, ...pipes)`: the position, from 1, of the first pipe to have a value, which is set
   * aside for `collect`. It gives 0 when the time is up, and a negative time never is.
   */
  awaitAny: { params: ['read'], rest: 'read', effects: ['io', 'throws'] },
  collect: { params: ['read'], effects: ['io'], transfers: received },
  /** `(pipe, name)`: false if a pipe of its type has that name already. */
  namePipe: { params: ['read', 'read'], effects: ['io'] },
  /** `(name)`: the pipe of that name and of the result's type, as an option. */
  pipeNamed: { params: ['read'], effects: ['io'] },
  /**
   * `(number)`, as the first statement of a function with no result and no `mutable` parameter. A
   * call returns at once, and the rest of the body runs as a task with that number, from `tick`.
   */
  detach: { params: ['read'], effects: ['io', 'throws'] },
  /** `(number)`: that task does no more input or output. */
  stopTask: { params: ['read'], effects: ['io'] },
  /**
   * As the first statement of a function. Each later one but a last `return` is a call, or a `let`
   * of one, and no two name one parameter. They run side by side, and all end before the `return`.
   */
  fork: { params: [], effects: ['io', 'throws'] },
} as const satisfies Record<string, Signature>;

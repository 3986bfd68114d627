// What the soak plays its cells to. Either interrupts a cell that is still running after a moment.
import { Worker } from 'node:worker_threads';
import { exposeCollector } from '../../kernel/hosts/collector';
import { TestKernel } from '../kernel/client';
import { memoryHost } from '../support/engine';

export const MEMORY_MB = 256;
const HANG_MS = 20_000;

export interface Outcome {
  ename?: string;
  evalue?: string;
  traceback?: string[];
  result?: string;
}

export interface Target {
  execute(code: string, patienceMs: number): Promise<Outcome>;
  ask(code: string, cursor: number): Promise<Outcome>;
  megabytes(): number;
  stop(): Promise<unknown>;
}

export async function realKernel(): Promise<Target> {
  const kernel = await TestKernel.start({}, ['--memory-mb', `${MEMORY_MB}`]);
  return {
    async execute(code, patienceMs) {
      kernel.messages.length = 0;
      const timer = setInterval(() => kernel.send('interrupt_request', {}, 'control'), patienceMs);
      const { reply, result } = await kernel
        .execute(code, { stop_on_error: false })
        .finally(() => clearInterval(timer));
      return { ...reply, result };
    },
    async ask(code, cursor) {
      kernel.log = '';
      for (const type of ['complete', 'inspect', 'is_complete'])
        await kernel.request(`${type}_request`, { code, cursor_pos: cursor });
      return kernel.log ? { ename: 'InternalError', evalue: kernel.log } : {};
    },
    megabytes: () => kernel.residentMegabytes(),
    stop: () => kernel.stop(),
  };
}

/** Element 0 is the interrupt flag, 1 the milliseconds left until it is set, and 2 the length of the cell's text. */
const WATCHDOG = `
  const { clock, text } = require('node:worker_threads').workerData;
  setInterval(() => {
    const left = Atomics.sub(clock, 1, 10);
    if (left < 0) Atomics.store(clock, 0, 1);
    if (left > -${HANG_MS}) return;
    require('node:fs').writeSync(2, 'This cell does not obey interrupts:\\n' + Buffer.from(text.slice(0, clock[2])) + '\\n');
    process.kill(process.pid, 'SIGKILL');
  }, 10);`;

/** The engine in this thread, with pretend files and sleeps. Its memory is the JavaScript heap after a collection. */
export function bareEngine(): Target {
  const clock = new Int32Array(new SharedArrayBuffer(12));
  const text = Buffer.from(new SharedArrayBuffer(1 << 16));
  const watchdog = new Worker(WATCHDOG, { eval: true, workerData: { clock, text } });
  const host = { ...memoryHost(), interruptFlag: clock, write() {}, display() {} };
  const session = require('../../dist').createSession(host, { memoryLimitBytes: MEMORY_MB * 2 ** 20 });
  const watched = async (code, patienceMs, run) => {
    clock.set([patienceMs, text.write(code)], 1);
    clock[0] = 0;
    try {
      return run();
    } catch (error) {
      return { ename: 'InternalError', evalue: error.message, traceback: error.stack.split('\n') };
    }
  };
  const collect = exposeCollector();
  return {
    execute: (code, patienceMs) =>
      watched(code, patienceMs, () => {
        const outcome = session.execute(code);
        const late = session.runPendingWork();
        return late?.ename === 'InternalError' ? late : { ...outcome, result: outcome.result?.['text/plain'] };
      }),
    ask: (code, cursor) =>
      watched(code, HANG_MS, () => {
        session.complete(code, cursor);
        session.inspect(code, cursor);
        session.isComplete(code.slice(0, cursor));
        return {};
      }),
    megabytes: () => (collect(), process.memoryUsage().heapUsed / 2 ** 20),
    stop: () => watchdog.terminate(),
  };
}

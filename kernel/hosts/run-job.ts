// The worker's end of `run`, `check` and `test`.
import { runProgram, type Host } from '../../src/index';
import { plainTextOf } from '../plain-text';
import type { ProgramJob } from '../thread/messages';
import { Signals } from '../thread/signals';
import { nodeHost, withForwardSlashes } from './node-host';
import { StandardStreams } from './standard-streams';

/** Returns the exit status. */
export function runJob(job: ProgramJob): number {
  const signals = new Signals(job.signals);
  const streams = new StandardStreams(signals);
  const host: Host = {
    ...nodeHost(signals),
    write: (stream, text) => streams.write(stream, text),
    display: (bundle) => streams.write('stdout', `${plainTextOf(bundle)}\n`),
    readInput: () => streams.readLine(),
    sleep(milliseconds) {
      streams.flush();
      signals.sleep(milliseconds);
    },
  };
  try {
    return runProgram(host, job.files.map(withForwardSlashes), job.options) & 0xff;
  } finally {
    streams.flush();
  }
}

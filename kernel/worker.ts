// The entry of the bundle that holds the engine. worker-loader.ts loads it and calls `work`.
import { runJob } from './hosts/run-job';
import { serveSession } from './hosts/serve-session';
import type { Job } from './thread/messages';

/** `warmedUp` is called when user code has run, so that V8 has compiled the engine's usual paths. */
export function work(job: Job, warmedUp: () => void): void {
  if (job.kind === 'session') return serveSession(job, warmedUp);
  process.exitCode = runJob(job);
  if (job.options.mode !== 'check' && process.exitCode === 0) warmedUp();
}

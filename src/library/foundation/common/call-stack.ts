import type { Frame } from '../../../machine/stack-map';
import type { Runtime } from '../../../runtime/runtime';

const NO_ADDRESS = `0x${'0'.repeat(16)}`;

/** In the columns of `backtrace_symbols`, which programs cut up to learn who called them. */
export function symbolsOf(rt: Runtime, frames: readonly Frame[]): string[] {
  return frames.map(({ name, file, line = 0 }, index) => {
    const image = file === undefined ? 'Foundation' : rt.settings.processArguments[0];
    return `${`${index}`.padEnd(3)} ${image.padEnd(35)} ${NO_ADDRESS} ${name} + ${line}`;
  });
}

// The frame around every loop's rounds.
//
// V8 optimizes a long loop while it runs, and then knows nothing of the values that its variables came in with. It
// keeps them boxed, and allocates for each new `double`. So an outermost loop says now and then what its numbers are.
import type { Emitter } from './emitter';
import { hinted } from './representation';
import type { Line } from './script';
import { ROUNDS_PER_TICK } from './support';

const TICK = `rounds=${ROUNDS_PER_TICK};tick();`;

/** What a loop does each round, so that it can be interrupted. */
export function pollText(f: Emitter, whenDue = TICK): string {
  f.needs.poll = true;
  f.declarations.set('rounds', `${ROUNDS_PER_TICK}`);
  return `if(--rounds<0){${whenDue}}`;
}

/** Repeats what `writeRound` emits, until that leaves the label. */
export function emitRounds(f: Emitter, label: string, writeRound: () => void): void {
  const [earlierLoops, earlierVariables] = [f.loopCount++, f.declarations.size];
  f.loopDepth++;
  const opening = f.line(`${label}:for(;;){`);
  const [, round] = f.capture(writeRound);
  const isOutermost = f.loopDepth === 1;
  // A loop without an inner one becomes the inner one, in stretches, so that it starts from known numbers.
  const isStretched = isOutermost && f.loopCount === earlierLoops + 1;
  const hints = isOutermost ? hintsFor(f, round, earlierVariables) : '';
  f.emitLines([{ ...opening, text: `${opening.text}${hints}${isStretched ? 'for(;;){' : ''}` }]);
  f.emitLines(round);
  f.emit(isStretched ? `${pollText(f, 'break;')}}${TICK}}` : `${pollText(f)}}`);
  f.loopDepth--;
}

/** For the numbers that these lines use, among the first `count` variables. */
function hintsFor(f: Emitter, lines: readonly Line[], count: number): string {
  const names = new Set(lines.flatMap(({ text }) => text.match(/\bv\d+\b/g) ?? []));
  const hint = (name: string): string => {
    const kind = Number(name.slice(1)) < count ? f.numberKinds.get(name) : undefined;
    if (kind === undefined) return '';
    // V8 leaves out a call that it has never seen made, and with it the chance of a bigint.
    const isWide = kind === 'i64' || kind === 'u64' || kind === 'pointer';
    return `${name}=${isWide ? `typeof ${name}==="number"?+${name}:canonical(${name})` : hinted(name, kind)};`;
  };
  return [...names].map(hint).join('');
}

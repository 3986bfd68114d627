import type { DiagnosticSink } from '../diagnostics';
import { SourceFile } from '../source';
import type { Token } from '../token';
import type { MacroScope } from './macro-scope';
import type { Macro } from './macros';

/** The pragmas that bear on declarations, as they stand from one token of the output on. */
export interface PragmaState {
  fromToken: number;
  assumeNonnull: boolean;
  pack?: number;
}

/** Acts on pragmas. Unknown ones, `#pragma mark` among them, are ignored. */
export class Pragmas {
  readonly states: PragmaState[] = [{ fromToken: 0, assumeNonnull: false }];
  private auditStart: Token | undefined;
  private readonly pushedPacks: (number | undefined)[] = [];
  private readonly pushedMacros: { name: string; macro: Macro | undefined }[] = [];

  constructor(
    private readonly macros: MacroScope,
    private readonly sink: DiagnosticSink,
    private readonly isFile: boolean,
  ) {}

  /** `parts` are the texts of the pragma's tokens, and `fromToken` is the length of the output so far. */
  apply(site: Token, parts: string[], fromToken: number): void {
    const [first, second, third] = parts;
    const state = this.states[this.states.length - 1];
    if (first === 'pack') this.states.push({ ...state, fromToken, pack: this.pack(site, parts, state.pack) });
    else if (first === 'push_macro' || first === 'pop_macro') this.saveOrRestoreMacro(first, third?.slice(1, -1));
    else if (first === 'message') this.sink.warning(site, messageOf(parts), '-W#pragma-messages');
    else if (first !== 'clang' && first !== 'GCC') return;
    else if (second === 'assume_nonnull')
      this.assumeNonnull(site, { ...state, fromToken, assumeNonnull: third === 'begin' });
    else if (second === 'diagnostic') this.diagnostic(site, third, messageOf(parts));
    else if (second === 'warning') this.sink.warning(site, messageOf(parts), '-W#pragma-messages');
    else if (second === 'error') this.sink.error(site, messageOf(parts));
  }

  private assumeNonnull(site: Token, state: PragmaState): void {
    // A region may begin in an earlier cell.
    if (!state.assumeNonnull && !this.auditStart && this.isFile)
      this.sink.error(site, "not currently inside '#pragma clang assume_nonnull'");
    this.auditStart = state.assumeNonnull ? site : undefined;
    this.states.push(state);
  }

  /** Call it at the end of each file. */
  endFile(file: SourceFile): void {
    if (!this.isFile || this.auditStart?.file !== file) return;
    this.sink.error(
      this.auditStart,
      "'#pragma clang assume_nonnull' was not ended within this file; add NS_ASSUME_NONNULL_END",
    );
    this.auditStart = undefined;
  }

  private diagnostic(site: Token, action: string, flag: string): void {
    const complain = (text: string): void => this.sink.warning(site, `pragma diagnostic ${text}`, '-Wunknown-pragmas');
    if (action === 'push') this.sink.push();
    else if (action === 'pop') {
      // A macro that pushes and pops around its argument must cover the whole invocation.
      if (!this.sink.pop({ file: site.file, offset: site.end })) complain('pop could not pop, no matching push');
    } else if (action !== 'ignored' && action !== 'warning' && action !== 'error' && action !== 'fatal') {
      complain("expected 'error', 'warning', 'ignored', 'fatal', 'push', or 'pop'");
    } else if (!flag.startsWith('-W')) complain('expected option name (e.g. "-Wundef")');
    else this.sink.setLevel(site, flag, action === 'fatal' ? 'error' : action);
  }

  private pack(site: Token, parts: string[], current: number | undefined): number | undefined {
    const numbers = parts.map((part) => Number(this.macros.find(part)?.body[0]?.text ?? part));
    const alignment = numbers.find((number) => !Number.isNaN(number));
    if (alignment !== undefined && ![0, 1, 2, 4, 8, 16].includes(alignment)) {
      this.sink.warning(site, "expected #pragma pack parameter to be '1', '2', '4', '8', or '16'", '-Wignored-pragmas');
      return current;
    }
    if (parts[2] === 'push') this.pushedPacks.push(current);
    const otherwise = parts[2] === 'pop' ? this.pushedPacks.pop() : parts[2] === ')' ? undefined : current;
    return (alignment ?? otherwise) || undefined;
  }

  private saveOrRestoreMacro(action: string, name = ''): void {
    if (action === 'push_macro') {
      this.pushedMacros.push({ name, macro: this.macros.find(name) });
      return;
    }
    const index = this.pushedMacros.findLastIndex((saved) => saved.name === name);
    if (index >= 0) this.macros.changes.set(name, this.pushedMacros.splice(index, 1)[0].macro);
  }
}

function messageOf(parts: string[]): string {
  return parts.map((part) => (part.startsWith('"') ? part.slice(1, -1) : '')).join('');
}

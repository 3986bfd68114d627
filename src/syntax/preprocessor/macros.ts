import type { DiagnosticSink } from '../diagnostics';
import type { MacroOrigin } from '../source';
import { spell, type Token } from '../token';

export interface Macro {
  name: Token;
  origin: MacroOrigin;
  /** Absent for an object-like macro. The last one takes the remaining arguments if the macro is variadic. */
  parameters?: string[];
  variadic: boolean;
  body: Token[];
}

/** What one parse defined; `undefined` records an `#undef`. */
export type MacroChanges = ReadonlyMap<string, Macro | undefined>;

/** The macros that last across cells. */
export class MacroTable {
  private readonly macros = new Map<string, Macro | undefined>();

  commit(changes: MacroChanges): void {
    for (const [name, macro] of changes) this.macros.set(name, macro);
  }

  /** Whether a cell has defined this name or undefined it. */
  mentions(name: string): boolean {
    return this.macros.has(name);
  }

  get(name: string): Macro | undefined {
    return this.macros.get(name);
  }

  /** The macros in force, oldest first. */
  all(): Macro[] {
    return [...this.macros.values()].filter((macro) => macro !== undefined);
  }
}

/** The macro as a `#define` line. */
export function macroDefinitionText({ name, parameters, variadic, body }: Macro): string {
  const list = parameters && `(${parameters.join(', ')}${variadic ? '...' : ''})`.replace('__VA_ARGS__', '');
  return `#define ${name.text}${list ?? ''} ${spell(body)}`.trimEnd();
}

/** Reads the tokens after `#define`; the first is an identifier. */
export function parseMacro(tokens: Token[], origin: MacroOrigin, sink: DiagnosticSink): Macro | undefined {
  const macro: Macro = { name: tokens[0], origin, variadic: false, body: tokens.slice(1) };
  const refuse = (token: Token | undefined, text: string): undefined => void sink.error(token ?? macro.name, text);

  if (tokens[1]?.text === '(' && !tokens[1].spaceBefore) {
    const parameters: string[] = [];
    let at = 2;
    while (tokens[at]?.text !== ')') {
      if (at >= tokens.length || macro.variadic) return refuse(tokens[at], "missing ')' in macro parameter list");
      if (parameters.length > 0 && tokens[at++].text !== ',')
        return refuse(tokens[at - 1], 'expected comma in macro parameter list');
      const name = tokens[at]?.kind === 'identifier' ? tokens[at++].text : undefined;
      macro.variadic = tokens[at]?.text === '...';
      if (macro.variadic) at++;
      else if (name === undefined) return refuse(tokens[at], 'invalid token in macro parameter list');
      if (name && parameters.includes(name)) return refuse(tokens[at - 1], `duplicate macro parameter name '${name}'`);
      parameters.push(name ?? '__VA_ARGS__');
    }
    macro.parameters = parameters;
    macro.body = tokens.slice(at + 1);
    const stray = macro.body.find(
      (token, index) => token.text === '#' && !parameters.includes(macro.body[index + 1]?.text),
    );
    if (stray) return refuse(stray, "'#' is not followed by a macro parameter");
  }
  const atEdge = [macro.body.at(0), macro.body.at(-1)].find((token) => token?.text === '##');
  return atEdge ? refuse(atEdge, "'##' cannot appear at either end of a macro expansion") : macro;
}

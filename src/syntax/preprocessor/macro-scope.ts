/* Which macro a name means: this text's own, then an earlier cell's, then the SDK's or the library's. */
import type { ParseOptions } from '../environment';
import { lex } from '../lexer';
import { lineOf, SourceFile } from '../source';
import type { Token } from '../token';
import type { MacroSource } from './expander';
import { FEATURE_QUERIES } from './features';
import { macroDefinitionText, parseMacro, type Macro } from './macros';
import { isReservedMacro, sdkMacro } from './sdk-macros';
import { words } from '../../support/words';

const DYNAMIC_MACROS = words(
  '__LINE__ __FILE__ __FILE_NAME__ __BASE_FILE__ __COUNTER__ __DATE__ __TIME__ __TIMESTAMP__',
);
/** The macros that programs often define, although Foundation has. */
const FOUNDATION_MACROS = words('MIN MAX ABS YES NO');

/** Identifies a place in a way that holds when the file is read again. */
export function siteKey({ file, offset }: Token): string {
  return `${offset}:${file.name}`;
}

export class MacroScope implements MacroSource {
  readonly changes = new Map<string, Macro | undefined>();
  /** Built-in macros looked up so far, with the misses. */
  private readonly builtIn = new Map<string, Macro | undefined>();
  private readonly presumed = new Map<SourceFile, { lineShift: number; name?: string }>();
  private counter = 0;

  constructor(
    private readonly mainFile: SourceFile,
    private readonly options: ParseOptions,
    /** Where the user declares a name that is also a built-in macro. From there on it is no macro. */
    private readonly declarationSites: ReadonlySet<string>,
  ) {}

  macroFor(name: Token): Macro | undefined {
    const macro = this.find(name.text);
    if (macro?.origin !== 'sdk' || !this.isDeclarationSite(name)) return macro;
    this.builtIn.set(name.text, undefined);
    return undefined;
  }

  find(name: string): Macro | undefined {
    if (this.changes.has(name)) return this.changes.get(name);
    if (this.options.macros?.mentions(name)) return this.options.macros.get(name);
    if (!this.builtIn.has(name)) this.builtIn.set(name, this.loadBuiltIn(name));
    return this.builtIn.get(name);
  }

  isDefined(name: Token): boolean {
    const macro = this.find(name.text);
    if (!macro) return DYNAMIC_MACROS.has(name.text) || FEATURE_QUERIES.has(name.text);
    // A header that is imported again must not be hidden by the guard that it left in an earlier cell.
    return !(this.isFromEarlierCell(macro) && macro.name.file.name === name.file.name && name.file !== this.mainFile);
  }

  isFromEarlierCell(macro: Macro): boolean {
    return macro.origin === 'user' && !this.changes.has(macro.name.text);
  }

  /** Whether this is a built-in macro whose name the user may take for something else. */
  yieldsToUser(name: string): boolean {
    return this.builtIn.get(name) !== undefined && this.find(name)?.origin === 'sdk' && !isReservedMacro(name);
  }

  /** Whether the parser has already found that the user declares a name here. */
  isDeclarationSite(token: Token): boolean {
    return this.declarationSites.size > 0 && this.declarationSites.has(siteKey(token));
  }

  define(macro: Macro, hasFoundation: boolean): void {
    const { name } = macro;
    const previous = this.changes.get(name.text);
    if (previous && macroDefinitionText(previous) !== macroDefinitionText(macro)) {
      const notes = [{ text: 'previous definition is here', location: previous.name }];
      this.options.sink.warning(name, `'${name.text}' macro redefined`, '-Wmacro-redefined', { notes });
    }
    if (hasFoundation && !this.changes.has(name.text) && FOUNDATION_MACROS.has(name.text)) {
      this.options.sink.warning(name, `'${name.text}' macro redefined`, '-Wmacro-redefined');
    }
    this.changes.set(name.text, macro);
  }

  /** `#line` changes `__LINE__` and `__FILE__`. Diagnostics keep the true place, which is the one the user can find. */
  presumeNextLine(directive: Token, line: number, name: string | undefined): void {
    name ??= this.presumed.get(directive.file)?.name;
    this.presumed.set(directive.file, { lineShift: line - lineOf(directive) - 1, name });
  }

  dynamicValue(name: Token): Token | undefined {
    if (!DYNAMIC_MACROS.has(name.text)) return undefined;
    const value = this.valueOf(name);
    if (typeof value === 'number') return name.derive('number', String(value));
    return name.derive('string', `"${value.replace(/["\\]/g, '\\$&')}"`);
  }

  private valueOf(name: Token): string | number {
    const presumed = this.presumed.get(name.file);
    const path = presumed?.name ?? name.file.name;
    switch (name.text) {
      case '__LINE__':
        return lineOf(name) + (presumed?.lineShift ?? 0);
      case '__COUNTER__':
        return this.counter++;
      case '__FILE__':
        return path;
      case '__FILE_NAME__':
        return path.replace(/.*[/\\]/, '');
      case '__BASE_FILE__':
        return this.mainFile.name;
      case '__DATE__':
        return new Date().toDateString().slice(4).replace(' 0', '  ');
      case '__TIMESTAMP__': {
        const now = new Date();
        return `${now.toDateString().slice(0, 10).replace(' 0', '  ')} ${now.toTimeString().slice(0, 8)} ${now.getFullYear()}`;
      }
      default:
        return new Date().toTimeString().slice(0, 8);
    }
  }

  private loadBuiltIn(name: string): Macro | undefined {
    const { environment, mode, sink } = this.options;
    if (name.startsWith('__OBJC') && this.mainFile.name.endsWith('.c')) return undefined;
    const definition = sdkMacro(name) ?? environment.libraryMacro?.(name);
    if (definition === undefined) return undefined;
    if (mode !== 'library' && !isReservedMacro(name) && environment.isUserName?.(name)) return undefined;
    return parseMacro(lex(new SourceFile('<built-in>', definition)).slice(0, -1), 'sdk', sink);
  }
}

import type { Host } from '../host';
import { libraryDeclarations, LinkedLibrary } from '../library';
import { Runtime } from '../runtime/runtime';
import { Compiler } from '../semantics';
import { formatDiagnostic, type Diagnostic } from '../syntax';
import { SourceFiles } from './source-files';

/** A compiler and a runtime that share one library. */
export class Engine {
  readonly sources: SourceFiles;
  readonly compiler: Compiler;
  private madeRuntime: Runtime | undefined;

  constructor(
    readonly host: Host,
    private readonly memoryLimit?: number,
  ) {
    this.sources = new SourceFiles(host);
    this.compiler = new Compiler(libraryDeclarations, (name, includer) => this.sources.readHeader(name, includer));
  }

  /** Made on first use, since `check` needs none. */
  get runtime(): Runtime {
    const makeLibrary = (runtime: Runtime): LinkedLibrary => new LinkedLibrary(runtime, libraryDeclarations, this.compiler.typing);
    return (this.madeRuntime ??= new Runtime(this.host, makeLibrary, this.memoryLimit));
  }

  report(diagnostics: readonly Diagnostic[]): void {
    if (diagnostics.length > 0) this.host.write('stderr', `${formatDiagnostics(diagnostics).join('\n')}\n`);
  }
}

const MOST_DIAGNOSTICS = 200;

export function formatDiagnostics(diagnostics: readonly Diagnostic[]): string[] {
  const shown = diagnostics.slice(0, MOST_DIAGNOSTICS).map(formatDiagnostic);
  const more = diagnostics.length - shown.length;
  return more > 0 ? [...shown, `… and ${more} more`] : shown;
}

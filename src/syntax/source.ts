/** A file's or a cell's text. Line endings become `\n`, so offsets refer to `text`, not to the constructor's input. */
export class SourceFile {
  readonly text: string;
  private lineStarts: number[] | undefined;

  constructor(
    readonly name: string,
    text: string,
  ) {
    const withoutMark = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
    this.text = withoutMark.includes('\r') ? withoutMark.replace(/\r\n?/g, '\n') : withoutMark;
  }

  /** The line of an offset, counted from 1. */
  lineAt(offset: number): number {
    const starts = this.starts();
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /** The column of an offset, counted from 1. */
  columnAt(offset: number): number {
    return offset - this.starts()[this.lineAt(offset) - 1] + 1;
  }

  /** The text of a line, without its newline. */
  lineText(line: number): string {
    const starts = this.starts();
    return this.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined);
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) {
        this.lineStarts.push(at + 1);
      }
    }
    return this.lineStarts;
  }
}

/** Who defined the macro whose body supplied a token. */
export type MacroOrigin = 'user' | 'sdk';

/**
 * A place in a file. Text from a macro's body stands at the outermost expansion site and has `macro` set.
 * A macro's arguments keep the place where the user wrote them.
 */
export interface Location {
  readonly file: SourceFile;
  readonly offset: number;
  readonly macro?: MacroOrigin | undefined;
  /** The name of the outermost macro, such as `nil` or `NSAssert`, when `macro` is set. */
  readonly macroName?: string | undefined;
}

/** A stretch of a file; `end` is exclusive. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export function lineOf(location: Location): number {
  return location.file.lineAt(location.offset);
}

export function columnOf(location: Location): number {
  return location.file.columnAt(location.offset);
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}

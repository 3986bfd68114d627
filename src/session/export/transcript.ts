import type { SourceFile } from '../../syntax';

export interface TranscriptEntry {
  readonly source: SourceFile;
  readonly arc: boolean;
  /** Which cell of the notebook it was, when the front end says. */
  readonly cellId: string | undefined;
  readonly count: number;
  /** Its statements ran to their end. */
  completed: boolean;
}

/** The code that has compiled so far, as text. `%export` compiles it again, so that no tree has to be kept. */
export class Transcript {
  readonly entries: TranscriptEntry[] = [];
  cellId: string | undefined = undefined;

  add(source: SourceFile, arc: boolean, count: number): void {
    this.entries.push({ source, arc, cellId: this.cellId, count, completed: false });
  }
}

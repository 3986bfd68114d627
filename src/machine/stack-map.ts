// Turns JavaScript's own stack traces into Objective-C ones, so that running code keeps no shadow stack.

/** A place in the user's code or, without `file`, a function of the library. */
export interface Frame {
  readonly name: string;
  readonly file?: string;
  readonly line?: number;
}

/** The frame that each line of a generated script stands for, from its first line on. */
export type LineTable = readonly (Frame | undefined)[];

const SCRIPT_POSITION = /objc-script-(\d+):(\d+):\d+/g;
/** `new Function` puts two lines before the text, and stack traces count from 1. */
const FIRST_LINE = 3;

export class StackMap {
  private readonly tables: (LineTable | Frame)[] = [];

  /** Compiles generated text and runs it, with `bindings` as constants that V8 can fold. */
  evaluate(text: string, bindings: Record<string, unknown>, frames: LineTable | Frame): unknown {
    const id = this.tables.push(frames) - 1;
    const opening = `"use strict";const {${Object.keys(bindings).join(',')}}=$;`;
    return new Function('$', `${opening}${text}\n//# sourceURL=objc-script-${id}`)(bindings);
  }

  /** Innermost first. */
  framesOf(error: Error): Frame[] {
    const frames: Frame[] = [];
    const trace = (error.stack ?? '').replace(error.message, '');
    for (const [, id, line] of trace.matchAll(SCRIPT_POSITION)) {
      const table = this.tables[Number(id)];
      const frame = table && 'name' in table ? table : table?.[Number(line) - FIRST_LINE];
      if (frame) frames.push(frame);
    }
    return frames;
  }

  currentFrames(): Frame[] {
    return this.framesOf(new Error());
  }

  /** The innermost place in the user's code, as in `In[2]:7`. */
  placeOf(error: Error = new Error()): string | undefined {
    const frame = this.framesOf(error).find(({ file }) => file !== undefined);
    return frame && `${frame.file}:${frame.line}`;
  }
}

export function formatFrame({ name, file, line }: Frame): string {
  return file === undefined ? name : `${name} ${file}:${line}`;
}

import type { MimeBundle, StreamName } from '../../src/index';
import { MAX_DISPLAY_CHARACTERS, MAX_OUTPUT_CHARACTERS, MAX_OUTPUT_PIECES } from '../limits';
import type { WorkerEvent } from '../thread/messages';
import type { TextRing } from '../thread/text-ring';

/** Sends a cell's output to the main thread, and cuts it with a notice before it can swamp a browser. */
export class CellOutput {
  private stream: StreamName = 'stdout';
  private characters = 0;
  private displayCharacters = 0;
  private pieces = 0;
  private isCut = false;

  constructor(
    private readonly ring: TextRing,
    private readonly post: (event: WorkerEvent) => void,
  ) {}

  startCell(): void {
    this.characters = this.displayCharacters = this.pieces = 0;
    this.isCut = false;
  }

  write(stream: StreamName, text: string): void {
    if (this.isCut || text === '' || (stream !== this.stream && !this.admitPiece())) return;
    const room = MAX_OUTPUT_CHARACTERS - this.characters;
    this.characters += text.length;
    if (text.length <= room) return this.send(stream, text);
    this.send(stream, text.slice(0, room));
    this.cut(`${MAX_OUTPUT_CHARACTERS} characters`);
  }

  display(bundle: MimeBundle): void {
    if (this.isCut || !this.admitPiece()) return;
    for (const text of Object.values(bundle)) this.displayCharacters += text.length;
    if (this.displayCharacters > MAX_DISPLAY_CHARACTERS) this.cut(`${MAX_DISPLAY_CHARACTERS} characters of displays`);
    else this.post({ type: 'display', bundle });
  }

  private admitPiece(): boolean {
    if (++this.pieces > MAX_OUTPUT_PIECES) this.cut(`${MAX_OUTPUT_PIECES} separate outputs`);
    return !this.isCut;
  }

  private cut(limit: string): void {
    this.isCut = true;
    this.send('stderr', `\n[Output cut at the limit of ${limit}. The cell runs on until it ends or is interrupted.]\n`);
  }

  private send(stream: StreamName, text: string): void {
    if (stream !== this.stream) this.post({ type: 'stream', name: (this.stream = stream) });
    this.ring.write(text);
  }
}

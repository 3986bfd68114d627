import { Fault } from './faults';

export class Interrupts {
  constructor(readonly flag: Int32Array) {}

  /** Throws `KeyboardInterrupt` if one was asked for. Every loop that can run for long calls it. */
  poll(): void {
    if (this.flag[0] !== 0) this.obey();
  }

  /** For long work in a cell that is ending anyway, which must not look deaf to the kernel. */
  dismiss(): void {
    if (this.flag[0] !== 0) this.flag[0] = 0;
  }

  obey(): never {
    this.flag[0] = 0;
    throw new Fault('KeyboardInterrupt', 'the cell was interrupted');
  }
}

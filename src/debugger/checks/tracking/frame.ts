import { RETURN_OFFSET, STRUCT_RETURN_OFFSET } from '../../frames/transfers.js';

/** A call or trap in progress. */
export class Frame {
  /** The latest `save`, and the bytes that it asked for. */
  save: number | undefined = undefined;
  size = 0;
  /** How far below %fp the function has stored. */
  localBytes = 0;
  /** A mask of the registers that it has copied somewhere, while it had no window. */
  savedRegisters = 0;
  /** It has flushed or moved the windows, as `longjmp` or a thread switch does. */
  movesWindows = false;

  constructor(
    /** The `root` is whatever was running when the checks began. */
    readonly kind: 'root' | 'call' | 'trap',
    /** The instruction that made the call, or that trapped. */
    readonly call: number,
    /** The value of %o7 at entry. */
    readonly link: number,
    readonly entry: number,
    /** The depth of windows, and %sp, at entry. */
    readonly depth: number,
    readonly sp: number,
    /** For a trap: the transfer that it came in the middle of. */
    readonly interrupted?: Transfer,
  ) {}

  returnsTo(address: number): boolean {
    const offset = address - this.link;
    return this.kind === 'call' && (offset === RETURN_OFFSET || offset === STRUCT_RETURN_OFFSET);
  }
}

/** A call or return whose delay slot has yet to run. */
interface Transfer {
  /** As in the `Note`s. */
  readonly landing: number;
  readonly callSite: number;
}

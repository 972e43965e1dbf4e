import { REGISTER_ARGUMENTS } from '../../../isa/abi.js';
import { I0, L0, O0 } from '../../../isa/registers.js';
import { Slot } from '../../../machine/layout.js';
import type { Holder, Origin } from '../warning.js';
import { REGISTER_MASKS, REGISTER_ORIGINS } from './shadow.js';

/** Holders are numbered: the integer registers, the floating-point ones, and then these. */
export const FIRST_FLOAT = 32;
export const HolderNumber = { icc: 64, fcc: 65, y: 66 } as const;
const HOLDERS = 128;

const KINDS = ['never-written', 'clobbered', 'loaded'] as const;

/** An `Origin` as one number, never 0, so that it can be copied about in typed arrays. */
export function packOrigin(kind: Origin['kind'], holder: number, pc: number): number {
  const number = kind === KINDS[0] ? 0 : kind === KINDS[1] ? 1 : 2;
  return 1 + holder + HOLDERS * (number + KINDS.length * pc);
}

function holderNumbered(number: number): Holder {
  if (number < FIRST_FLOAT) return { bank: 'r', register: number };
  if (number < HolderNumber.icc) return { bank: 'f', register: number - FIRST_FLOAT };
  return { bank: number === HolderNumber.icc ? 'icc' : number === HolderNumber.fcc ? 'fcc' : 'y' };
}

export function unpackOrigin(packed: number): Origin {
  const holder = holderNumbered((packed - 1) % HOLDERS);
  const rest = Math.floor((packed - 1) / HOLDERS);
  const kind = KINDS[rest % KINDS.length];
  const pc = Math.floor(rest / KINDS.length);
  if (kind === 'never-written') return { kind, holder };
  return kind === 'clobbered' ? { kind, holder, pc } : { kind, pc };
}

export const floatSlot = (register: number): number => Slot.floats + (register & 31);

/**
 * The undefined bits of each register, and their packed origin, by the register's `Slot`. The mask
 * of `Slot.icc` has a bit for each flag, and that of `Slot.fsr` stands for fcc.
 */
export class UndefinedRegisters {
  readonly masks: Int32Array;
  readonly origins: Float64Array;

  constructor(buffer: ArrayBuffer) {
    this.masks = new Int32Array(buffer, REGISTER_MASKS, Slot.trapCounts);
    this.origins = new Float64Array(buffer, REGISTER_ORIGINS, Slot.trapCounts);
  }

  clear(): void {
    this.masks.fill(0);
  }

  set(slot: number, mask: number, origin: number): void {
    // The first global is %g0.
    if (slot === Slot.globals) return;
    this.masks[slot] = mask;
    this.origins[slot] = origin;
  }

  unset(slot: number, holder: number): void {
    this.set(slot, -1, packOrigin('never-written', holder, 0));
  }

  /** What a `save` gives a function. %o7 is left to wrong-return, which has more to say of it. */
  unsetWindow(slotOfO0: number): void {
    this.spoil(slotOfO0, REGISTER_ARGUMENTS, packOrigin('never-written', O0, 0));
    this.spoil(slotOfO0 + L0 - O0, I0 - L0, packOrigin('never-written', L0, 0));
  }

  /** For `count` holders in a row, which the instruction at `call` did not preserve. */
  clobber(slot: number, holder: number, count: number, call: number): void {
    this.spoil(slot, count, packOrigin('clobbered', holder, call));
  }

  define(slot: number): void {
    this.masks[slot] = 0;
  }

  /** Holders in a row have packed origins in a row. */
  private spoil(slot: number, count: number, firstOrigin: number): void {
    const { masks, origins } = this;
    for (let index = 0; index < count; index++) {
      masks[slot + index] = -1;
      origins[slot + index] = firstOrigin + index;
    }
  }
}

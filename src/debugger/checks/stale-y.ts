/** A division whose dividend takes its high word from a %y that was not set for it. */
import { hasImmediate, rs1, rs2 } from '../../isa/fields.js';
import { G0 } from '../../isa/registers.js';
import type { Instruction } from '../../isa/table.js';
import type { Probe, Shortcut } from '../../machine/translator/step-filter.js';
import { i32 } from '../../machine/translator/wasm/operators.js';
import type { Check, Context, Hook, Situation } from './check.js';
import { Note, storeNote } from './tracking/shadow.js';
import type { StaleY } from './warning.js';

/** What last gave %y its value, or `divide` once a division has used that. */
const Source = {
  unknown: 0,
  nothing: 1,
  constant: 2,
  register: 3,
  multiply: 4,
  library: 5,
  divide: 6,
} as const;

const isMultiply = (operation: string): boolean => /^[su]mul/.test(operation);

/** The low word that goes with %y is that of the product, or of the last dividend. */
export class StaleYCheck implements Check {
  private readonly notes: Int32Array;
  /** Whether the program has ever written %y itself. */
  private wasWritten = false;

  constructor(private readonly context: Context) {
    this.notes = context.notes;
    this.note(context.seesStart ? Source.nothing : Source.unknown, 0);
  }

  hookFor({ operation }: Instruction, { isSystem }: Situation): Hook | undefined {
    if (isSystem) return undefined;
    if (operation === 'wry') return ({ word }) => this.write(word);
    if (operation === 'mulscc') return () => this.note(Source.unknown);
    if (isMultiply(operation)) return ({ a, b }) => this.multiply(a, b);
    const isSigned = operation.startsWith('sdiv');
    if (isSigned || operation.startsWith('udiv')) return ({ word }) => this.divide(word, isSigned);
    return undefined;
  }

  shortcutFor({ instruction, pc, sources }: Probe): Shortcut | undefined {
    if (!isMultiply(instruction.operation)) return undefined;
    const effect = [
      storeNote(Note.ySource, Source.multiply),
      storeNote(Note.yWrittenAt, pc),
      storeNote(Note.yLowWord, i32.mul(...sources())),
    ];
    return { unless: [], effect };
  }

  libraryReturn(call: number): void {
    this.note(Source.library, call);
  }

  private note(source: number, writtenAt = this.context.cpu.pc): void {
    this.notes[Note.ySource] = source;
    this.notes[Note.yWrittenAt] = writtenAt;
  }

  private write(word: number): void {
    const isConstant = rs1(word) === G0 && (hasImmediate(word) || rs2(word) === G0);
    this.note(isConstant ? Source.constant : Source.register);
    this.wasWritten = true;
  }

  private multiply(a: number, b: number): void {
    this.note(Source.multiply);
    this.notes[Note.yLowWord] = Math.imul(a, b);
  }

  private divide(word: number, isSigned: boolean): void {
    const { cpu } = this.context;
    const value = cpu.get(rs1(word));
    const mistake = this.mistakeIn(value, (cpu.y | 0) === (isSigned ? value >> 31 : 0), isSigned);
    const writtenAt = this.notes[Note.yWrittenAt] >>> 0;
    if (this.notes[Note.ySource] === Source.register) {
      this.notes[Note.ySource] = Source.divide;
      this.notes[Note.yLowWord] = value;
    }
    if (!mistake) return;
    const dividend = rs1(word);
    this.context.warn({ check: 'stale-y', mistake, writtenAt, y: cpu.y, dividend, isSigned });
  }

  /** `extendsIt` says that %y happens to be right for a dividend of 32 bits. */
  private mistakeIn(
    dividend: number,
    extendsIt: boolean,
    isSigned: boolean,
  ): StaleY['mistake'] | undefined {
    const isLowWord = dividend === this.notes[Note.yLowWord];
    switch (this.notes[Note.ySource]) {
      case Source.nothing:
        return 'never-set';
      case Source.library:
        return 'library';
      case Source.multiply:
        // Dividing a whole product is meant, and so is a loop that relies on its products fitting.
        return isLowWord || (extendsIt && this.wasWritten) ? undefined : 'multiply';
      case Source.constant:
        return isSigned && dividend < 0 && this.context.cpu.y === 0 ? 'sign' : undefined;
      case Source.divide:
        // A dividend of 64 bits may be divided twice.
        return extendsIt || isLowWord ? undefined : 'earlier-divide';
      default:
        return undefined;
    }
  }
}

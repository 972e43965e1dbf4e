/** A state register used within three instructions of its `wr`, when V8 leaves its value open. */
import { ALWAYS } from '../../isa/conditions.js';
import { cond, rd, rs1 } from '../../isa/fields.js';
import type { Instruction } from '../../isa/table.js';
import { Psr } from '../../machine/processor.js';
import type { Check, Context, Hook, Situation } from './check.js';
import type { WriteDelay } from './warning.js';

const DELAY = 3;

type Register = WriteDelay['register'];
const REGISTERS: readonly Register[] = ['y', 'psr', 'wim', 'tbr', 'asr'];

interface Write {
  pc: number;
  /** `Context.position` at the write. */
  position: number;
  /** For %psr the bits that changed, and for an ancillary register its number. */
  detail: number;
}

/** The fields of %psr that an instruction depends on. */
function psrFieldsUsed({ operation, category, reads, operands }: Instruction): number {
  if (operation === 'rdpsr') return -1;
  if (operation === 'rett') return Psr.cwp | Psr.enableTraps | Psr.supervisor;
  const isFloat =
    category === 'float' || operands.some((each) => 'bank' in each && each.bank === 'f');
  return (
    (reads.includes('icc') ? Psr.icc : 0) |
    (reads.includes('cwp') ? Psr.cwp : 0) |
    (isFloat ? Psr.enableFloat : 0)
  );
}

export class WriteDelayCheck implements Check {
  private writes: Partial<Record<Register, Write>> = {};

  constructor(private readonly context: Context) {}

  hookFor(instruction: Instruction, { isSystem, isWriting }: Situation): Hook | undefined {
    if (isSystem) return undefined;
    const { operation, reads, writes, category } = instruction;
    const written = REGISTERS.find((register) => operation === `wr${register}`);
    if (written) return ({ word, a, b }) => this.write(written, word, a ^ b);
    if (!isWriting) return undefined;
    const psrFields = psrFieldsUsed(instruction);
    const used = REGISTERS.filter((register) =>
      register === 'psr' ? psrFields !== 0 : reads.includes(register) || writes.includes(register),
    );
    if (used.length === 0) return undefined;
    const isConditional = category === 'branch' || category === 'trap';
    return ({ word }) => {
      if (isConditional && cond(word) % ALWAYS === 0) return;
      for (const register of used) this.use(register, word, psrFields);
    };
  }

  /** An interrupt can come between any two instructions, and that is no mistake. */
  trap(): void {
    if (this.context.writingUntil === -1) return;
    this.context.writingUntil = -1;
    this.writes = {};
  }

  private write(register: Register, word: number, value: number): void {
    const { machine, cpu, position } = this.context;
    // LEON3 has no delay on %y, and gcc -mcpu=leon3 counts on that.
    if (register === 'y' && machine.system.devices) return;
    const changed = value ^ cpu.psr;
    const detail = register === 'psr' ? changed & ~Psr.identity : rd(word);
    this.writes[register] = { pc: cpu.pc, position, detail };
    this.context.writingUntil = position + DELAY;
  }

  private use(register: Register, word: number, psrFields: number): void {
    const write = this.writes[register];
    if (!write) return;
    const missing = write.position + DELAY + 1 - this.context.position;
    if (missing <= 0) return;
    if (register === 'psr' && (write.detail & psrFields) === 0) return;
    if (register === 'asr' && write.detail !== rs1(word)) return;
    this.context.warn({ check: 'write-delay', register, writtenAt: write.pc, missing });
  }
}

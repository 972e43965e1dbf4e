import { O0, O1 } from '../isa/registers.js';
import type { Halt, TrapRecord } from '../machine/events.js';
import { AccessFault } from '../machine/memory.js';
import {
  type HostCallResult,
  type LibraryRoutine,
  type Snapshot,
  STRING_ROUTINES,
  type System,
} from '../machine/system.js';
import { isSystemAddress } from './address-map.js';
import { CallArguments } from './arguments.js';
import { SystemError } from './errno.js';
import { Abort, DivisionByZero, NeedsInput } from './interruptions.js';
import { abortFault, divisionFault, handlerFault, libraryFault } from './kernel/faults.js';
import { SERVICES } from './kernel/services.js';
import type { Routine } from './libc/routine.js';
import { FIRST_ROUTINE_CODE, routineList } from './libc/routine-list.js';
import type { Process } from './process.js';

/** Answers the `unimp` instructions of the kernel and library. */
export class HostedSystem implements System {
  private readonly routines = routineList();
  private readonly args: CallArguments;

  constructor(readonly process: Process) {
    this.args = new CallArguments(process.machine, process.memory);
  }

  hostCall(code: number): HostCallResult {
    const { process } = this;
    if (!isSystemAddress(process.cpu.pc)) return 'illegal';
    try {
      if (code >= FIRST_ROUTINE_CODE && code - FIRST_ROUTINE_CODE < this.routines.length) {
        this.callRoutine(this.routines[code - FIRST_ROUTINE_CODE].routine);
      } else if (!SERVICES[code]?.(process)) {
        return 'illegal';
      }
    } catch (error) {
      if (error instanceof NeedsInput) return 'needs-input';
      if (error instanceof AccessFault) process.kill(libraryFault(process, error));
      else if (error instanceof Abort) process.kill(abortFault(process));
      else if (error instanceof DivisionByZero) process.kill(divisionFault(process));
      else throw error;
    }
    return process.machine.halt ? 'jumped' : 'done';
  }

  routineAt(address: number, code: number): LibraryRoutine | undefined {
    const called = this.routines[code - FIRST_ROUTINE_CODE];
    if (!called || !isSystemAddress(address)) return undefined;
    return STRING_ROUTINES.find((each) => each === called.name) ?? 'other';
  }

  errorMode(trap: TrapRecord): Halt {
    return this.process.kill(handlerFault(this.process, trap));
  }

  snapshot(): Snapshot {
    return this.process.snapshot();
  }

  private callRoutine(routine: Routine): void {
    const { process } = this;
    const { cpu } = process;
    try {
      const result = routine(this.args.restart(), process);
      if (typeof result === 'number') cpu.set(O0, result);
      else if (typeof result === 'bigint') {
        cpu.set(O0, Number(BigInt.asIntN(32, result >> 32n)));
        cpu.set(O1, Number(BigInt.asIntN(32, result)));
      }
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      process.variables.setErrno(error.code);
      cpu.set(O0, -1);
    }
  }
}

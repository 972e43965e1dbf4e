import type { Pause } from './events.js';
import { Interpreter } from './interpreter/interpreter.js';
import type { Machine } from './machine.js';
import { Translator } from './translator/translator.js';

/** A program that ends within this many steps never pays for setting the translator up. */
const WARM_UP_STEPS = 20_000;
/** V8 optimises a function that is called often better than a loop that never returns. */
const STRETCH_STEPS = 1000;

/** Runs the processor in stretches that end wherever a device has something to do. */
export class RunLoop {
  private readonly interpreter: Interpreter;
  private translator: Translator | undefined = undefined;

  constructor(private readonly machine: Machine) {
    this.interpreter = new Interpreter(machine);
  }

  run(limit: number): Pause {
    const { cpu, system } = this.machine;
    const { devices } = system;
    if (this.machine.halt) return 'halted';
    while (cpu.count < limit) {
      const pause = this.runStretch(Math.min(limit, devices?.deadline ?? limit));
      if (devices && cpu.count >= devices.deadline) devices.advance();
      if (pause !== 'limit') return pause;
    }
    return 'limit';
  }

  private runStretch(limit: number): Pause {
    const { machine, interpreter } = this;
    if (machine.translation === 'never' || machine.observers.length > 0) {
      return interpreter.run(Math.min(limit, machine.cpu.count + STRETCH_STEPS));
    }
    if (machine.translation === 'hot' && machine.cpu.count < WARM_UP_STEPS) {
      return interpreter.run(Math.min(limit, WARM_UP_STEPS));
    }
    this.translator ??= new Translator(machine, interpreter);
    return this.translator.run(limit);
  }
}

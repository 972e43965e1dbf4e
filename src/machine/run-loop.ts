import type { Pause } from './events.js';
import { Interpreter } from './interpreter/interpreter.js';
import type { Machine } from './machine.js';
import type { StepFilter } from './translator/step-filter.js';
import { Translator } from './translator/translator.js';

/**
 * A program that ends within this many steps never pays for translation. Nor does a short replay,
 * without the checks, of code that has been translated only with them.
 */
const WARM_UP_STEPS = 20_000;
/** V8 optimises a function that is called often better than a loop that never returns. */
const STRETCH_STEPS = 1000;

/** Runs the processor in stretches that end wherever a device has something to do. */
export class RunLoop {
  private readonly interpreter: Interpreter;
  private translator: Translator | undefined = undefined;
  private filter: StepFilter | undefined = undefined;
  private warmUpLeft = WARM_UP_STEPS;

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
    const { observers, translation, cpu } = machine;
    const filter = observers.length === 1 ? observers[0].filter : undefined;
    const canTranslate = translation !== 'never' && (observers.length === 0 || filter);
    if (canTranslate && filter !== this.filter) {
      this.filter = filter;
      this.warmUpLeft = WARM_UP_STEPS;
    }
    if (canTranslate && (translation === 'always' || this.warmUpLeft <= 0)) {
      this.translator ??= new Translator(machine, interpreter);
      return this.translator.run(limit, filter);
    }
    const start = cpu.count;
    const pause = interpreter.run(Math.min(limit, start + STRETCH_STEPS));
    if (canTranslate) this.warmUpLeft -= cpu.count - start;
    return pause;
  }
}

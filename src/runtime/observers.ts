import type { Machine } from '../machine/machine.js';

/**
 * Whether the checks are on. Only they want the frequent events, of arguments, reads and
 * the heap, so a debugger that merely listens does not pay for them.
 */
export function isObserved(machine: Machine): boolean {
  return machine.observers.length > 0;
}

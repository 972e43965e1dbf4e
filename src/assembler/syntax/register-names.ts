/** The `%` names that stand for registers. */
import type { Bank, StateRegister } from '../../isa/instruction.js';
import { registerName, registerNumber } from '../../isa/registers.js';
import { END, isNamePart } from './characters.js';
import type { Scanner } from './scanner.js';

export interface NamedRegister {
  readonly bank: Bank | StateRegister | 'asr';
  readonly number: number;
}

const STATE_REGISTERS: readonly StateRegister[] = [
  'y',
  'psr',
  'wim',
  'tbr',
  'fsr',
  'fq',
  'csr',
  'cq',
];

function allRegisters(): Map<string, NamedRegister> {
  const registers = new Map<string, NamedRegister>();
  for (let number = 0; number < 32; number++) {
    registers.set(registerName(number), { bank: 'r', number });
    for (const bank of ['r', 'f', 'c', 'asr'] as const) {
      registers.set(`${bank}${number}`, { bank, number });
    }
  }
  for (const name of ['o6', 'i6']) {
    registers.set(name, { bank: 'r', number: registerNumber(name) as number });
  }
  for (const bank of STATE_REGISTERS) registers.set(bank, { bank, number: 0 });
  return registers;
}

export const REGISTERS: ReadonlyMap<string, NamedRegister> = allRegisters();

/** The register of that name, without its `%`, in either case. */
export function registerNamed(name: string): NamedRegister | undefined {
  return REGISTERS.get(name) ?? REGISTERS.get(name.toLowerCase());
}

const TWO_CHARACTER_NAMES = new Map(
  [...REGISTERS]
    .filter(([name]) => name.length === 2)
    .map(([name, register]) => [name.charCodeAt(0) * 256 + name.charCodeAt(1), register]),
);

/** Finds a register such as `o0` or `sp`, as nearly all are, without making a string. */
export function shortRegisterAt(scanner: Scanner, start: number): NamedRegister | undefined {
  const second = scanner.at(start + 1);
  if (second === END || isNamePart(scanner.at(start + 2))) return undefined;
  return TWO_CHARACTER_NAMES.get(scanner.at(start) * 256 + second);
}

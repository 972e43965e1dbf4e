/** Translated code notes a call or return itself, and tells the call stack where it lands. */
import { rd } from '../../../isa/fields.js';
import { O7 } from '../../../isa/registers.js';
import type { Probe, Shortcut } from '../../../machine/translator/step-filter.js';
import { type Code, select } from '../../../machine/translator/wasm/code.js';
import { i32, type Operand } from '../../../machine/translator/wasm/operators.js';
import type { ImageIndex } from '../../../object/image-index.js';
import { RETURN_OFFSET, STRUCT_RETURN_OFFSET } from '../../frames/transfers.js';
import { usualFrameSize } from '../frame-size.js';
import { callTarget, isCallForAddress, isReturn } from './code-flow.js';
import { Flag, hasFlag, loadNote, NOWHERE, Note, storeNote } from './shadow.js';

const expect = (landing: Operand<'i32'>, callSite: number): Code => [
  storeNote(Note.landing, landing),
  storeNote(Note.callSite, callSite),
];

const deepen = (windows: number): Code =>
  storeNote(Note.depth, i32.add(loadNote(Note.depth), windows));

function jumpShortcut({ word, pc, address }: Probe, index: ImageIndex): Shortcut | undefined {
  if (isReturn(word)) return { unless: [], effect: expect(address(), NOWHERE) };
  if (rd(word) !== O7) {
    const mayReturn = i32.leU(i32.sub(address(), loadNote(Note.link)), STRUCT_RETURN_OFFSET);
    const mayLeave = i32.or(mayReturn, hasFlag(Flag.movesWindows));
    return { unless: [select(mayLeave, hasFlag(Flag.isCall), i32.const(0))] };
  }
  if (index.lineAt(pc + RETURN_OFFSET)?.isCode === false) return undefined;
  const isForAddress = i32.leU(i32.sub(address(), pc), RETURN_OFFSET);
  return { unless: [isForAddress], effect: expect(address(), pc) };
}

export function callStackShortcut(probe: Probe, index: ImageIndex): Shortcut | undefined {
  const { instruction, word, pc } = probe;
  switch (instruction.operation) {
    case 'call': {
      const to = callTarget(pc, word);
      return { unless: [], effect: isCallForAddress(index, pc, to) ? [] : expect(to, pc) };
    }
    case 'jmpl':
      return jumpShortcut(probe, index);
    case 'save': {
      const size = usualFrameSize(instruction, word);
      if (!size) return undefined;
      const effect = [deepen(1), storeNote(Note.saveSite, pc), storeNote(Note.saveSize, size)];
      return { unless: [probe.traps()], effect };
    }
    case 'restore':
      return { unless: [probe.traps()], effect: deepen(-1) };
    default:
      return undefined;
  }
}

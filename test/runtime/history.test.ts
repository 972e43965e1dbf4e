/** What the debugger relies on: replay, waiting for input, and events. */
import { describe, expect, test } from 'vitest';
import { rootFiles } from '../../src/host/root-files.js';
import { O0 } from '../../src/isa/registers.js';
import { PageFlag } from '../../src/machine/layout.js';
import { fakeTerminal } from '../support/program.js';
import { scratchFolder } from '../support/scratch.js';
import { harness } from './harness.js';

/** Gives a function that puts the whole machine back to this moment. */
function checkpoint(machine) {
  const { memory } = machine;
  const snapshot = machine.snapshot();
  const pages = new Map();
  memory.beginEpoch();
  memory.onFirstChange = (page: number) => pages.set(page, memory.savePage(page));
  return () => {
    for (const [page, saved] of pages) memory.restorePage(page, saved);
    snapshot.restore();
  };
}

describe('going back', () => {
  test('replays files, time, input and the heap without touching the outside', () => {
    const files = rootFiles(scratchFolder({ 'in.txt': 'one\ntwo\n' }));
    let touches = 0;
    const counted = (object) =>
      new Proxy(object, {
        get:
          (target, name) =>
          (...args) => {
            touches++;
            const result = target[name](...args);
            return name === 'open' ? counted(result) : result;
          },
      });
    const { call, buffer, text, machine, terminal } = harness({
      files: counted(files),
      input: 'ab',
      now: () => 1000 * ++touches,
    });
    machine.boundary.recording = true;
    const [source, line] = [call('fopen', 'in.txt', 'r'), buffer(16)];
    const [name, mode] = [buffer(8, 'out'), buffer(8, 'w')];
    const future = () => {
      const target = call('fopen', name, mode);
      const results = [call('fgets', line, 16, source), text(line), call('fputs', line, target)];
      results.push(call('fclose', target), call('unlink', name), call('unlink', name));
      results.push(call('time', 0), call('getchar'), call('puts', line), call('rand'));
      results.push(call('malloc', 200_000), call('fclose', source), call('atexit', target));
      return results;
    };
    const goBack = checkpoint(machine);
    const [first, touched] = [future(), touches];
    goBack();
    expect(future()).toEqual(first);
    expect([touches, terminal.stdout]).toEqual([touched, 'one\n\n']);
  });

  test('lets a new future use a file that the old one closed', () => {
    const { call, machine } = harness({ files: rootFiles(scratchFolder({ 'in.txt': 'x' })) });
    machine.boundary.recording = true;
    const file = call('fopen', 'in.txt', 'r');
    const goBack = checkpoint(machine);
    call('fclose', file);
    goBack();
    machine.boundary.forgetFuture();
    expect(call('fgetc', file)).toBe(0x78);
  });

  test('takes no larger a snapshot with many blocks allocated', () => {
    const { call, machine } = harness();
    const { size } = machine.snapshot();
    for (let count = 0; count < 2000; count++) call('malloc', 8);
    expect(machine.snapshot().size).toBe(size);
  });
});

test('a call that lacks input waits, having stored and lost nothing', () => {
  const typed = [Buffer.from('12\n')];
  const terminal = { ...fakeTerminal(), read: () => typed.shift() };
  const { begin, resume, buffer, word, machine } = harness({ terminal });
  const [a, b] = [buffer(4), buffer(4)];
  expect([begin('scanf', '%d %d', a, b), word(a)]).toEqual(['input', 0]);
  typed.push(Buffer.from('34\n'));
  expect(resume()).toBe('breakpoint');
  expect([machine.cpu.get(O0), word(a), word(b)]).toEqual([2, 12, 34]);
});

test('an observer hears of each call, argument, access and block', () => {
  const { call, buffer, machine } = harness();
  const events = [];
  const source = buffer(8, 'abc');
  machine.observers = [{ instruction: () => undefined, system: (event) => events.push(event) }];
  const block = call('malloc', 4);
  call('strcpy', block, source);
  call('free', block);
  expect(events).toEqual([
    { kind: 'library-argument', index: 0 },
    { kind: 'allocate', address: block, size: 4 },
    { kind: 'library-argument', index: 0 },
    { kind: 'library-argument', index: 1 },
    { kind: 'read', address: source, size: 4 },
    { kind: 'copy', from: source, to: block, size: 4 },
    { kind: 'library-argument', index: 0 },
    { kind: 'free', address: block },
  ]);
});

test('a watched page sees exactly the bytes that a routine touches', () => {
  const { call, buffer, machine } = harness();
  const line = buffer(8);
  const accesses = [];
  machine.memory.flagPage(line >>> 12, PageFlag.watched, true);
  machine.memory.onWatchedAccess = (address, size, access) =>
    accesses.push([access, address - line, size]);
  call('memcpy', line + 4, line, 1);
  expect(accesses).toEqual([
    ['read', 0, 1],
    ['write', 4, 1],
  ]);
});

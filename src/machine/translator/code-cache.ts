/** The regions that have been translated. It drops those that the program or the debugger spoils. */
import { decode } from '../../isa/decode.js';
import { imm22 } from '../../isa/fields.js';
import { PAGE_SHIFT, PageFlag } from '../layout.js';
import type { Machine } from '../machine.js';
import { lowerDispatcher } from './dispatcher/dispatcher.js';
import { canLower } from './lowering/instructions/lowerings.js';
import { lowerRegion } from './lowering/lower-region.js';
import { PageTables } from './page-tables.js';
import type { CodeSource } from './regions/code-source.js';
import { Layout } from './regions/layout.js';
import { COMPUTED, callsHost, type Fetched, type Region } from './regions/region.js';
import type { StepFilter } from './step-filter.js';
import { type HostFunction, instantiate, type WasmFunction } from './wasm/module.js';
import { Exit, LANDING_BITS, PageTable } from './workspace.js';

const MAX_REGIONS = 4096;
/** An instruction that has been changed this often is no longer translated. */
const MAX_REWRITES = 2;
/** After this many stores beside code, it is worth translating again with a finer check. */
const MAX_SLOW_STORES = 200;

interface Entry {
  readonly table: number;
  readonly address: number;
  readonly value: number;
}

interface Translation {
  readonly number: number;
  /** The addresses of the instructions that it was made from. */
  readonly sources: ReadonlySet<number>;
  /** Where it hands over to the interpreter, perhaps for a breakpoint. */
  readonly stops: ReadonlySet<number>;
  readonly filter: StepFilter | undefined;
  readonly entries: readonly Entry[];
}

export class CodeCache implements CodeSource {
  /** Runs from PC for at most the given number of steps, and returns an `Exit`. */
  readonly run: WasmFunction;
  /** Goes up whenever a region is dropped, which may be the one that is running. */
  drops = 0;
  /** Set by `useFilter`. */
  filter: StepFilter | undefined = undefined;
  private readonly functions = new WebAssembly.Table({ element: 'anyfunc', initial: MAX_REGIONS });
  private readonly tables: PageTables;
  private readonly translations = new Set<Translation>();
  private readonly rewrites = new Map<number, number>();
  private breakpoints: ReadonlySet<number> = new Set();
  private guardedBreakpoints: ReadonlySet<number> = new Set();
  private lastNumber = 0;
  private slowStores = 0;

  constructor(private readonly machine: Machine) {
    const { memory, cpu } = machine;
    this.tables = new PageTables(memory);
    const imports = { memory: memory.wasm, table: this.functions };
    this.run = instantiate(lowerDispatcher(cpu.windowCount), imports);
    memory.onCodeChange = (address, size) => this.noteChange(address, size);
  }

  /** Only regions made for this filter are entered. Others are kept, as a debugger goes to and fro. */
  useFilter(filter: StepFilter | undefined): void {
    if (filter === this.filter) return;
    this.filter = filter;
    for (const translation of this.translations) this.withdraw(translation);
    for (const translation of this.translations) {
      if (translation.filter === filter) this.publish(translation);
    }
  }

  hasEntry(address: number): boolean {
    return this.tables.get(PageTable.entries, address) !== 0;
  }

  fetch(address: number): Fetched | undefined {
    const { breakpoints, guardedBreakpoints } = this.machine;
    const isGuarded = guardedBreakpoints.has(address);
    if (breakpoints.has(address) && !isGuarded) return undefined;
    if ((this.rewrites.get(address) ?? 0) >= MAX_REWRITES) return undefined;
    const { memory, system } = this.machine;
    if (!memory.has(address, PageFlag.executable)) return undefined;
    const word = memory.fetch(address);
    const instruction = decode(word);
    if (!instruction) return undefined;
    const isHostCall = instruction.operation === 'unimp';
    const called = isHostCall ? system.routineAt?.(address, imm22(word)) : undefined;
    // An observer is told what a routine reads and writes, which takes the host.
    const routine = called && this.filter ? 'other' : called;
    return routine || canLower(instruction, word)
      ? { instruction, word, isGuarded, routine }
      : undefined;
  }

  /** Gives an instruction that cannot be translated an entry that hands it straight over. */
  refuse(address: number): void {
    if (this.tables.room > 0) this.tables.set(PageTable.entries, address, Exit.interpret);
  }

  /** Drops the regions that were made when an address in them had another kind of breakpoint. */
  noteBreakpoints(): void {
    const { breakpoints, guardedBreakpoints } = this.machine;
    if (breakpoints === this.breakpoints) return;
    const changed = [
      ...differences(breakpoints, this.breakpoints),
      ...differences(guardedBreakpoints, this.guardedBreakpoints),
    ];
    this.breakpoints = breakpoints;
    this.guardedBreakpoints = guardedBreakpoints;
    for (const address of changed) {
      const wasRefused = this.tables.get(PageTable.entries, address) === Exit.interpret;
      if (wasRefused) this.tables.set(PageTable.entries, address, 0);
    }
    this.dropIf(({ sources, stops }) =>
      changed.some((address) => sources.has(address) || stops.has(address)),
    );
  }

  add(region: Region, callbacks: readonly HostFunction[]): void {
    const { memory, cpu } = this.machine;
    const addressesOf = (kind: string): Set<number> =>
      new Set(region.steps.filter(({ action }) => action.kind === kind).map(({ pc }) => pc));
    const sources = addressesOf('execute');
    const pages = new Set([...sources].map((address) => address >>> PAGE_SHIFT));
    if (pages.size > this.tables.room || this.lastNumber + 1 === MAX_REGIONS) this.clear();

    const number = ++this.lastNumber;
    const base = number << LANDING_BITS;
    const layout = new Layout(region);
    const storesBesideCode = this.slowStores >= MAX_SLOW_STORES;
    const { filter } = this;
    const target = { windowCount: cpu.windowCount, bias: memory.bias, storesBesideCode, filter };
    // V8 compiles a wrapper for each module that has these.
    const functions = filter || region.steps.some(callsHost) ? callbacks : [];
    const imports = { memory: memory.wasm, functions };
    this.functions.set(number, instantiate(lowerRegion(layout, target, base), imports));

    this.countUses(sources, 1);
    const entries = layout.landings
      .filter(({ isEntry }) => isEntry)
      .map((landing) => {
        const [{ pc, npc }] = landing.target.steps;
        const table = npc === COMPUTED ? PageTable.slotEntries : PageTable.entries;
        return { table, address: pc, value: base + landing.number };
      });
    const translation = { number, sources, stops: addressesOf('interpret'), filter, entries };
    this.translations.add(translation);
    this.publish(translation);
  }

  private publish({ entries }: Translation): void {
    for (const { table, address, value } of entries) this.tables.set(table, address, value);
  }

  private withdraw({ entries }: Translation): void {
    for (const { table, address, value } of entries) {
      if (this.tables.get(table, address) === value) this.tables.set(table, address, 0);
    }
  }

  private noteChange(start: number, size: number): void {
    let isBesideCode = true;
    for (let address = start - (start % 4); address < start + size; address += 4) {
      if (this.tables.get(PageTable.uses, address) === 0) continue;
      isBesideCode = false;
      this.rewrites.set(address, (this.rewrites.get(address) ?? 0) + 1);
      this.dropIf(({ sources }) => sources.has(address));
    }
    if (isBesideCode && ++this.slowStores === MAX_SLOW_STORES) this.clear();
  }

  private countUses(addresses: Iterable<number>, change: 1 | -1): void {
    for (const address of addresses) {
      this.tables.set(PageTable.uses, address, this.tables.get(PageTable.uses, address) + change);
    }
  }

  private dropIf(isSpoiled: (translation: Translation) => boolean): void {
    for (const translation of this.translations) {
      if (!isSpoiled(translation)) continue;
      this.countUses(translation.sources, -1);
      this.withdraw(translation);
      this.functions.set(translation.number, null);
      this.translations.delete(translation);
      this.drops++;
    }
  }

  private clear(): void {
    this.dropIf(() => true);
    this.tables.clear();
    this.lastNumber = 0;
  }
}

function differences(a: ReadonlySet<number>, b: ReadonlySet<number>): number[] {
  return [...a, ...b].filter((address) => a.has(address) !== b.has(address));
}

import type { SourceLocation } from '../../object/diagnostic.js';
import { enforceLimit } from '../../object/limits.js';
import { Fragment } from './fragment.js';

export interface SectionFlags {
  readonly allocated: boolean;
  readonly writable: boolean;
  readonly executable: boolean;
  /** Holds only zeros, which take no room in the file. */
  readonly zeroed: boolean;
}

export const NO_FLAGS: SectionFlags = {
  allocated: false,
  writable: false,
  executable: false,
  zeroed: false,
};
const READ_ONLY = { ...NO_FLAGS, allocated: true };
const WRITABLE = { ...READ_ONLY, writable: true };

const STANDARD_SECTIONS: readonly (readonly [RegExp, SectionFlags])[] = [
  [/^\.(text|init|fini)($|[.%])/, { ...READ_ONLY, executable: true }],
  [/^\.(rodata1?|eh_frame|gcc_except_table)($|[.%])/, READ_ONLY],
  [/^\.s?data1?($|[.%])/, WRITABLE],
  [/^\.[st]?bss($|[.%])/, { ...WRITABLE, zeroed: true }],
  [/^\.(debug|comment|note|stab|line$|llvm_|gnu\.attributes)/, NO_FLAGS],
];

/** The names that `.seg` uses. */
const SEGMENTS = ['text', 'data', 'data1', 'rodata', 'bss'];

export class OutputSection {
  readonly allocated: boolean;
  readonly writable: boolean;
  readonly zeroed: boolean;
  executable: boolean;
  /** Whether nothing has said what the section is for, so that its contents decide. */
  readonly isUndeclared: boolean;
  readonly subsections = new Map<number, Fragment>();

  constructor(
    readonly name: string,
    declared: SectionFlags | undefined,
  ) {
    const standard = STANDARD_SECTIONS.find(([pattern]) => pattern.test(name))?.[1];
    this.isUndeclared = !standard && !declared;
    const has = (flag: keyof SectionFlags): boolean =>
      this.isUndeclared ? WRITABLE[flag] : Boolean(standard?.[flag] || declared?.[flag]);
    this.writable = has('writable');
    this.executable = has('executable');
    this.zeroed = has('zeroed');
    this.allocated = has('allocated') || this.writable || this.executable;
  }

  /** In the order that they are joined. */
  get fragments(): Fragment[] {
    return [...this.subsections]
      .sort(([first], [second]) => first - second)
      .map(([, each]) => each);
  }
}

/** The sections of a file, and which one is being filled. */
export class Sections {
  readonly all = new Map<string, OutputSection>();
  current: Fragment;
  previous: Fragment | undefined = undefined;
  /** What `.pushsection` has put aside. */
  readonly stack: (readonly [current: Fragment, previous: Fragment | undefined])[] = [];
  readonly fragments: Fragment[] = [];

  constructor() {
    this.current = this.fragment('.text', 0, {});
  }

  /** Finds or makes a subsection. The flags count only for a new section. */
  fragment(
    written: string,
    subsection: number,
    at: Partial<SourceLocation>,
    flags?: SectionFlags,
  ): Fragment {
    const name = SEGMENTS.includes(written) ? `.${written}` : written;
    const section = this.all.get(name) ?? new OutputSection(name, flags);
    const found = section.subsections.get(subsection);
    if (found) return found;
    const fragment = new Fragment(section);
    this.all.set(name, section);
    section.subsections.set(subsection, fragment);
    enforceLimit('section count', this.fragments.push(fragment), at);
    return fragment;
  }

  enter(fragment: Fragment): void {
    this.previous = this.current;
    this.current = fragment;
  }

  /** Gives each subsection its offset. */
  join(file: string): void {
    for (const { fragments } of this.all.values()) {
      for (let index = 1; index < fragments.length; index++) {
        const before = fragments[index - 1];
        const gap = -(before.base + before.size) & (fragments[index].alignment - 1);
        fragments[index].base = before.base + before.size + gap;
        enforceLimit('section size', fragments[index].base + fragments[index].size, { file });
      }
    }
  }
}

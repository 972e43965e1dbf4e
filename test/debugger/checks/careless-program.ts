/** Random hosted programs that loop for ever, and make mistakes that do not end them. */
import type { Random } from '../../machine/translator/random-program.js';

const FUNCTIONS = 6;
/** %g2 and %g3 point to blocks from malloc, and %g4 counts, so that a fault may come late. */
const SCRATCH = ['%g0', '%g1', '%o0', '%o1', '%o2', '%o3', '%l0', '%l1', '%l2', '%i0', '%i1'];
const BLOCKS = ['%g2', '%g3'];
const LOADS = { ldub: 1, ldsb: 1, ldsh: 2, ld: 4, ldd: 8 };
const STORES = { stb: 1, sth: 2, st: 4, std: 8 };

function simple({ pick, below, oneIn }: Random): string {
  const register = () => pick(SCRATCH);
  const data = (size: number) =>
    size < 8 ? pick([register(), register(), '%f1']) : pick(['%o0', '%o2', '%l0', '%f2']);
  const access = (mnemonics: object, places: (size: number) => string[]) => {
    const [mnemonic, size] = pick(Object.entries(mnemonics));
    return { mnemonic, item: size < 4 ? register() : data(size), place: pick(places(size)) };
  };
  const within = (span: number, size: number) => below(span) & -size;
  const onStack = (size: number) => [
    `[%fp - ${8 + within(oneIn(12) ? 64 : 16, size)}]`,
    `[%fp + ${72 + within(16, size)}]`,
    `[%sp + ${oneIn(4) ? within(16, size) : 64 + within(32, size)}]`,
  ];
  return pick([
    () =>
      `${pick(['add', 'and', 'or', 'srl', 'subcc', 'umul'])} ${register()}, ${register()}, ${register()}`,
    () => `mov ${below(9)}, ${register()}`,
    () => `${pick(['fadds %f0,', 'fmovs', 'fitos'])} %f${below(4)}, %f${below(4)}`,
    () => `st %o7, [%fp - 4]`,
    () => {
      const { mnemonic, item, place } = access(LOADS, (size) => [
        ...onStack(size),
        `[${pick(BLOCKS)} + ${within(48, size) - 8}]`,
      ]);
      return `${mnemonic} ${place}, ${item}`;
    },
    () => {
      const { mnemonic, item, place } = access(STORES, (size) => [
        ...onStack(size),
        `[${pick(BLOCKS)} + ${within(24, size)}]`,
      ]);
      return `${mnemonic} ${item}, ${place}`;
    },
  ])();
}

function statements(random: Random, callable: number): string[] {
  const { pick, below, times } = random;
  const some = () => times(5, () => simple(random));
  const block = pick(BLOCKS);
  const renew = [`call free; mov ${block}, %o0`, `call malloc; mov ${17 + below(16)}, %o0`];
  const calls = [
    () => [`call f${below(callable)}`, simple(random)],
    () => [`call f${below(callable)}`, simple(random)],
    () => [...renew, `mov %o0, ${block}`],
    () => [renew[0], `ld [${block} + 16], %o1`, renew[1], `mov %o0, ${block}`],
    () => [`mov ${block}, %o0; clr %o1; call memset; mov ${below(24)}, %o2`],
  ];
  return times(8, () =>
    pick([
      some,
      () => [`${pick(['be', 'bl,a', 'bgu'])} 1f`, ...some(), '1:'],
      () => [`inc %g4; btst ${pick([3, 15])}, %g4; bnz 1f`, ...some(), '1:'],
      ...(callable > 0 ? calls : []),
    ])(),
  ).flat();
}

export function carelessProgram(random: Random) {
  const { pick, below, oneIn } = random;
  const functions = Array.from({ length: FUNCTIONS }, (_, index) =>
    oneIn(3)
      ? [`f${index}:`, ...statements(random, 0), 'retl', simple(random)]
      : [
          `f${index}: save %sp, -${pick([88, 96, 112, 160])}, %sp`,
          ...statements(random, index),
          `ret; restore ${pick(SCRATCH)}, ${below(2)}, %o0`,
        ],
  );
  return [
    'main: save %sp, -4000, %sp; save %sp, -160, %sp; clr %g4',
    ...BLOCKS.map((block) => `call malloc; mov 20, %o0; mov %o0, ${block}`),
    'again:',
    ...statements(random, FUNCTIONS),
    `call f${FUNCTIONS - 1}; nop; ba,a again`,
    ...functions.flat(),
    '',
  ].join('\n');
}

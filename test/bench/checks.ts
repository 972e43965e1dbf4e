/** Every check on, against the interpreter alone. */
import { spawnSync } from 'node:child_process';
import { bootProgram } from '../support/program.js';
import { geometricMean, median, type Report, type Settings, sparcdbgCommand } from './measure.js';
import { buildWorkload, type Workload } from './workloads.js';

const CHECKED_STEPS = 50_000_000;
const INTERPRETED_STEPS = 10_000_000;
const REACHED_MAX_STEPS = 124;

/** Speeds are in millions of instructions a second. This is of the whole process. */
function checkedSpeed(assembly: string) {
  const [node, ...args] = sparcdbgCommand(
    'run',
    '--check',
    `--max-steps=${CHECKED_STEPS}`,
    assembly,
  );
  const start = performance.now();
  const { status, stderr } = spawnSync(node, args, { encoding: 'utf8' });
  const time = performance.now() - start;
  if (status !== REACHED_MAX_STEPS || stderr.includes('warning')) {
    throw new Error(`${assembly} ended early, or drew a warning:\n${stderr}`);
  }
  return CHECKED_STEPS / time / 1000;
}

function interpretedSpeed(text: string) {
  const { machine } = bootProgram(text, { translation: 'never' });
  const start = performance.now();
  machine.run(INTERPRETED_STEPS);
  return machine.cpu.count / (performance.now() - start) / 1000;
}

export function measureChecks(workloads: readonly Workload[], { runs, folder }: Settings): Report {
  const rows = workloads.map((workload) => {
    const { assembly, text } = buildWorkload(workload, folder);
    return {
      name: workload.name,
      checked: median(Array.from({ length: runs }, () => checkedSpeed(assembly))),
      plain: median(Array.from({ length: runs }, () => interpretedSpeed(text))),
    };
  });
  const checked = geometricMean(rows.map((row) => row.checked));
  const plain = geometricMean(rows.map((row) => row.plain));
  return {
    results: [
      {
        measure: 'All checks on, geometric mean',
        figure: `${checked.toFixed(1)} million instructions a second`,
        target: 'about 20',
        holds: checked >= 18,
      },
      {
        measure: "The same, against the plain interpreter's speed",
        figure: `${(checked / plain).toFixed(2)} times ${plain.toFixed(0)} million`,
        target: 'at least 0.2',
        holds: checked / plain >= 0.2,
      },
    ],
    details: [
      ['Millions of instructions a second', ...rows.map(({ name }) => name)],
      ['All checks on', ...rows.map((row) => row.checked.toFixed(0))],
      ['The plain interpreter', ...rows.map((row) => row.plain.toFixed(0))],
    ],
  };
}

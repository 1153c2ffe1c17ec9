import { areEqual } from '../../math/stats';
import { sweepsOf } from './points';
import { parameterName, type SavedSweep, type Trace } from './saved-sweep';
import { isReflection, type Parameter } from './parameters';

/** Traces at the same frequencies, as one table or package of a file holds them. */
export interface Block {
  /** Its place in the file, such as "position 3". */
  label: string;
  conversions: string[];
  frequenciesHz: Float64Array;
  lines: ArrayLike<number>;
  traces: (Trace & { parameter: Parameter })[];
}

const namesOf = ({ traces }: Block) => traces.map(({ parameter }) => parameterName(...parameter)).sort();

const spanOf = ({ frequenciesHz }: Block) =>
  [frequenciesHz.reduce((a, b) => Math.min(a, b)), frequenciesHz.reduce((a, b) => Math.max(a, b))] as const;

function joined(parts: ArrayLike<number>[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** Other parameters at the same frequencies are more traces of the same sweep. */
function withTracesJoined(blocks: Block[]): Block[] {
  const sweeps: Block[] = [];
  for (const block of blocks) {
    const last = sweeps.at(-1);
    const held = last && areEqual(last.frequenciesHz, block.frequenciesHz) ? namesOf(last) : null;
    if (held && !namesOf(block).some((name) => held.includes(name))) {
      last!.traces = [...last!.traces, ...block.traces];
      last!.conversions = [...last!.conversions, ...block.conversions];
    } else sweeps.push({ ...block });
  }
  return sweeps;
}

/** The same parameters over another span are another segment of the same sweep. */
function withSegmentsJoined(blocks: Block[]): Block[] {
  const runs: { blocks: Block[]; low: number; high: number }[] = [];
  for (const block of blocks) {
    const [low, high] = spanOf(block);
    const run = runs.at(-1);
    const isBeside = run && (low >= run.high || high <= run.low) && (low !== run.low || high !== run.high);
    if (isBeside && namesOf(block).join() === namesOf(run.blocks[0]!).join()) {
      run.blocks.push(block);
      [run.low, run.high] = [Math.min(low, run.low), Math.max(high, run.high)];
    } else runs.push({ blocks: [block], low, high });
  }
  return runs.map(({ blocks: segments }) => {
    const first = segments[0]!;
    if (segments.length === 1) return first;
    return {
      label: first.label,
      conversions: [
        ...segments.flatMap((each) => each.conversions),
        'Blocks of different spans were joined as segments.',
      ],
      frequenciesHz: joined(segments.map(({ frequenciesHz }) => frequenciesHz)),
      lines: joined(segments.map(({ lines }) => lines)),
      traces: first.traces.map(({ parameter }) => {
        const parts = segments.map((each) => traceOf(each, ...parameter)!);
        return {
          parameter,
          values: joined(parts.map(({ values }) => values)),
          hasPhase: parts.every((each) => each.hasPhase),
        };
      }),
    };
  });
}

const traceOf = ({ traces }: Block, toPort: number, fromPort: number) =>
  traces.find(({ parameter }) => parameter[0] === toPort && parameter[1] === fromPort);

export function* sweepsOfBlocks(
  file: Pick<SavedSweep, 'name' | 'format' | 'simulated' | 'cautions' | 'conversions'>,
  blocks: Block[],
): Generator<SavedSweep> {
  const all = withTracesJoined(withSegmentsJoined(withTracesJoined(blocks)));
  const through = all.filter(({ traces }) => traces.some(({ parameter }) => !isReflection(parameter)));
  const sweeps = through.length > 0 ? through : all;
  const passedOver = sweeps.length < all.length ? ['Reflections that belong to no one sweep were passed over.'] : [];
  const labels = new Set(sweeps.map(({ label }) => label));
  for (const [index, block] of sweeps.entries()) {
    const label = (labels.size === sweeps.length && block.label) || `block ${index + 1}`;
    yield* sweepsOf({
      ...file,
      name: sweeps.length > 1 ? `${file.name}, ${label}` : file.name,
      conversions: [...new Set([...block.conversions, ...file.conversions, ...passedOver])],
      frequenciesHz: block.frequenciesHz,
      lines: block.lines,
      ports: Math.max(...block.traces.flatMap(({ parameter }) => parameter)),
      read(toPort, fromPort, points) {
        const trace = traceOf(block, toPort, fromPort);
        if (!trace) return null;
        const values = new Float64Array(2 * points.length);
        for (let at = 0; at < values.length; at++) values[at] = trace.values[2 * points[at >> 1]! + (at & 1)]!;
        return { values, hasPhase: trace.hasPhase };
      },
    });
  }
}

import { dbToLinear } from '../../shared/base/units';
import { harmonicMeanDbm, type Replay } from '../../shared/bench/replay';
import type { VirtualOptions } from '../../shared/bench/virtual-options';
import { hashSeed, Random } from '../../shared/math/random';
import { range } from '../../shared/math/stats';
import type { Cell } from '../../shared/model/cell';
import { edgeThrough, reachesAtDb, receiverEdge, type Edge } from './conducted';

/** 50 ms at the usual coherence time. */
const COHERENCE_TIMES_PER_ROW = 1.25;

/** Stirrers are sent to tenths of a degree. */
const PLACES_PER_TURN = 3600;

/** Plays a lab's stepped thresholds: at any moment the field is that of one of its rows. */
export class ReplayedDevice {
  /** The 50 % level by cable, where there is a curve. */
  readonly conductedDbm: number | undefined;
  private readonly conductedEdge: Edge | undefined;
  private readonly harmonicMeanDbm: number;
  /** The harmonic mean over each row's threshold, or its two. */
  readonly gains: number[][];
  private pass = { number: -1, rows: [] as number[] };

  constructor(
    private readonly replay: Replay,
    private readonly options: VirtualOptions,
    private readonly start = 0,
  ) {
    this.harmonicMeanDbm = harmonicMeanDbm(replay.thresholdsDbm);
    const gainOf = (dbm: number | null) => (dbm === null ? 0 : dbToLinear(this.harmonicMeanDbm - dbm));
    const { thresholdsDbm, secondThresholdsDbm: second } = replay;
    this.gains = thresholdsDbm.map((dbm, row) => (second ? [dbm, second[row] ?? null] : [dbm]).map(gainOf));
    if (!replay.conducted) return;
    const curve = edgeThrough(replay.conducted);
    const middleDbm = reachesAtDb(curve, 0.5);
    this.conductedDbm = middleDbm;
    this.conductedEdge = (overDb) => curve(middleDbm + overDb);
  }

  edge({ bandwidthMhz }: Cell): Edge {
    return this.conductedEdge ?? receiverEdge(this.options.edge, bandwidthMhz);
  }

  /** At the receiver's 50 % point, behind a lossless antenna. */
  tisDbm(cell: Cell): number {
    const { bler } = this.replay;
    return this.harmonicMeanDbm - (bler === undefined ? 0 : reachesAtDb(this.edge(cell), 1 - bler));
  }

  /** Each pass plays every row once, as a stirring cycle does, but in an order of its own. */
  turningGains(atMs: number): number[] {
    const slot = Math.floor(atMs / (COHERENCE_TIMES_PER_ROW * this.options.coherenceTimeMs));
    const number = Math.floor(slot / this.gains.length);
    if (number !== this.pass.number)
      this.pass = { number, rows: shuffled(this.gains.length, new Random(this.options.seed, this.start, number)) };
    return this.gains[this.pass.rows[slot % this.gains.length]!]!;
  }

  stillGains(anglesDeg: readonly number[], antenna: number): number[] {
    const places = anglesDeg.map((angleDeg) => Math.round((angleDeg / 360) * PLACES_PER_TURN) % PLACES_PER_TURN);
    return this.gains[(hashSeed(this.options.seed, antenna, ...places) >>> 0) % this.gains.length]!;
  }
}

function shuffled(count: number, random: Random): number[] {
  const rows = range(count);
  for (let last = count - 1; last > 0; last--) {
    const other = Math.floor(random.uniform() * (last + 1));
    [rows[last], rows[other]] = [rows[other]!, rows[last]!];
  }
  return rows;
}

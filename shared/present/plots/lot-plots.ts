import { plotOf, type Plot } from '../../base/plot';
import type { ControlChart, LotFigure, LotView } from '../../campaign/lot';

const BIN_COUNT = 48;

/** Each figure's margins as a histogram, all on one scale that holds the limit. */
export interface MarginSpread {
  lowDb: number;
  highDb: number;
  binDb: number;
  rows: { figure: LotFigure; bins: { fromDb: number; count: number }[] }[];
}

/** A margin to another limit than the lot's, or at another error rate than most, is left out. */
export function marginSpread({ figures, devices }: Pick<LotView, 'figures' | 'devices'>): MarginSpread {
  const marginsDb = new Map(figures.map(({ id }) => [id, [] as number[]]));
  const figuresById = new Map(figures.map((figure) => [figure.id, figure]));
  let [lowDb, highDb] = [-1, 1];
  for (const { figureId, marginDb, limitDbm, bler } of devices.flatMap(({ results }) => results)) {
    const figure = figuresById.get(figureId);
    if (marginDb === null || limitDbm !== figure?.limitDbm || bler !== figure.bler) continue;
    marginsDb.get(figureId)!.push(marginDb);
    [lowDb, highDb] = [Math.min(lowDb, Math.floor(marginDb)), Math.max(highDb, Math.floor(marginDb) + 1)];
  }
  const binDb = (highDb - lowDb) / BIN_COUNT;
  const rows = figures.map((figure) => {
    // Counted from the limit, so that no bin has devices from both sides of it.
    const counts = new Map<number, number>();
    for (const marginDb of marginsDb.get(figure.id)!) {
      const index = Math.floor(marginDb / binDb);
      counts.set(index, (counts.get(index) ?? 0) + 1);
    }
    return { figure, bins: [...counts].map(([index, count]) => ({ fromDb: index * binDb, count })) };
  });
  return { lowDb, highDb, binDb, rows };
}

export function controlPlot({ serial, name, benchName, simulated, points, limits }: ControlChart): Plot {
  const placed = (some: typeof points) => some.map(({ at, levelDbm }) => ({ x: Date.parse(at), y: levelDbm }));
  const levelsDbm = [...points.map(({ levelDbm }) => levelDbm), ...(limits ? [limits.lowDbm, limits.highDbm] : [])];
  const outside = points.filter(({ isOutside }) => isOutside);
  return plotOf({
    title: `${serial} · ${name} · ${benchName}`,
    x: { label: 'Date', unit: '', decimals: 0, isTime: true },
    y: { label: name, unit: 'dBm', decimals: 2, min: Math.min(...levelsDbm) - 0.3, max: Math.max(...levelsDbm) + 0.3 },
    series: [
      { name: serial, colour: 0, style: 'joined-points', points: placed(points) },
      ...(outside.length > 0
        ? [{ name: 'Past the limits', colour: 1, style: 'points' as const, points: placed(outside) }]
        : []),
    ],
    marks: placed(outside).map((point) => ({ ...point, colour: 1 })),
    rules: limits
      ? [
          { axis: 'y', value: limits.highDbm, label: 'Upper limit' },
          { axis: 'y', value: limits.centreDbm, label: 'Centre' },
          { axis: 'y', value: limits.lowDbm, label: 'Lower limit' },
        ]
      : [],
    simulated,
  });
}

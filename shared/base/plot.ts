export interface Point {
  x: number;
  y: number;
}

export interface Axis {
  label: string;
  unit: string;
  /** For the hover read-out. */
  decimals: number;
  min?: number;
  max?: number;
  log?: boolean;
  /** Its values are times, in ms since 1970, and its ticks are dates. */
  isTime?: boolean;
  /** In a report: the names of its values 0, 1, 2 and so on. */
  categories?: string[];
}

export interface Series {
  name: string;
  /** An index into SERIES_COLOURS, or `muted` for a reference. */
  colour: number | 'muted';
  style: 'line' | 'dashed' | 'points' | 'joined-points';
  points: Point[];
  inLegend?: boolean;
}

/** A line right across the plot, at one value of an axis. */
export interface Rule {
  axis: 'x' | 'y';
  value: number;
  label: string;
  isLimit?: boolean;
}

/** What a chart shows, apart from how it is drawn: the window and the report each draw these. */
export interface Plot {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  rules: Rule[];
  /** Read-off points, drawn as diamonds. */
  marks: (Point & { colour: number })[];
  simulated: boolean;
}

/** After Okabe and Ito's palette, which stays distinct with any kind of colour blindness. */
export const SERIES_COLOURS = {
  light: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#b07c00', '#3a9ad1', '#222222', '#7a5195'],
  dark: ['#56b4e9', '#f5923e', '#2fc79b', '#e39ac2', '#f0e442', '#a6d8f5', '#eeeeee', '#b39ddb'],
};

export const plotOf = (parts: Pick<Plot, 'title' | 'x' | 'y'> & Partial<Plot>): Plot => ({
  series: [],
  rules: [],
  marks: [],
  simulated: false,
  ...parts,
});

export const POWER_AXIS: Axis = { label: 'Average power', unit: 'dBm', decimals: 2 };
export const POD_AXIS: Axis = { label: 'PoD', unit: '%', decimals: 1, min: 0, max: 100 };

export const axisTitle = ({ label, unit }: Axis): string => (unit ? `${label}, ${unit}` : label);

export const tickText = (value: number): string => String(Number(value.toPrecision(8))).replace('-', '−');

/** A plot by its name. It is worked out when asked for. */
export type View = [name: string, plot: () => Plot];

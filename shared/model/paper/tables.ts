// The figures printed in Hussain, Kildal and Alayon Glazunov, IEEE Access 3 (2015): a Huawei E398 on band 7 at MCS 19.
import type { Nfd } from '../link';

export const TABLE_1_NFDS: Nfd[] = [1, 2, 3, 4, 7, 'infinite'];

/** The authors' simulation. Each list follows TABLE_1_NFDS. */
export const TABLE_1 = {
  '1x1': {
    arrayDb: 0.0,
    mimoDb: 0.0,
    frequencyDb: [0.0, 4.0, 5.4, 6.2, 7.2, 9.8],
    totalDb: [0.0, 4.0, 5.4, 6.2, 7.2, 9.8],
    podAtTisPercent: [36.0, 40.0, 43.0, 43.0, 45.5, null],
  },
  '2x2': {
    arrayDb: 3.0,
    mimoDb: 6.2,
    frequencyDb: [0.0, 1.2, 1.7, 2.0, 2.4, 3.8],
    totalDb: [9.2, 10.4, 10.9, 11.2, 11.6, 12.8],
    podAtTisPercent: [43.5, 45.2, 46.5, 47.2, 48.0, null],
  },
};

const MEASURED = [
  ['1x1', 5, 3, 2, -87.2, -85.39],
  ['1x1', 10, 3, 4, -85.0, -84.23],
  ['1x1', 20, 3, 7, -81.4, -80.89],
  ['1x1', 5, 9, 1, -86.7, -85.77],
  ['1x1', 10, 9, 1, -84.7, -84.4],
  ['1x1', 20, 9, 2, -81.3, -80.66],
  ['1x1', 5, 18, 1, -89.2, -87.68],
  ['1x1', 10, 18, 1, -86.6, -86.11],
  ['1x1', 20, 18, 1, -83.2, -82.67],
  ['2x2', 5, 3, 2, -90.9, -89.01],
  ['2x2', 10, 3, 4, -88.6, -87.84],
  ['2x2', 20, 3, 7, -85.5, -84.78],
  ['2x2', 5, 9, 1, -90.7, -88.85],
  ['2x2', 10, 9, 1, -88.4, -87.59],
  ['2x2', 20, 9, 2, -85.0, -84.42],
  ['2x2', 5, 18, 1, -91.4, -90.56],
  ['2x2', 10, 18, 1, -89.1, -89.41],
  ['2x2', 20, 18, 1, -85.8, -85.58],
] as const;

/** Tables 2 and 3: measured in a real chamber. */
export const MEASURED_SET_UPS = MEASURED.map(
  ([antennas, bandwidthMhz, coherenceBandwidthMhz, nfd, throughputTisDbm, steppedTisDbm]) => ({
    antennas,
    bandwidthMhz,
    coherenceBandwidthMhz,
    nfd,
    throughputTisDbm,
    steppedTisDbm,
  }),
);
export type MeasuredSetUp = (typeof MEASURED_SET_UPS)[number];

/** Table 4, by bandwidth in MHz: the conducted levels at 50, 90 and 99 %, and the width of the whole edge. */
export const TABLE_4 = {
  5: { levelsDbm: [-89.0, -87.7, -87.1], transitionDb: 3.0 },
  10: { levelsDbm: [-86.7, -86.2, -85.8], transitionDb: 1.5 },
  20: { levelsDbm: [-83.4, -82.9, -82.2], transitionDb: 1.15 },
} as const;

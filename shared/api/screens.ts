/** Each screen with the key that shows it, held with Ctrl. */
export const SCREEN_KEYS = {
  Measure: '1',
  Lots: 'L',
  Campaigns: '2',
  Compare: '3',
  Files: '4',
  Model: '5',
  Bench: '6',
} as const;
export type ScreenName = keyof typeof SCREEN_KEYS;

export const SCREENS = Object.keys(SCREEN_KEYS) as ScreenName[];

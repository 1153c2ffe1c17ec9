export const SCREENS = ['Measure', 'Files', 'Model'] as const;
export type ScreenName = (typeof SCREENS)[number];

export const SCREENS = ['Measure', 'Files'] as const;
export type ScreenName = (typeof SCREENS)[number];

export const SCREENS = ['Measure', 'Campaigns', 'Files', 'Model'] as const;
export type ScreenName = (typeof SCREENS)[number];

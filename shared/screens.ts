export const SCREENS = ['Measure', 'Campaigns', 'Files', 'Model', 'Bench'] as const;
export type ScreenName = (typeof SCREENS)[number];

export const SCREENS = ['Measure', 'Campaigns', 'Compare', 'Files', 'Model', 'Bench'] as const;
export type ScreenName = (typeof SCREENS)[number];

import type { SavedSweep } from './saved-sweep';

const saysSimulated = (comment: string): boolean => /\b(simulated|Stirbench Virtual)\b/i.test(comment);

const ON = '(on|true|yes|enabled)\\b';

/** As a setting, and not as in "no averaging on this run". */
const switchedOn = (name: string) =>
  new RegExp(String.raw`\b(${name})( state)?( ?[:=,;] ?${ON}|\s+${ON}\W*(\d|$))`, 'i');

/** Each mixes readings that a chamber's figures need apart, and neither need show in the numbers. */
const SETTINGS: [RegExp, string][] = [
  [
    switchedOn('averag\\w*|avg'),
    "The files say that the analyser's averaging was on. Unless the stirrers stood still and it began anew at each position, the transfer reads low.",
  ],
  [
    switchedOn('smooth\\w*'),
    "The files say that the analyser's smoothing was on, which makes the transfer and the delay spread read low. Switch it off, and sweep again.",
  ],
];

/** What the lines above a file's data say of them. */
export const saidIn = (comments: readonly string[]): Pick<SavedSweep, 'simulated' | 'cautions'> => ({
  simulated: comments.some(saysSimulated),
  cautions: SETTINGS.filter(([isOn]) => comments.some((comment) => isOn.test(comment))).map(([, caution]) => caution),
});

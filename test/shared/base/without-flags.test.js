import { expect, test } from 'vitest';
import { withoutFlags } from '../../../shared/base/without-flags';

test.each([
  ['Give the loss (--path-loss), or 0.', 'Give the loss, or 0.'],
  ['Say which (such as --column 2=mbps), or the kind (--kind stepped).', 'Say which, or the kind.'],
  ['Say which (--column 1=power with no --path-loss, or --column 2=tester).', 'Say which.'],
  ['Choose (--curve "Band 3 (low)"), in "Power (dBm)" (--).', 'Choose, in "Power (dBm)" (--).'],
])('%s', (message, shown) => expect(withoutFlags(message)).toBe(shown));

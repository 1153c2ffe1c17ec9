import { field } from '../../shared/base/form';
import { z } from '../../shared/base/validate';
import { stirrerSettings } from '../../shared/bench/instrument-configs';

const command = z.string().regex(/^[\x20-\x7e]{1,200}$/, 'a command is one line of plain ASCII');
const width = 12;

export const settings = z.strictObject({
  ...stirrerSettings({ example: 'ASRL3::INSTR', acknowledges: false }),
  /** Its reply must hold `identityText`, and no other reply may: that is how late replies are told apart. */
  identityQuery: field(command.default('*IDN?'), { label: 'Identity query', width }),
  identityText: field(command, { label: 'Its reply holds', width }),
  seekCommand: field(command.includes('{degrees}', { error: 'it must hold {degrees}' }), {
    label: 'Seek',
    hint: 'GO {degrees}',
  }),
  stopCommand: field(command, { label: 'Stop', width }),
  positionQuery: field(command, { label: 'Position query', width }),
  /** Left out, the axis is sent back and forth. */
  turnCommand: field(command.optional(), { label: 'Turn endlessly', hint: 'optional', width }),
  /** Left out, the axis counts as moving while its position changes. */
  busyQuery: field(command.optional(), { label: 'Busy query', hint: 'optional', width }),
  busyReply: field(command.default('1'), { label: 'Reply when busy', width }),
});

export type Settings = z.output<typeof settings>;

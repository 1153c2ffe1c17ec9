import type { CallName, CallOutput, CheckedInput, SentFile } from '../../../shared/api/api';

export type Handlers = {
  [Name in CallName]: (input: CheckedInput<Name>) => CallOutput<Name> | Promise<CallOutput<Name>>;
};

export const bytesOf = ({ base64 }: SentFile): Buffer => Buffer.from(base64, 'base64');

export const sentFile = (name: string, bytes: Uint8Array): SentFile => ({
  name,
  base64: Buffer.from(bytes).toString('base64'),
});

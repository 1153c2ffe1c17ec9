import { faultOf, StirbenchError, type Fault } from '../base/errors';

export type Reply = { ok: true; value: unknown } | { ok: false; error: Fault };

export async function replyOf(work: () => unknown): Promise<Reply> {
  try {
    return { ok: true, value: (await work()) ?? null };
  } catch (error) {
    return { ok: false, error: faultOf(error) };
  }
}

export function valueOfReply(reply: Reply): unknown {
  if (!reply.ok) throw new StirbenchError(reply.error.kind, reply.error.message);
  return reply.value;
}

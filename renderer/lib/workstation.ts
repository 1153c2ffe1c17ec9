import {
  valueOfReply,
  type CallInput,
  type CallName,
  type CallOutput,
  type Carrier,
  type Reply,
  type SentFile,
} from '../../shared/api/api';

/** For the page as `stirbench serve` gives it to a browser. */
function httpCarrier(): Carrier {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  let events: EventSource | undefined;
  return {
    async call(name, input) {
      const request = { method: 'POST', headers: { Authorization: `Bearer ${token}` }, body: JSON.stringify(input) };
      const response = await fetch(`/api/${name}`, request).catch(() => {
        throw new Error('Stirbench does not answer. Start it again, and open the address that it prints.');
      });
      return (await response.json()) as Reply;
    },
    async save({ name, base64 }) {
      const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]));
      Object.assign(document.createElement('a'), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      return { ok: true, value: true };
    },
    listen(listener) {
      events ??= new EventSource(`/events?token=${encodeURIComponent(token)}`);
      events.addEventListener('message', ({ data }) => listener(JSON.parse(data)));
      events.addEventListener('open', () => listener({ type: 'connection', isUp: true }));
      events.addEventListener('error', () => listener({ type: 'connection', isUp: false }));
    },
  };
}

const carrier = (window as { stirbench?: Carrier }).stirbench ?? httpCarrier();

export const listen = carrier.listen;

/** False if the user chose not to keep it. */
export const save = async (file: SentFile): Promise<boolean> => valueOfReply(await carrier.save(file)) === true;

/** Asks the main process. A refusal is thrown, with a message for the user. */
export async function call<Name extends CallName>(name: Name, input?: CallInput<Name>): Promise<CallOutput<Name>> {
  // Through JSON, since Svelte's reactive objects cannot cross to another process.
  return valueOfReply(await carrier.call(name, JSON.parse(JSON.stringify(input ?? {})))) as CallOutput<Name>;
}

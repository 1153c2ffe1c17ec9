import { PROLOGIX_ESCAPE } from '../transport/prologix';
import type { TcpStream } from '../transport/tcp-stream';
import { listenOnLoopback, MAX_COMMAND_BYTES, type Answer, type LoopbackServer } from './line-server';
import { MessageDevice } from './message-device';

const LINE = new RegExp(`^((?:${PROLOGIX_ESCAPE}.|[^\r\n${PROLOGIX_ESCAPE}])*)[\r\n]`, 's');
/** An adapter drops a plus sign that is not escaped. */
const ESCAPED_OR_PLUS = new RegExp(`${PROLOGIX_ESCAPE}(.)|\\+`, 'gs');

async function* linesFrom(stream: TcpStream): AsyncGenerator<string> {
  for (let pending = ''; pending.length < MAX_COMMAND_BYTES;) {
    pending += (await stream.read()).toString('latin1');
    for (let match; (match = LINE.exec(pending)); pending = pending.slice(match[0].length)) yield match[1]!;
  }
}

/** A GPIB-Ethernet adapter with instruments at these primary addresses. A second client waits for the first to leave. */
export function servePrologix(answers: Record<number, Answer>, port = 0): Promise<LoopbackServer> {
  const devices = new Map(Object.entries(answers).map(([address, answer]) => [address, new MessageDevice(answer)]));
  const settings = new Map([['read_tmo_ms', '500']]);

  async function obey(line: string, stream: TcpStream): Promise<void> {
    const device = devices.get(settings.get('addr') ?? '');
    if (!line.startsWith('++'))
      return void device?.receive(Buffer.from(line.replace(ESCAPED_OR_PLUS, '$1'), 'latin1'), true);
    const [command = '', value] = line.slice(2).split(' ');
    if (command === 'ver') stream.write('Stirbench Virtual GPIB-ETHERNET Controller version 1\r\n');
    else if (command === 'clr') device?.clear();
    else if (command === 'read') {
      await device?.awaitReply(Math.min(3000, Number(settings.get('read_tmo_ms'))));
      const reply = device?.take();
      const mark = settings.get('eot_enable') === '1' ? [Number(settings.get('eot_char'))] : [];
      if (reply) stream.write(Buffer.concat([reply.bytes, Buffer.from(mark)]));
    } else if (value) settings.set(command, value);
  }

  let turn: Promise<void> = Promise.resolve();
  return listenOnLoopback((stream) => {
    const serve = async () => {
      for await (const line of linesFrom(stream)) await obey(line, stream);
    };
    return (turn = turn.then(serve).catch(() => {}));
  }, port);
}

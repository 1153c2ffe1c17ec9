import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

const PCAP_HEADER = Buffer.from('a1b2c3d4 0002 0004 00000000 00000000 00040000 00000065'.replaceAll(' ', ''), 'hex');
const FLAG = { syn: 0x02, ack: 0x10, push: 0x08 };

/** Records loopback conversations as a pcap file of raw IP, which needs no right to capture. */
export class Capture {
  #packets = [];
  #clientPort = 50_000;

  get pcap() {
    return Buffer.concat([PCAP_HEADER, ...this.#packets]);
  }

  /** A port that relays to `port`, which the record shows as `shownPort`. */
  async relay(port, shownPort) {
    const relay = createServer((client) => {
      const server = connect(port, '127.0.0.1');
      const near = { port: this.#clientPort++, sequence: 0 };
      const far = { port: shownPort, sequence: 0 };
      this.#add(near, far, FLAG.syn);
      this.#add(far, near, FLAG.syn | FLAG.ack);
      this.#add(near, far, FLAG.ack);
      for (const [source, sink, from, to] of [
        [client, server, near, far],
        [server, client, far, near],
      ]) {
        source.on('data', (bytes) => this.#add(from, to, FLAG.push | FLAG.ack, bytes));
        source.on('error', () => sink.destroy()).pipe(sink);
      }
    });
    await once(relay.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void relay.close());
    return relay.address().port;
  }

  #add(from, to, flags, bytes = Buffer.alloc(0)) {
    const head = Buffer.alloc(56);
    const [record, ip, tcp] = [head, head.subarray(16), head.subarray(36)];
    record.writeUInt32BE(this.#packets.length);
    for (const offset of [8, 12]) record.writeUInt32BE(40 + bytes.length, offset);
    ip.write('4500000000004000400600007f0000017f000001', 'hex');
    ip.writeUInt16BE(40 + bytes.length, 2);
    tcp.writeUInt16BE(from.port);
    tcp.writeUInt16BE(to.port, 2);
    tcp.writeUInt32BE(from.sequence, 4);
    tcp.writeUInt32BE(to.sequence, 8);
    tcp.set([0x50, flags, 0xff, 0xff], 12);
    from.sequence += flags & FLAG.syn ? 1 : bytes.length;
    this.#packets.push(head, bytes);
  }
}

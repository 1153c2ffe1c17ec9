import {
  PORTMAPPER,
  readRecord,
  RPC,
  RPC_STATUS,
  writeRecord,
  type RpcProgram,
  type XdrReader,
  type XdrValue,
} from '../transport/onc-rpc';
import type { TcpStream } from '../transport/tcp-stream';
import { VXI11_CALL, VXI11_CORE, VXI11_ERROR, VXI11_FLAG, VXI11_REASON } from '../transport/vxi11';
import { listenOnLoopback, type Answer, type LoopbackServer } from './line-server';
import { MessageDevice } from './message-device';

const MAX_WRITE_BYTES = 1024;
const NO_SUCH_DEVICE = 3;
const MESSAGE_AVAILABLE = 0x10;
const NOTHING = Buffer.alloc(0);

/** Trigger, remote, local, lock, unlock, and the interrupt channel's three. Each is answered with an error code alone. */
const UNSUPPORTED_CALLS = [14, 16, 17, 18, 19, 20, 25, 26];

type Procedures = Record<number, (values: XdrReader) => XdrValue[] | Promise<XdrValue[]>>;

async function serveRpc(stream: TcpStream, { program, version }: RpcProgram, procedures: Procedures): Promise<void> {
  for (;;) {
    const call = await readRecord(stream);
    const id = call.uint();
    if (call.uint() !== RPC.call || call.uint() !== RPC.version) return;
    const [calledProgram, calledVersion, number] = [call.uint(), call.uint(), call.uint()];
    const procedure = number === 0 ? () => [] : procedures[number];
    const reply = (...values: XdrValue[]) => writeRecord(stream, [id, RPC.reply, RPC.accepted, 0, 0, ...values]);
    if (calledProgram !== program) reply(RPC_STATUS.noProgram);
    else if (calledVersion !== version) reply(RPC_STATUS.wrongVersion, version, version);
    else if (!procedure) reply(RPC_STATUS.noProcedure);
    else reply(RPC_STATUS.success, ...(await procedure(call.skipAuthentication().skipAuthentication())));
  }
}

function coreProcedures(answer: Answer): Procedures {
  const links = new Map<number, MessageDevice>();
  let lastLink = 0;
  return {
    ...Object.fromEntries(UNSUPPORTED_CALLS.map((number) => [number, () => [VXI11_ERROR.unsupported]])),
    [VXI11_CALL.createLink](values) {
      if (!/^(inst0|gpib0(,\d+){1,2})$/i.test(values.skip(3).opaque().toString())) return [NO_SUCH_DEVICE, 0, 0, 0];
      links.set(++lastLink, new MessageDevice(answer));
      return [VXI11_ERROR.none, lastLink, 0, MAX_WRITE_BYTES];
    },
    [VXI11_CALL.write](values) {
      const device = links.get(values.uint());
      if (!device) return [VXI11_ERROR.invalidLink, 0];
      const isEnd = (values.skip(2).uint() & VXI11_FLAG.end) !== 0;
      const bytes = values.opaque();
      void device.receive(bytes, isEnd);
      return [VXI11_ERROR.none, bytes.length];
    },
    async [VXI11_CALL.read](values) {
      const device = links.get(values.uint());
      if (!device) return [VXI11_ERROR.invalidLink, 0, NOTHING];
      const [maxBytes, timeoutMs] = [values.uint(), values.uint()];
      const stopByte = values.skip(1).uint() & VXI11_FLAG.stopAtCharacter ? values.uint() & 0xff : null;
      await device.awaitReply(timeoutMs);
      const part = device.take(maxBytes, stopByte);
      if (!part) return [VXI11_ERROR.timeout, 0, NOTHING];
      const reason =
        (part.end ? VXI11_REASON.end : 0) |
        (part.bytes.at(-1) === stopByte ? VXI11_REASON.character : 0) |
        (part.bytes.length === maxBytes ? VXI11_REASON.count : 0);
      return [VXI11_ERROR.none, reason, part.bytes];
    },
    [VXI11_CALL.readStatus](values) {
      const device = links.get(values.uint());
      return [device ? VXI11_ERROR.none : VXI11_ERROR.invalidLink, device?.hasReply ? MESSAGE_AVAILABLE : 0];
    },
    [VXI11_CALL.clear](values) {
      const device = links.get(values.uint());
      device?.clear();
      return [device ? VXI11_ERROR.none : VXI11_ERROR.invalidLink];
    },
    [VXI11_CALL.destroyLink]: (values) => [links.delete(values.uint()) ? VXI11_ERROR.none : VXI11_ERROR.invalidLink],
  };
}

/** A VXI-11 core channel. It answers as `inst0` and, like a gateway, as `gpib0,N`. */
export function serveVxi11(answer: Answer, port = 0): Promise<LoopbackServer> {
  return listenOnLoopback((stream) => serveRpc(stream, VXI11_CORE, coreProcedures(answer)), port);
}

/** Tells clients the port of a core channel. They expect to find it on port 111. */
export function servePortmapper(corePort: number, port = 0): Promise<LoopbackServer> {
  const procedures: Procedures = {
    [PORTMAPPER.getPort]: (values) => [
      values.uint() === VXI11_CORE.program && values.skip(1).uint() === PORTMAPPER.tcp ? corePort : 0,
    ],
  };
  return listenOnLoopback((stream) => serveRpc(stream, PORTMAPPER, procedures), port);
}

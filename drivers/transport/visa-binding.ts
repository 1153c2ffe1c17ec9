import { promisify } from 'node:util';
import { InputError } from '../../shared/base/errors';

/** Where the libraries of NI, Keysight and R&S are. On Windows they share one name. */
const LIBRARIES: Partial<Record<NodeJS.Platform, string[]>> = {
  win32: ['visa64.dll', 'visa32.dll'],
  darwin: ['/Library/Frameworks/VISA.framework/VISA', '/Library/Frameworks/RsVisa.framework/RsVisa'],
  linux: ['libvisa.so', 'libivivisa.so', 'libiovisa.so', 'librsvisa.so'],
};

const PARAMETERS = {
  viOpenDefaultRM: '_Out_ uint32_t *manager',
  viOpen: 'uint32_t manager, const char *name, uint32_t mode, uint32_t timeout, _Out_ uint32_t *session',
  viSetAttribute: 'uint32_t session, uint32_t attribute, uintptr_t value',
  viClear: 'uint32_t session',
  viWrite: 'uint32_t session, const uint8_t *bytes, uint32_t count, _Out_ uint32_t *written',
  viRead: 'uint32_t session, _Out_ uint8_t *bytes, uint32_t count, _Out_ uint32_t *received',
  viClose: 'uint32_t session',
};

/** Each call runs on a pool thread, and resolves to its VISA status. An array of one number takes an output. */
export type VisaBinding = Record<
  keyof typeof PARAMETERS,
  (...values: (number | string | Buffer | [number])[]) => Promise<number>
>;

const bindings = new Map<string, VisaBinding>();

/** koffi gives a call on a pool thread 128 KiB, and a library that needs more takes the process down. */
const STACK_BYTES = 2 << 20;

export async function loadVisaLibrary(bus: 'GPIB' | 'USB'): Promise<VisaBinding> {
  const chosen = process.env.STIRBENCH_VISA_LIBRARY;
  const names = chosen ? [chosen] : (LIBRARIES[process.platform] ?? []);
  const { default: koffi } = await import('koffi');
  // Only once: koffi refuses any setting after it has loaded a library.
  if (koffi.config().async_stack_size !== STACK_BYTES) koffi.config({ async_stack_size: STACK_BYTES });
  for (const name of names) {
    try {
      if (!bindings.has(name)) {
        const library = koffi.load(name);
        const calls = Object.entries(PARAMETERS).map(([call, parameters]) => [
          call,
          promisify(library.func(`int32_t __stdcall ${call}(${parameters})`).async),
        ]);
        bindings.set(name, Object.fromEntries(calls) as VisaBinding);
      }
      return bindings.get(name)!;
    } catch {
      // Another maker's library may be there.
    }
  }
  throw new InputError(
    `${bus} instruments need a VISA library, and none could be loaded (tried ${names.join(', ')}). Install the one for your ${bus === 'GPIB' ? 'GPIB interface' : 'instrument'}, from NI, Keysight or R&S, or name its file in STIRBENCH_VISA_LIBRARY.`,
  );
}

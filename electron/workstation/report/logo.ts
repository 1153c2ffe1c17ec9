import { PNG } from 'pngjs';
import { InputError, messageOf } from '../../../shared/base/errors';

const MAX_PIXELS = 20_000_000;

/** PDFKit unpacks a PNG later and out of reach of any `catch`, so it gets one that is known to be whole. */
function repacked(bytes: Buffer): Buffer {
  if (bytes.readUInt32BE(16) * bytes.readUInt32BE(20) > MAX_PIXELS) throw new Error('it has too many pixels');
  const { width, height, data } = PNG.sync.read(bytes);
  return PNG.sync.write(Object.assign(new PNG(), { width, height, data }));
}

/** Gives what draws the logo into a box. The picture is stored once, however many pages show it. */
export function logoDrawer(document: PDFKit.PDFDocument, base64: string) {
  try {
    const bytes = Buffer.from(base64, 'base64');
    const opener = document as unknown as { openImage(bytes: Buffer): PDFKit.Mixins.ImageSrc };
    const image = opener.openImage(bytes[0] === 0xff ? bytes : repacked(bytes));
    return (left: number, top: number, fit: [number, number]) =>
      void document.image(image, left, top, { fit, align: 'right', valign: 'center' });
  } catch (error) {
    throw new InputError(`The logo cannot be read (${messageOf(error)}). Choose another PNG or JPEG file.`);
  }
}

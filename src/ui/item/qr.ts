import decodeQR from 'qr/decode.js';
import { LatchkeyError } from '../../problems/errors';

const MAX_FILE_BYTES = 30_000_000;
/** A code in a large screenshot and one that fills a photo read best at different sizes. */
const LONGEST_SIDES = [2000, 1000, 500];
const QUIET_ZONE = 24;

/** The text of the QR code in an image. It is read on this device. */
export async function readQrImage(file: Blob): Promise<string> {
  const image = file.size <= MAX_FILE_BYTES && (await createImageBitmap(file).catch(() => null));
  for (const side of LONGEST_SIDES) {
    if (!image) break;
    const scale = Math.min(4, side / Math.max(image.width, image.height));
    const [width, height] = [Math.round(image.width * scale), Math.round(image.height * scale)];
    const context = new OffscreenCanvas(width + 2 * QUIET_ZONE, height + 2 * QUIET_ZONE).getContext('2d');
    if (!context) break;
    // A white ground and margin, for a code that is transparent or cropped to its edge.
    context.fillStyle = '#fff';
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    context.imageSmoothingEnabled = scale < 1;
    context.drawImage(image, QUIET_ZONE, QUIET_ZONE, width, height);
    try {
      return decodeQR(context.getImageData(0, 0, context.canvas.width, context.canvas.height));
    } catch {
      // No code at this size.
    }
  }
  throw new LatchkeyError('noQrCode');
}

// Chromium's `_favicon` route answers from the browser's own store of icons, and asks no server.

const SIZE = 32;
const NEVER_VISITED = 'https://latchkey.invalid/';

const addressOf = (page: string) => `/_favicon/?size=${SIZE}&pageUrl=${encodeURIComponent(page)}`;

async function pixelsOf(page: string): Promise<string> {
  const image = Object.assign(new Image(), { src: addressOf(page) });
  await image.decode();
  const context = new OffscreenCanvas(SIZE, SIZE).getContext('2d', { willReadFrequently: true });
  context?.drawImage(image, 0, 0, SIZE, SIZE);
  return new Uint32Array(context?.getImageData(0, 0, SIZE, SIZE).data.buffer ?? new ArrayBuffer(0)).join();
}

/** The globe that stands for an unknown site, by whether the system is dark. */
const globes = new Map<boolean, Promise<string>>();

/** What `findSiteIcon` has answered, so that a row that is drawn again does not flicker. */
export const knownSiteIcons = new Map<string, string | null>();

/** The address of the site's icon, or null if the browser has none. */
export async function findSiteIcon(page: string): Promise<string | null> {
  if (location.protocol !== 'chrome-extension:') return null;
  const dark = matchMedia('(prefers-color-scheme: dark)').matches;
  if (!globes.has(dark)) globes.set(dark, pixelsOf(NEVER_VISITED));
  const icon = await Promise.all([pixelsOf(page), globes.get(dark)]).then(
    ([pixels, globe]) => (pixels === globe ? null : addressOf(page)),
    () => null,
  );
  knownSiteIcons.set(page, icon);
  return icon;
}

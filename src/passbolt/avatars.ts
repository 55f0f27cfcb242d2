import { encodeBase64 } from '../text/base64';
import { pictureIn } from '../text/picture';
import type { Api } from './api';
import { readAtMost } from './bounded-body';

/** The server's small picture is 80 pixels wide. */
const MAX_BYTES = 300_000;
const MAX_SIDE = 1024;
const TIMEOUT_MS = 10_000;

/**
 * A `data:` address, or null for anything but a small picture. The route needs no login, so the request bypasses the
 * transport and carries no token, marker or cookie. The server calls every file a JPEG, so the bytes decide.
 * @param id has been checked to be an id. The addresses that the server gives for a picture are never used.
 */
export async function fetchAvatar(baseUrl: string, id: string): Promise<string | null> {
  try {
    const { ok, body } = await fetch(`${baseUrl}/avatars/view/${id}/small.jpg`, {
      credentials: 'omit',
      redirect: 'error',
      cache: 'no-store',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const bytes = body && (await readAtMost(body, MAX_BYTES));
    const picture = ok && bytes && pictureIn(bytes);
    if (!picture || Math.max(picture.width, picture.height) > MAX_SIDE) return null;
    return `data:${picture.type};base64,${encodeBase64(bytes)}`;
  } catch {
    return null;
  }
}

export function uploadAvatar(api: Api, userId: string, png: Uint8Array<ArrayBuffer>) {
  const body = new FormData();
  body.set('profile[avatar][file]', new Blob([png], { type: 'image/png' }), 'avatar.png');
  return api.send({ method: 'POST', path: `/users/${userId}.json`, body });
}

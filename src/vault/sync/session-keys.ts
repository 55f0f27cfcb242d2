import * as v from 'valibot';
import { type Bundle, deleteBundle, listBundles, saveBundle } from '../../passbolt/metadata';
import { decryptFrom, encrypt } from '../../pgp/messages';
import { ignore } from '../../primitives/async';
import { hasCode } from '../../problems/errors';
import { fromHex, toHex } from '../../text/hex';
import { parseJson } from '../../text/json';
import { ownEncryptionKey } from '../trust/pins';
import type { Vault } from '../vault';

const BUNDLE_TYPE = 'PASSBOLT_SESSION_KEYS';
/**
 * Bytes of JSON. The first stays under the format's 10 million characters of armor; the second is for a web server
 * that takes no request above 5 MB.
 */
const BUDGETS = [7_000_000, 3_400_000];

const Entry = v.object({
  foreign_model: v.string(),
  foreign_id: v.string(),
  session_key: v.string(),
  modified: v.optional(v.nullable(v.string())),
});
export type SessionKeyEntry = v.InferOutput<typeof Entry>;
const BundleText = v.object({ object_type: v.literal(BUNDLE_TYPE), session_keys: v.array(Entry) });

export const parseBundle = (text: string): SessionKeyEntry[] => v.parse(BundleText, parseJson(text)).session_keys;

/** As many entries as fit, from the front. */
export function bundleText(entries: SessionKeyEntry[], budget: number): string {
  let size = 0;
  const session_keys = entries.filter((entry) => (size += JSON.stringify(entry).length + 1) <= budget);
  return JSON.stringify({ object_type: BUNDLE_TYPE, session_keys });
}

/** The server's cache of metadata session keys, which spares each device the public-key step. Only ever an aid. */
export class SessionKeys {
  private readonly entries = new Map<string, SessionKeyEntry>();
  /** The bundles that we could read, newest first. */
  private bundles: Bundle[] = [];
  private learnt = false;

  constructor(private readonly vault: Vault) {}

  async fetch(): Promise<void> {
    const [bundles, key] = await Promise.all([listBundles(this.vault.api), this.vault.key()]);
    for (const bundle of bundles.sort((a, b) => Date.parse(a.modified) - Date.parse(b.modified))) {
      const entries = await decryptFrom(bundle.data, key, key).then(parseBundle).catch(ignore);
      if (!entries) continue;
      for (const entry of entries) this.entries.set(entry.foreign_id, entry);
      this.bundles = [{ ...bundle, data: '' }, ...this.bundles];
    }
  }

  has(id: string): boolean {
    return this.entries.has(id);
  }

  get(id: string): Uint8Array | undefined {
    const hex = /^(?:9:)?([0-9A-F]{64})$/i.exec(this.entries.get(id)?.session_key ?? '')?.[1];
    return hex === undefined ? undefined : fromHex(hex);
  }

  learn(id: string, modified: string, key: Uint8Array): void {
    this.entries.set(id, {
      foreign_model: 'Resource',
      foreign_id: id,
      session_key: `9:${toHex(key).toUpperCase()}`,
      modified,
    });
    this.learnt = true;
  }

  /** Replaces the newest bundle and deletes the others, as the official client does. Recent items come first. */
  async upload(): Promise<void> {
    if (!this.learnt) return;
    const { api, index } = this.vault;
    const recency = ({ foreign_id }: SessionKeyEntry) => index.get(foreign_id)?.modified ?? 0;
    const entries = [...this.entries.values()]
      .filter(({ foreign_model, foreign_id }) => foreign_model !== 'Resource' || index.get(foreign_id))
      .sort((a, b) => recency(b) - recency(a));
    const [newest, ...older] = this.bundles;
    for (const budget of BUDGETS) {
      const data = await encrypt(bundleText(entries, budget), await ownEncryptionKey(this.vault), [
        await this.vault.key(),
      ]);
      try {
        await saveBundle(api, data, newest);
        await Promise.all(older.map(({ id }) => deleteBundle(api, id)));
        return;
      } catch (error) {
        if (!hasCode(error, 'proxyError') || error.details[0] !== '413') throw error;
      }
    }
  }
}

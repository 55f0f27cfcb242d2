import { ignore, queue } from '../../primitives/async';
import { hasCode, LatchkeyError } from '../../problems/errors';
import { fromHex, toHex } from '../../text/hex';
import { assertNotNewer, FORMAT_VERSION, type Shelf, type Versioned } from './shelf';

interface SealedRecord extends Versioned {
  iv: Uint8Array<ArrayBuffer>;
  data: ArrayBuffer;
}

const encoder = new TextEncoder();

function missingIfDamaged(error: unknown): undefined {
  if (!hasCode(error, 'damagedData')) throw error;
}

/** Records under AES-GCM. Each is bound to its name, so that one cannot stand in for another. */
export class SealedStore {
  private closed = false;
  /** How to write again each record that the disk has refused, by name. */
  private readonly refused = new Map<string, () => Promise<void>>();

  private constructor(
    readonly shelf: Shelf,
    private readonly cipherKey: CryptoKey,
    private readonly hashKey: CryptoKey,
  ) {}

  /** @param cacheKey 64 random bytes in hex: half encrypts, half keys the hashes. */
  static async open(shelf: Shelf, cacheKey: string): Promise<SealedStore> {
    const bytes = fromHex(cacheKey);
    const [cipherKey, hashKey] = await Promise.all([
      crypto.subtle.importKey('raw', bytes.slice(0, 32), 'AES-GCM', false, ['encrypt', 'decrypt']),
      crypto.subtle.importKey('raw', bytes.slice(32), { name: 'HMAC', hash: 'SHA-256' }, false, ['sign']),
    ]);
    return new SealedStore(shelf, cipherKey, hashKey);
  }

  static newCacheKey(): string {
    return toHex(crypto.getRandomValues(new Uint8Array(64)));
  }

  private async readBytes(name: string): Promise<ArrayBuffer | undefined> {
    const record = await this.shelf.get(name);
    if (record === undefined) return undefined;
    assertNotNewer(record);
    try {
      const { iv, data } = record as SealedRecord;
      return await crypto.subtle.decrypt(
        { name: 'AES-GCM', iv, additionalData: encoder.encode(name) },
        this.cipherKey,
        data,
      );
    } catch {
      throw new LatchkeyError('damagedData', name);
    }
  }

  async read<T>(name: string): Promise<T | undefined> {
    const bytes = await this.readBytes(name);
    return bytes && (JSON.parse(new TextDecoder().decode(bytes)) as T);
  }

  /** For what the server can give again: a damaged record reads as a missing one. */
  readCached<T>(name: string): Promise<T | undefined> {
    return this.read<T>(name).catch(missingIfDamaged);
  }

  readCachedBytes(name: string): Promise<ArrayBuffer | undefined> {
    return this.readBytes(name).catch(missingIfDamaged);
  }

  write(name: string, value: unknown): Promise<void> {
    return this.writeBytes(name, encoder.encode(JSON.stringify(value)));
  }

  async writeBytes(name: string, bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    const iv = crypto.getRandomValues(new Uint8Array(12));
    const algorithm = { name: 'AES-GCM', iv, additionalData: encoder.encode(name) };
    const data = await crypto.subtle.encrypt(algorithm, this.cipherKey, bytes);
    if (this.closed) throw new LatchkeyError('locked');
    const record: SealedRecord = { version: FORMAT_VERSION, iv, data };
    await this.shelf.put(name, record);
    this.refused.delete(name);
    // The disk has room again.
    const retries = [...this.refused.values()];
    this.refused.clear();
    await Promise.all(retries.map((retry) => retry().catch(ignore)));
  }

  /** For what is also in memory: a full disk must not stop a write to the server. @returns whether it was written. */
  async writeWhenPossible(name: string, current: () => unknown): Promise<boolean> {
    try {
      await this.write(name, current());
      return true;
    } catch (error) {
      if (!hasCode(error, 'storageFailed')) throw error;
      this.refused.set(name, async () => void (await this.writeWhenPossible(name, current)));
      return false;
    }
  }

  /** Something is held in memory alone, as the disk has refused it. */
  get isBehind(): boolean {
    return this.refused.size > 0;
  }

  async keyedHash(text: string): Promise<string> {
    return toHex(new Uint8Array(await crypto.subtle.sign('HMAC', this.hashKey, encoder.encode(text)), 0, 16));
  }

  /** Work that outlives a lock or a removal writes nothing more. */
  close(): void {
    this.closed = true;
  }
}

/** A record held in memory. Change `value`, then `save`. */
export class Doc<T> {
  private readonly inOrder = queue();
  private waiting: Promise<boolean> | undefined;

  constructor(
    private readonly store: SealedStore,
    private readonly name: string,
    public value: T,
  ) {}

  async load(): Promise<this> {
    this.value = (await this.store.read<T>(this.name)) ?? this.value;
    return this;
  }

  /** For what the server can give again. @returns false when the record is missing or damaged. */
  async loadCached(): Promise<boolean> {
    const stored = await this.store.readCached<T>(this.name);
    this.value = stored ?? this.value;
    return stored != null;
  }

  /** @returns false when the disk refused it. It is then written with the next record that the disk takes. */
  save(value: T = this.value): Promise<boolean> {
    this.value = value;
    // Saves that pile up behind a slow one become a single write of the latest value.
    return (this.waiting ??= this.inOrder(() => {
      this.waiting = undefined;
      return this.store.writeWhenPossible(this.name, () => this.value);
    }));
  }
}

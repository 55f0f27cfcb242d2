import { inspectKey, type KeyReport } from '../../pgp/inspect';
import { type Key, notBeforeCreation, parsePublicKey } from '../../pgp/keys';
import { normalizeEmail } from '../../pgp/user-id';
import { catalogRecord } from '../account/catalog';
import type { Vault } from '../vault';
import { keyOf, pinsRecord } from './pins';

export type KeyHolder =
  { is: 'own' | 'server' } | { is: 'metadata'; id: string } | { is: 'person'; id: string; username: string };

export interface Inspection {
  report: KeyReport;
  judgedAt: string;
  checked: boolean;
  /** False when no live user ID names the account's address. */
  namesAccount: boolean;
}

async function keyHeldBy(vault: Vault, holder: KeyHolder): Promise<{ key: Key | null; username?: string }> {
  const { account } = vault;
  switch (holder.is) {
    case 'own':
      return { key: await keyOf(vault, { armoredKey: account.armoredPublicKey }), username: account.username };
    case 'server':
      return { key: await keyOf(vault, account.server) };
    case 'metadata':
      return {
        key: await parsePublicKey(
          catalogRecord(vault).value?.metadataKeys.find(({ id }) => id === holder.id)?.armored_key ?? '',
        ),
      };
    case 'person': {
      const pin = (await pinsRecord(vault)).value.people[holder.id];
      return { key: pin ? await keyOf(vault, pin.key) : null, username: holder.username };
    }
  }
}

/** The pinned key, not whatever the server serves today. */
export async function inspect(vault: Vault, holder: KeyHolder): Promise<Inspection | null> {
  const { key, username } = await keyHeldBy(vault, holder);
  if (!key) return null;
  const at = notBeforeCreation(key, vault.now());
  const report = await inspectKey(key, at);
  return {
    report,
    judgedAt: at.toISOString(),
    checked: (await pinsRecord(vault)).value.checked.includes(report.fingerprint),
    namesAccount:
      !username || report.userIds.some(({ email, revoked }) => !revoked && email === normalizeEmail(username)),
  };
}

export async function markChecked(vault: Vault, fingerprint: string, checked: boolean): Promise<void> {
  const pins = await pinsRecord(vault);
  pins.value.checked = [
    ...pins.value.checked.filter((known) => known !== fingerprint),
    ...(checked ? [fingerprint] : []),
  ];
  await pins.save();
}

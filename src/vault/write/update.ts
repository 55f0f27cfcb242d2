import { toServerDate } from '../../passbolt/envelope';
import { persist } from '../../passbolt/retry';
import { sameJson } from '../../primitives/collections';
import { Consent } from '../../problems/consent';
import { UPDATE } from '../../rules/permission-levels';
import { assertLevel } from '../account/rights';
import type { Content } from '../items/content';
import { encodeMetadata, encodeSecret } from '../items/encode';
import { addNotes, notesOn } from '../items/item-notes';
import { withTotp } from '../items/types';
import { assertValid } from '../items/validate';
import { type OpenedItem, openItem, passwordNote } from '../read/open-item';
import { refreshMetadataKeys } from '../trust/metadata-keys';
import { confirmedRecipients } from '../trust/recipients';
import { keepReplaced, mayHaveLanded, type Replaced } from '../undo/keep';
import { dropVersion, listVersions, readVersion } from '../undo/shelf-of-versions';
import { perVault, type Vault } from '../vault';
import { describeForServer, secretsFor, staysPersonal } from './body';
import { partsChangedSince } from './content-marks';
import { expiryAfterEdit } from './expiry';
import { inTurn } from './in-turn';
import type { Merged } from './merge';
import { absorbWritten, putUnlessChanged } from './put';

/** Both sides changed the same parts. Nothing was written. */
export interface Clash extends Merged {
  theirs: Content;
}

/** By item: the version that was kept for a write whose reply never came. */
const unanswered = perVault(() => new Map<string, string>());

/** @returns the name of the version that was kept of the item as it was. */
async function write(vault: Vault, current: OpenedItem, content: Content, consent: Consent): Promise<string | null> {
  const { row, original } = current;
  const type = withTotp(current.type, content.totp !== null);
  assertValid(type, content);
  const plaintext = encodeSecret(type, content, original);
  const secretChanged = plaintext !== encodeSecret(current.type, current.content, original);
  const recipients = secretChanged ? await confirmedRecipients(vault, row, consent) : undefined;
  const personal = staysPersonal(vault, row, content.name, consent);
  if (!personal && row.metadata) await refreshMetadataKeys(vault);
  const secrets = recipients && (await secretsFor(vault, plaintext, recipients));
  const body = {
    ...(await describeForServer(
      vault,
      { type, visible: content, metadata: encodeMetadata(type, content, original), personal },
      consent,
    )),
    ...(content.expires !== current.content.expires && {
      expired: content.expires && toServerDate(new Date(content.expires)),
    }),
    ...(secrets && { secrets }),
  };
  const kept = await keepReplaced(vault, current, content);
  const saved = await putUnlessChanged(vault, row, body).catch(async (error: unknown) => {
    if (kept && mayHaveLanded(error)) unanswered(vault).set(row.id, kept);
    else if (kept) await dropVersion(vault, kept);
    throw error;
  });
  unanswered(vault).delete(row.id);
  const item = await absorbWritten(
    vault,
    row,
    saved,
    secrets?.find(({ user_id }) => user_id === vault.account.userId)?.data,
  );
  await addNotes(vault, row.id, {
    known: { domains: item.domains, at: notesOn(vault, row.id).known?.at ?? Date.now() },
    password: await passwordNote(vault, item, content.password),
    ...(recipients && { recipients: recipients.map(({ id }) => id) }),
  });
  return kept;
}

/** When there is nothing left to write: what undoes the write that turns out to have landed, if one did. */
async function undoOfUnanswered(vault: Vault, { row, content }: OpenedItem): Promise<string | null> {
  const name = unanswered(vault).get(row.id);
  if (!name) return null;
  unanswered(vault).delete(row.id);
  const version = (await listVersions(vault, row.id)).find((candidate) => candidate.name === name);
  const kept = version && (await readVersion<Replaced>(vault, version));
  if (!kept) return null;
  const differing = await partsChangedSince(vault, kept.after, content);
  return kept.parts.some((part) => differing.includes(part)) ? null : name;
}

export interface Updated {
  clash: Clash | null;
  /** Names the version that was replaced, if one was kept. */
  undo: string | null;
}

/**
 * Merges a change onto the item as it is now, since the server checks for no conflict. After a lost reply the same
 * merge finds the change already there, and writes nothing.
 */
export function updateItem(
  vault: Vault,
  id: string,
  merge: (theirs: Content) => Merged | Promise<Merged>,
  consent: Consent,
): Promise<Updated> {
  const attempt = async (): Promise<Updated> => {
    const current = await openItem(vault, id, 'write', consent);
    assertLevel(current.item.level, UPDATE);
    const merged = await merge(current.content);
    if (merged.clashes.length) return { clash: { ...merged, theirs: current.content }, undo: null };
    if (sameJson(merged.content, current.content)) return { clash: null, undo: await undoOfUnanswered(vault, current) };
    return {
      clash: null,
      undo: await write(
        vault,
        current,
        { ...merged.content, expires: expiryAfterEdit(vault, current.content, merged.content) },
        consent,
      ),
    };
  };
  return inTurn(vault, id, () => persist(attempt));
}

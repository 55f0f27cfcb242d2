import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { isTotpLink } from '../../text/totp';
import { parseTotp } from '../items/totp';
import { holds, withTotp } from '../items/types';
import { openItem } from '../read/open-item';
import { Vault } from '../vault';
import { discardDraft } from '../write/drafts';
import { type Saved, saveDraft } from '../write/save-draft';

/** Gives a login a one-time code, in the place of any that it has. */
export async function addCode(vault: Vault, itemId: string, link: string, consent: Consent): Promise<Saved> {
  if (!isTotpLink(link)) throw new LatchkeyError('noQrCode');
  const totp = parseTotp(link);
  const { type, content } = await openItem(vault, itemId, 'write', consent);
  if (!holds(withTotp(type, true), 'totp')) throw new LatchkeyError('cannotCreate');

  const draft = {
    id: crypto.randomUUID(),
    itemId,
    type,
    folderId: null,
    fromOffer: true,
    base: content,
    content: { ...content, totp },
  };
  // The code is still on the page, so a save that fails need leave no draft.
  const saved = await saveDraft(vault, draft, consent).finally(() => discardDraft(vault, draft.id));
  if (saved.clash) throw new LatchkeyError('conflict');
  return saved;
}

import { Consent } from '../../problems/consent';
import { LatchkeyError } from '../../problems/errors';
import { isTotpLink } from '../../text/totp';
import { parseTotp } from '../items/totp';
import { holds, withTotp } from '../items/types';
import { openItem } from '../read/open-item';
import { Vault } from '../vault';
import { type Saved, saveDraft } from '../write/save-draft';

/** Gives a login a one-time code, in the place of any that it has. */
export async function addCode(vault: Vault, itemId: string, link: string, consent: Consent): Promise<Saved> {
  if (!isTotpLink(link)) throw new LatchkeyError('noQrCode');
  const totp = parseTotp(link);
  const { type, content } = await openItem(vault, itemId, 'write', consent);
  if (!holds(withTotp(type, true), 'totp')) throw new LatchkeyError('cannotCreate');
  // The draft's id is the item's, so that a second try after a question takes the place of the first.
  const draft = {
    id: itemId,
    itemId,
    type,
    folderId: null,
    fromOffer: true,
    base: content,
    content: { ...content, totp },
  };
  const saved = await saveDraft(vault, draft, consent);
  if (saved.clash) throw new LatchkeyError('conflict');
  return saved;
}

import { KeyRound, X } from 'lucide-preact';
import { t } from '../../i18n/sentences';
import type { PasskeyFace } from '../../passkeys/faces';
import { Button } from '../shared/controls';
import './item.css';

type Face = Pick<PasskeyFace, 'rpId'> & Partial<PasskeyFace>;

function aboutPasskey({ rpId, username, damaged }: Face): string {
  if (damaged) return t('damagedPasskey');
  if (!rpId) return t('passkeyFromKeePassXc');
  return username ? t('passkeyOfUserAt', username, rpId) : rpId;
}

export const passkeyLine = (face: Face): string => `${t('passkey')}: ${aboutPasskey(face)}`;

/** There is nothing in it to reveal or to copy. */
export function PasskeyPart({ face, onRemove }: { face: Face; onRemove?(): void }) {
  return (
    <div class="part" role="group" aria-label={t('passkey')}>
      <div>
        <div class="label">{t('passkey')}</div>
        <p class={face.damaged ? 'error' : undefined}>{aboutPasskey(face)}</p>
      </div>
      {onRemove ? (
        <Button look="icon" icon={X} label={t('removePasskey', aboutPasskey(face))} onClick={onRemove} />
      ) : (
        <KeyRound class="mark" size={16} aria-hidden />
      )}
    </div>
  );
}

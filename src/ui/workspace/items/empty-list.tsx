import { Plus, SearchX, Upload, Vault } from 'lucide-preact';
import { t } from '../../../i18n/sentences';
import type { Listing } from '../../../vault/find/listing';
import { Button } from '../../shared/controls';
import type { UnlockedAccount } from '../../shared/status';
import { goTo } from '../state';

export function EmptyList({
  account: { vault },
  listing,
  onAdd,
}: {
  account: UnlockedAccount;
  listing: Listing;
  onAdd(): void;
}) {
  if (listing.query || vault.items) {
    return (
      <div class="empty empty-list">
        {listing.query && <SearchX size={32} strokeWidth={1.5} aria-hidden />}
        <p>{t(listing.query ? 'nothingMatchesYourSearch' : listing.kind ? 'noneOfThisKind' : 'nothingHereYet')}</p>
      </div>
    );
  }
  return (
    <div class="empty empty-list">
      <Vault class="emblem" size={40} strokeWidth={1.5} aria-hidden />
      <h2>{t('vaultIsEmpty')}</h2>
      <p>{t('emptyVaultHint')}</p>
      <div class="wrap">
        {vault.rights.includes('import') && (
          <Button look="primary" icon={Upload} label={t('importPasswords')} onClick={() => goTo('import')} />
        )}
        {vault.creatable.length > 0 && <Button icon={Plus} label={t('addFirstItem')} onClick={onAdd} />}
      </div>
    </div>
  );
}

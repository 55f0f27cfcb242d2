import { t } from '../../../i18n/sentences';
import { writeAddress } from '../address';
import { workspace } from '../state';

/** Folders from the top down, each a link. */
export function FolderPath({ ids, names }: { ids: string[]; names: string[] }) {
  const { account, listing } = workspace.getState();
  return (
    <ol class="folder-path" aria-label={t('folderPath')}>
      {ids.map((id, depth) => (
        <li key={id}>
          <a
            href={writeAddress({
              section: 'items',
              account,
              scope: { is: 'folder', id },
              sort: listing.sort,
              descending: listing.descending,
            })}
          >
            <bdi>{names[depth]}</bdi>
          </a>
        </li>
      ))}
    </ol>
  );
}

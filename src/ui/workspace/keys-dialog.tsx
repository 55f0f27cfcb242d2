import { t, type TextKey } from '../../i18n/sentences';
import { COPY_KEYS } from '../item/actions';
import { Button } from '../shared/controls';
import { Dialog } from '../shared/dialog';
import { keyLabel } from '../shared/hooks';
import './keys-dialog.css';
import { closeDialog, openDialog } from './state';

const KEYS: [title: TextKey, rows: [action: TextKey, ...chords: string[]][]][] = [
  [
    'keysFinding',
    [
      ['search', '/', 'Mod+K'],
      ['keysMoveInList', '↑', '↓'],
      ['keysExtend', 'Shift+↑', 'Shift+↓'],
      ['selectAll', 'Mod+A'],
      ['keysOpen', 'Enter'],
      ['keysBack', 'Esc'],
      ['keysMenu', 'Shift+F10'],
    ],
  ],
  [
    'keysElsewhere',
    [
      ['keysFold', '←', '→'],
      ['renameFolder', 'F2'],
      ['newItem', 'Alt+N'],
      ['undo', 'Mod+Z'],
      ['refresh', 'Alt+U'],
      ['lock', 'Alt+L'],
      ['keyboardShortcuts', '?'],
    ],
  ],
  [
    'keysItem',
    [
      ['copyThePassword', COPY_KEYS.password],
      ['copyTheUsername', COPY_KEYS.username],
      ['copyTheCode', COPY_KEYS.code],
      ['keysReveal', 'Alt+R'],
      ['addToFavourites', 'Alt+S'],
      ['edit', 'Mod+E'],
      ['share', 'Alt+H'],
      ['move', 'Alt+M'],
      ['delete', 'Delete'],
    ],
  ],
];

function KeysDialog() {
  return (
    <Dialog title={t('keyboardShortcuts')} wide onClose={closeDialog}>
      <div class="key-lists">
        {KEYS.map(([title, rows]) => (
          <section>
            <h3>{t(title)}</h3>
            <dl>
              {rows.map(([action, ...chords]) => (
                <div class="line">
                  <dt class="grow">{t(action)}</dt>
                  {chords.map((chord) => (
                    <dd>
                      <kbd>{keyLabel(chord)}</kbd>
                    </dd>
                  ))}
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <div class="actions">
        <Button label={t('close')} onClick={closeDialog} />
      </div>
    </Dialog>
  );
}

export const showKeys = (): void => openDialog(<KeysDialog />);

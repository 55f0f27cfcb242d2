import { QrCode } from 'lucide-preact';
import { useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import { t } from '../../i18n/sentences';
import type { ItemRow } from '../../messages/views';
import { refOf } from '../item/actions';
import { ask, toastKept } from '../shared/ask';
import { Button, Failure } from '../shared/controls';
import { Dialog } from '../shared/dialog';
import { useAction } from '../shared/hooks';

/** Reads a QR code off the tab, on this device, and makes it the item's one-time code. */
export function CodeFromPage({ row }: { row: ItemRow }) {
  const action = useAction();
  const [replacing, setReplacing] = useState(false);
  const add = () =>
    action.run(async () => {
      const [{ readQrImage }, picture] = await Promise.all([
        import('../item/qr'),
        browser.tabs.captureVisibleTab(undefined, { format: 'png' }),
      ]);
      const bytes = Uint8Array.from(atob(picture.slice(picture.indexOf(',') + 1)), (letter) => letter.charCodeAt(0));
      toastKept(await ask('addCode', { ...refOf(row), link: await readQrImage(new Blob([bytes])) }));
    });
  const close = () => setReplacing(false);
  const replace = () => {
    close();
    add();
  };
  return (
    <>
      <Button
        icon={QrCode}
        label={t('codeFromPage')}
        onClick={row.parts.includes('totp') ? () => setReplacing(true) : add}
      />
      {replacing && (
        <Dialog title={t('replaceCodeQuestion')} onClose={close}>
          <p>{t('replaceCodeWarning')}</p>
          <div class="actions">
            <Button label={t('cancel')} onClick={close} />
            <Button look="danger" label={t('replaceCode')} onClick={replace} />
          </div>
        </Dialog>
      )}
      <Failure problem={action.problem} />
    </>
  );
}

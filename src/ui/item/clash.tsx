import { useState } from 'preact/hooks';
import { t } from '../../i18n/sentences';
import type { SaveResult } from '../../messages/views';
import type { Content } from '../../vault/items/content';
import { Button } from '../shared/controls';
import { Dialog } from '../shared/dialog';
import { partLabel, PartValue, textOf } from './part-text';

export type Clash = Extract<SaveResult, { outcome: 'clash' }>;

/** Shows both sides of each part that two people changed. Everything else has been merged already. */
export function ClashDialog({
  clash,
  mayReveal,
  onResolved,
  onClose,
}: {
  clash: Clash;
  mayReveal: boolean;
  onResolved(content: Content): void;
  onClose(): void;
}) {
  const [theirs, setTheirs] = useState<(keyof Content)[]>([]);

  const side = (part: keyof Content, isTheirs: boolean) => (
    <label>
      <input
        type="radio"
        name={part}
        checked={theirs.includes(part) === isTheirs}
        onChange={() => setTheirs(isTheirs ? [...theirs, part] : theirs.filter((other) => other !== part))}
      />
      <span class="prose">
        <b>{isTheirs ? t('theirs') : t('yours')}</b>
        {'\n'}
        <PartValue part={part} text={textOf(isTheirs ? clash.theirs : clash.merged, part, mayReveal)} />
      </span>
    </label>
  );
  const resolve = () =>
    onResolved({ ...clash.merged, ...Object.fromEntries(theirs.map((part) => [part, clash.theirs[part]])) });
  return (
    <Dialog title={t('someoneElseChangedThisItem')} wide onClose={onClose}>
      <p>{t('clashIntro')}</p>
      {clash.clashes.map((part) => (
        <fieldset class="clash">
          <legend>{partLabel(part)}</legend>
          {side(part, false)}
          {side(part, true)}
        </fieldset>
      ))}
      <div class="actions">
        <Button label={t('cancel')} onClick={onClose} />
        <Button label={t('save')} look="primary" onClick={resolve} />
      </div>
    </Dialog>
  );
}

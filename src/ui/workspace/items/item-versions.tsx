import { useState } from 'preact/hooks';
import { sentence, t } from '../../../i18n/sentences';
import type { ItemRow } from '../../../messages/views';
import type { Content } from '../../../vault/items/content';
import type { ItemVersion } from '../../../vault/undo/item-versions';
import { mayEdit, refOf } from '../../item/actions';
import { partLabel, PartValue, textOf } from '../../item/part-text';
import { Part } from '../../item/parts';
import { ask, attempt, toastKept } from '../../shared/ask';
import { Awaited, Button } from '../../shared/controls';
import { useLoad } from '../../shared/hooks';
import { dateText } from '../../shared/time';

function Version({ row, version }: { row: ItemRow; version: ItemVersion }) {
  const [shown, setShown] = useState(false);
  const label = t(version.source === 'device' ? 'replacedOnDevice' : 'replacedOnServer', dateText(version.at, true));
  if ('problem' in version) return <Part label={label}>{sentence(version.problem)}</Part>;
  const { passkeys, ...values } = version.values;
  const parts = Object.keys(values) as (keyof Content)[];
  const restore = async () => {
    const undo = await ask('restoreVersion', { ...refOf(row), version: version.key });
    toastKept({ ...refOf(row), name: row.name, updated: true, undo });
  };
  return (
    <Part label={label} reveal={{ shown, toggle: () => setShown(!shown) }}>
      {shown ? (
        <dl class="facts">
          {parts.map((part) => (
            <>
              <dt>{partLabel(part)}</dt>
              <dd class="prose">
                <PartValue part={part} text={textOf(values, part, true, passkeys)} />
              </dd>
            </>
          ))}
        </dl>
      ) : (
        <p>{parts.map(partLabel).join(', ')}</p>
      )}
      <div class="wrap">
        <span class="grow muted">{version.signer ? t('signedBy', version.signer) : t('unverified')}</span>
        {mayEdit(row) && <Button label={t('restore')} onClick={() => attempt(restore())} />}
      </div>
    </Part>
  );
}

export function ItemVersions({ row }: { row: ItemRow }) {
  const { value, problem, reload } = useLoad(() => ask('itemVersions', refOf(row)), [row.version]);
  if (!value) return <Awaited problem={problem} retry={reload} />;
  if (!value.length) return <p class="muted">{t('noHistory')}</p>;
  return (
    <div class="parts">
      {value.map((version) => (
        <Version key={version.key} row={row} version={version} />
      ))}
    </div>
  );
}

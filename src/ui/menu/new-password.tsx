import { RefreshCw, SlidersHorizontal, WandSparkles } from 'lucide-preact';
import { useRef, useState } from 'preact/hooks';
import type { GeneratorOptions } from '../../generator/options';
import { t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import { Button, Failure } from '../shared/controls';
import { useLoad } from '../shared/hooks';
import { lazyView } from '../shared/lazy';
import { useFittedFrame } from './fit';
import { type Entry, Menu } from './menu';

const GeneratorChoices = lazyView(async () => (await import('../item/generator-options')).GeneratorChoices);

/** The menu under a field that asks for a new password. */
export function NewPassword({ id }: { id: string }) {
  const [chosen, setChosen] = useState<GeneratorOptions>();
  const [open, setOpen] = useState(false);
  const { value: made, problem, reload } = useLoad(() => send('menuGenerate', { id, options: chosen }), [chosen]);
  // Options that allow no password must stay in view, to be changed back.
  const choices = useRef(made?.choices);
  choices.current = made?.choices ?? choices.current;
  const whole = useFittedFrame(id);
  const entry: Entry = {
    choice: 'generate',
    icon: <WandSparkles size={16} aria-hidden />,
    title: t('useGeneratedPassword'),
    detail: made && <code dir="ltr">{made.value}</code>,
  };
  const buttons = (
    <span class="line">
      <Button look="icon" icon={RefreshCw} label={t('generateAnother')} onClick={reload} />
      {choices.current && (
        <Button
          look="icon"
          icon={SlidersHorizontal}
          label={t('generatorOptions')}
          pressed={open}
          onClick={() => setOpen(!open)}
        />
      )}
    </span>
  );
  return (
    <div ref={whole} class="fitted">
      <Menu id={id} entries={made ? [entry] : []} buttons={buttons}>
        <Failure problem={problem} />
        {open && choices.current && (
          <div class="stack options">
            <GeneratorChoices {...choices.current} options={chosen ?? choices.current.options} onChange={setChosen} />
          </div>
        )}
      </Menu>
    </div>
  );
}

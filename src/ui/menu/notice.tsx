import { sentence, t } from '../../i18n/sentences';
import { send } from '../../messages/send';
import { Button } from '../shared/controls';
import { useAction } from '../shared/hooks';
import { Logo } from '../shared/logo';
import { useFittedFrame } from './fit';
import { assertSeen, isByPointer } from './sight';

export function Notice({ id, text, undoable }: { id: string; text: string; undoable: boolean }) {
  const action = useAction();
  const whole = useFittedFrame(id);
  const undo = (click: MouseEvent) =>
    action.run(async () => {
      await assertSeen(isByPointer(click));
      await send('undoFromNotice', { id, byPointer: isByPointer(click) });
    });
  return (
    <div ref={whole} class="notice line fitted" aria-busy={action.busy}>
      <Logo size={20} />
      <p class={`grow ${action.problem ? 'error' : ''}`} role="status" dir="auto">
        {action.problem ? sentence(action.problem) : text}
      </p>
      {undoable && <Button label={t('undo')} onClick={undo} />}
    </div>
  );
}

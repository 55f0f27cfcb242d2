import { t } from '../../i18n/sentences';
import { useStore } from '../shared/store';
import { changeLayout, DEFAULT_LAYOUT, layout } from './layout';

const [NARROWEST, WIDEST, STEP] = [200, 480, 16];

const within = (width: number) => Math.round(Math.max(NARROWEST, Math.min(WIDEST, width)));

/** Resizes the sidebar, by drag or by arrow key. */
export function SidebarEdge({ account }: { account: string }) {
  const { sidebarWidth } = useStore(layout);
  const keep = (width: number) => changeLayout(account, { sidebarWidth: within(width) });
  return (
    <div
      class="sidebar-edge"
      role="separator"
      tabIndex={0}
      aria-label={t('sidebarWidth')}
      aria-orientation="vertical"
      aria-valuemin={NARROWEST}
      aria-valuemax={WIDEST}
      aria-valuenow={sidebarWidth}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) =>
        currentTarget.hasPointerCapture(pointerId) && layout.setState({ sidebarWidth: within(clientX) })
      }
      onPointerUp={() => keep(layout.getState().sidebarWidth)}
      onDblClick={() => keep(DEFAULT_LAYOUT.sidebarWidth)}
      onKeyDown={({ key }) => {
        const change = { ArrowLeft: -STEP, ArrowRight: STEP }[key];
        if (change) keep(sidebarWidth + change);
      }}
    />
  );
}

import { useState } from 'preact/hooks';
import { t } from '../../../i18n/sentences';
import { Choice } from '../../shared/controls';

/** Kept in `localStorage`, the one store that `public/theme.js` can read before a page is painted. */
export function ThemeChoice() {
  const { dataset } = document.documentElement;
  const [theme, setTheme] = useState(dataset.theme ?? 'system');
  const choose = (chosen: string) => {
    localStorage.setItem('theme', chosen);
    setTheme((dataset.theme = chosen));
  };
  return (
    <Choice
      label={t('theme')}
      value={theme}
      options={[
        ['system', t('themeSystem')],
        ['light', t('themeLight')],
        ['dark', t('themeDark')],
      ]}
      onChange={choose}
    />
  );
}

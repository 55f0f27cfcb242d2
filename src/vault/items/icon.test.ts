import { expect, test } from 'vitest';
import { lookOf } from './icon';

test.each([
  [
    { type: 'keepass-icon-set', value: 0, background_color: '#336791CC' },
    { glyph: 0, colour: '#336791' },
  ],
  [
    { type: 'passbolt-icon-set', value: 3, background_color: '#336791' },
    { glyph: null, colour: '#336791' },
  ],
  [{ type: 'keepass-icon-set', value: 3, background_color: 'url(https://a.test)' }, { glyph: 3 }],
  [{ type: 'keepass-icon-set', value: -1, background_color: '#33679100' }, { glyph: null }],
  ['nonsense', { glyph: null }],
  [undefined, { glyph: null }],
])('the icon %j gives %j', (icon, look) => expect(lookOf({ icon })).toEqual(look));

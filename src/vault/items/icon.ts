import * as v from 'valibot';
import type { Original } from './content';

/** The look that someone gave an item in Passbolt. */
export interface ItemLook {
  /** A number in KeePass's set of icons. Absent in an index that an earlier release wrote. */
  glyph?: number | null;
  /** `#rrggbb`. */
  colour?: string;
}

const orNothing = <Schema extends v.GenericSchema>(schema: Schema) => v.fallback(v.optional(schema), undefined);

// An icon is decoration: whatever is wrong with it must not make the item unreadable.
const Icon = orNothing(
  v.object({
    type: orNothing(v.string()),
    value: orNothing(v.pipe(v.number(), v.integer(), v.minValue(0))),
    background_color: orNothing(v.pipe(v.string(), v.regex(/^#[\da-f]{6}(?!00)([\da-f]{2})?$/i))),
  }),
);

export function lookOf(metadata: Original['metadata']): ItemLook {
  const icon = metadata.icon ? v.parse(Icon, metadata.icon) : undefined;
  return {
    glyph: icon?.type === 'keepass-icon-set' ? (icon.value ?? null) : null,
    colour: icon?.background_color?.slice(0, 7),
  };
}

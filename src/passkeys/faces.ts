import { isPasskeyField, passkeysIn, readLabel } from './fields';
import { KEEPASSXC_PREFIX } from './keepassxc';

/** What may be shown of a passkey. It holds no key. */
export interface PasskeyFace {
  /** Empty when a damaged one does not tell. */
  rpId: string;
  username: string;
  damaged: boolean;
  fieldIds: string[];
}

/** Parts an item's custom fields into its passkeys and the rest. */
export function withPasskeysApart<Field extends { id: string; label: string; value: unknown }>(
  all: readonly Field[],
): { fields: Field[]; passkeys: PasskeyFace[] } {
  const idsOf = (fields: Field[]) => fields.map(({ id }) => id);
  const holding = all.filter(isPasskeyField);
  const usable = passkeysIn(holding);
  const broken = holding.filter((field) => !usable.some(({ fields }) => fields.includes(field)));
  const spread = broken.filter(({ label }) => label.startsWith(KEEPASSXC_PREFIX));
  const damaged = [...broken.filter((field) => !spread.includes(field)).map((field) => [field]), spread];
  return {
    fields: all.filter((field) => !holding.includes(field)),
    passkeys: [
      ...usable.map(({ passkey: { rpId, username }, fields }) => ({
        rpId,
        username,
        damaged: false,
        fieldIds: idsOf(fields),
      })),
      ...damaged.flatMap((fields) =>
        fields[0]
          ? { rpId: readLabel(fields[0].label)?.rpId ?? '', username: '', damaged: true, fieldIds: idsOf(fields) }
          : [],
      ),
    ],
  };
}

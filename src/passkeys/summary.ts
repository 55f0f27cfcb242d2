import { isRecord } from '../text/json';
import { readLabel } from './fields';
import { KEEPASSXC_KEY_LABEL, KEEPASSXC_PREFIX } from './keepassxc';
import { labelInMetadata } from './passbolt-type';

// What an item's metadata tells of its passkeys, as one short text for the index.

/** KeePassXC's labels name neither the site nor the credential. */
const UNNAMED = '*';

function entryFor(label: unknown): string[] {
  if (label === KEEPASSXC_KEY_LABEL) return [UNNAMED];
  const named = typeof label === 'string' && readLabel(label);
  return named ? [`${named.rpId}/${named.tag}`] : [];
}

function fieldLabels(metadata: unknown): unknown[] {
  const fields: unknown[] = isRecord(metadata) && Array.isArray(metadata.custom_fields) ? metadata.custom_fields : [];
  return fields.map((field) => isRecord(field) && field.metadata_key);
}

export const hasKeePassXcLabels = (metadata: unknown): boolean =>
  fieldLabels(metadata).some((label) => typeof label === 'string' && label.startsWith(KEEPASSXC_PREFIX));

/** Empty for an item with no passkey. */
export function summarise(metadata: Record<string, unknown>): string {
  return [labelInMetadata(metadata), ...fieldLabels(metadata)].flatMap(entryFor).join(' ');
}

/** The tags of a site's passkeys, and null for a passkey that may be for any site. */
export const tagsIn = (summary: string, rpId: string): (string | null)[] =>
  summary.split(' ').flatMap((entry) => {
    if (entry === UNNAMED) return [null];
    return entry.startsWith(`${rpId}/`) ? [entry.slice(rpId.length + 1)] : [];
  });

/** The site of each passkey, or an empty text where its labels name none. */
export const sitesIn = (summary: string): string[] =>
  summary.split(' ').map((entry) => (entry === UNNAMED ? '' : entry.slice(0, entry.indexOf('/'))));

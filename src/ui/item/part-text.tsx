import { t, type TextKey } from '../../i18n/sentences';
import type { Content } from '../../vault/items/content';
import { dateText } from '../shared/time';
import { MASK, SecretText } from './parts';

const LABELS: Record<keyof Content, TextKey> = {
  name: 'name',
  username: 'username',
  uris: 'address',
  description: 'description',
  password: 'password',
  note: 'note',
  totp: 'oneTimeCodeKey',
  pin: 'pin',
  fields: 'customFields',
  expires: 'expiryDate',
};

export const partLabel = (part: keyof Content): string => t(LABELS[part]);

export function textOf(content: Partial<Content>, part: keyof Content, mayReveal: boolean): string {
  if (!mayReveal && ['password', 'pin', 'totp', 'fields'].includes(part)) return MASK;
  if (part === 'uris') return content.uris?.join('\n') ?? '';
  if (part === 'fields') return content.fields?.map(({ label, value }) => `${label}: ${value}`).join('\n') ?? '';
  if (part === 'expires') return content.expires ? dateText(content.expires) : '';
  return part === 'totp' ? (content.totp?.secret_key ?? '') : (content[part] ?? '');
}

export const PartValue = ({ part, text }: { part: keyof Content; text: string }) =>
  ['password', 'pin', 'totp'].includes(part) ? <SecretText value={text} /> : <bdi>{text}</bdi>;

import { fold } from '../../text/fold';
import type { Site } from '../find/sites';

const SEPARATOR = /\s+[-–—:/]\s+|\s*(?:[|·•»«]|::)\s*|:\s+/;
const PURPOSE =
  /\b(please )?((sign|log)[- ]?(in|on|up)( page)?|register|create (an |your )?account|(reset|change|forgot) (your )?password|welcome( back)?|anmelden|anmeldung|connexion|se connecter|iniciar sesion|entrar)\b( (to|at|for|bei)\b)?( your\b)?/gi;
const MAX_LENGTH = 60;

/** A name for a new item: the part of the page's title that names the site, else the host. */
export function nameFromTitle(title: string, { host }: Site): string {
  const parts = title
    .split(SEPARATOR)
    .map((part) =>
      part
        .replace(PURPOSE, '')
        .replace(/^[\s\p{P}]+|[\s,.!:-]+$/gu, '')
        .replace(/[\s\p{Cc}]+/gu, ' '),
    )
    .filter((part) => /\p{L}/u.test(part) && part.length <= MAX_LENGTH);
  const labels = host
    .split('.')
    .slice(0, -1)
    .filter(({ length }) => length > 2);
  const namesHost = (part: string) =>
    labels.some((label) => fold(part).replace(/\W/g, '').includes(label.replaceAll('-', '')));
  return parts.find(namesHost) ?? parts.at(-1) ?? host;
}

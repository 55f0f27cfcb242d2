// The plain JSON backups of authenticator apps.
import { fieldOf, splitPath } from '../draft';
import { hasAny, type Json, type JsonFormat, list, record, records, tagsField, text } from '../json';
import { toBase32, tokenDraft } from './token';

/** The settings that every app has, under nearly the same names. */
function settingsOf({ period, digits, counter, algorithm, algo }: Json) {
  return { period: text(period), digits: text(digits), counter: text(counter), algorithm: text(algorithm ?? algo) };
}

export const aegis: JsonFormat = {
  name: 'Aegis',
  recognises: ({ header, db }) => header !== undefined && Array.isArray(record(db).entries),
  *drafts({ db }) {
    const groups = new Map(records(record(db).groups).map(({ uuid, name }) => [uuid, text(name)]));
    for (const entry of records(record(db).entries)) {
      const info = record(entry.info);
      const [group = text(entry.group), ...others] = list(entry.groups).flatMap((id) => groups.get(id) ?? []);
      const token = { issuer: text(entry.issuer), account: text(entry.name), kind: text(entry.type) };
      yield {
        ...tokenDraft({ ...token, ...settingsOf(info), secret: text(info.secret), pin: text(info.pin) }),
        note: text(entry.note),
        favourite: entry.favorite === true,
        folder: [group].filter(Boolean),
        fields: fieldOf('Other groups', others.join(', ')),
      };
    }
  },
};

export const twoFas: JsonFormat = {
  name: '2FAS',
  recognises: (data) => Array.isArray(data.services) && hasAny(data, 'schemaVersion', 'appOrigin'),
  *drafts(data) {
    const groups = new Map(records(data.groups).map(({ id, name }) => [id, text(name)]));
    for (const { name, secret, otp: settings, groupId } of records(data.services)) {
      const otp = record(settings);
      const names = { issuer: text(name) || text(otp.issuer), account: text(otp.account) || text(otp.label) };
      yield {
        ...tokenDraft({ ...names, ...settingsOf(otp), secret: text(secret), kind: text(otp.tokenType) }),
        folder: groupId ? splitPath(groups.get(groupId) ?? '') : [],
      };
    }
  },
};

/** The file is a bare list, which reaches the formats as `rootList`. */
export const andOtp: JsonFormat = {
  name: 'andOTP',
  recognises: ({ rootList }) =>
    records(rootList).some(
      (token) =>
        ['secret', 'label', 'type'].every((key) => key in token) && hasAny(token, 'algorithm', 'digits', 'thumbnail'),
    ),
  *drafts({ rootList }) {
    for (const token of records(rootList)) {
      const names = { issuer: text(token.issuer), account: text(token.label) };
      yield {
        ...tokenDraft({ ...names, ...settingsOf(token), secret: text(token.secret), kind: text(token.type) }),
        fields: tagsField(token.tags),
      };
    }
  },
};

export const freeOtp: JsonFormat = {
  name: 'FreeOTP+',
  recognises: ({ tokens }) => records(tokens).some((token) => 'issuerExt' in token && Array.isArray(token.secret)),
  *drafts({ tokens }) {
    for (const token of records(tokens)) {
      const names = { issuer: text(token.issuerExt), account: text(token.label) };
      const secret = toBase32(list(token.secret).map(Number));
      yield tokenDraft({ ...names, ...settingsOf(token), secret, kind: text(token.type) });
    }
  },
};

// What a column's header or a field's label says about its values.
import type { Column } from './entry';

/** The headers that each column goes by, in the form of `headerKey`. Where a file has several, the earlier one wins. */
const HEADERS: [Column, string][] = [
  [
    'name',
    'title name displayname passwordname secretname itemname entryname accountname sitename account entry service label titel titre titulo titolo nom nombre nome naam bezeichnung название 名称 标题 タイトル',
  ],
  [
    'username',
    'username loginusername usernamevalue loginname login user userid loginid email emailaddress mail benutzername benutzer identifiant nomdutilisateur utilisateur usuario nombredeusuario nomeutente utente gebruikersnaam логин имяпользователя 用户名 ユーザー名',
  ],
  [
    'password',
    'password loginpassword passwordvalue pass pwd pw passwd passphrase secret passwort kennwort motdepasse contrasena clave senha wachtwoord hasło losenord пароль 密码 パスワード',
  ],
  [
    'uri',
    'url loginuri loginurl loginurls originurl passwordurl secreturl internetaddress uri urls website websiteurl websiteaddress webaddress site web link domain hostname host webseite siteweb sitioweb sitoweb сайт 网址',
  ],
  [
    'note',
    'notes note notesplain extra comments comment description memo remarks notizen notiz kommentar remarques commentaire notas notities заметки 备注 メモ',
  ],
  [
    'folder',
    'folder foldername chambername group grouping collections vault category path ordner gruppe kategorie dossier groupe carpeta grupo cartella pasta папка',
  ],
  [
    'otpauth',
    'otpauth totp logintotp otpurl otpsecret otp totpsecret onetimepassword onetimecode 2fa twofactorsecret twofactorkey',
  ],
  [
    'ignore',
    'guid uuid icon created createtime createddate modified modifytime modifieddate lastmodified timecreated timelastused timepasswordchanged',
  ],
];
const KNOWN = new Map(
  HEADERS.flatMap(([column, keys]) =>
    keys.split(' ').map((key, rank) => [key.normalize('NFD').replace(/\p{M}/gu, ''), { column, rank }] as const),
  ),
);
const SECRET_NAMES =
  /pass(?!port)|secret|private|\bpin(code)?\b|cv[vc]|^code$|(security|verification) ?(code|number)|^(card[ _]?|cc_?)?num(ber)?$|card_?number|ssn/i;
const SINGLE: Column[] = ['name', 'username', 'password', 'note', 'folder', 'otpauth'];

/** A header without its case, accents, spaces and punctuation. */
export function headerKey(header: string): string {
  const lower = header.slice(0, 100).toLowerCase();
  // This runs for every field of a file, and most labels are ASCII, for which it can be much cheaper.
  return /[^ -~]/.test(lower) ? lower.normalize('NFD').replace(/[^\p{L}\d]/gu, '') : lower.replace(/[^a-z\d]/g, '');
}

export function columnFor(header: string): Column {
  return KNOWN.get(headerKey(header))?.column ?? 'field';
}

export function namesPassword(label: string): boolean {
  const key = headerKey(label);
  const column = KNOWN.get(key)?.column;
  return column ? column === 'password' : key.endsWith('password');
}

/** Whether a field of this name should be masked, where the format does not say. */
export function looksSecret(label: string): boolean {
  return SECRET_NAMES.test(label) || namesPassword(label);
}

/** A column that is not understood, or that loses to a better one, is kept as a custom field. */
export function guessColumns(header: string[]): Column[] {
  const columns = header.map(columnFor);
  const rankAt = (at: number) => KNOWN.get(headerKey(header[at] ?? ''))?.rank ?? 0;
  for (const column of SINGLE) {
    const rivals = [...columns.keys()].filter((at) => columns[at] === column).sort((a, b) => rankAt(a) - rankAt(b));
    for (const at of rivals.slice(1)) columns[at] = 'field';
  }
  return columns;
}

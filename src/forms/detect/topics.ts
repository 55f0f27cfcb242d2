// What a label, or a name in the markup, is about.
import { SEARCH } from './words/actions';
import { ONE_TIME } from './words/codes';
import { BARE_NAME, EMAIL, LOGIN_NAME, NICKNAME, PERSONAL, PHONE, USERNAME } from './words/identity';
import { anyOf, inTurn } from './words/pattern';
import { PASSWORD } from './words/secrets';

const TOPICS = {
  code: ONE_TIME,
  password: PASSWORD,
  email: EMAIL,
  // In a name, a leading "user" or "login" is only a prefix, as in `user[company]`.
  username: anyOf(
    USERNAME,
    /^(id|login|user)\b(?! e ?mail)/,
    /^(your|choose|desired|enter|votre|seu) (\w+ )?(id|login)\b/,
  ),
  nickname: NICKNAME,
  personal: PERSONAL,
  name: BARE_NAME,
  phone: PHONE,
  search: SEARCH,
};
export type Topic = keyof typeof TOPICS;

/** What developers put after the word that matters. */
const NAME_ENDING = /( (input|field|fld|txt|text|box|tb|ctrl|value|reg|register|registration|signup|new|form|\d+))+$/;
const ENDS_IN_USERNAME = inTurn(USERNAME, /\S*$/);
const OTHER_DETAIL = anyOf(EMAIL, PHONE, PERSONAL);

/** What the label mentions first: the rest is often help, as in "Username (not your password)". */
export function topicOf(label: string): Topic | undefined {
  const mentioned = (Object.keys(TOPICS) as Topic[]).filter((topic) => TOPICS[topic].test(label));
  const [first] = mentioned.sort((a, b) => label.search(TOPICS[a]) - label.search(TOPICS[b]));
  // "Login password" and "E-mail password" are passwords.
  const qualifies = mentioned.includes('password') && /^(\S+ )?$/.test(label.slice(0, label.search(PASSWORD)));
  if (qualifies && first !== 'code' && first !== 'search') return 'password';
  // Likewise "User first name" is a first name.
  const detail = mentioned[1];
  const qualified = first === 'username' && !LOGIN_NAME.test(label) && detail === 'personal';
  return qualified && label.split(' ').length <= 3 ? detail : first;
}

/** A name in markup runs from the general to the particular, so its end says what the field is. */
export function namesAccount(name: string): boolean {
  const stem = name.replace(NAME_ENDING, '');
  const detailed = OTHER_DETAIL.test(stem);
  return ENDS_IN_USERNAME.test(stem) ? LOGIN_NAME.test(stem) || !detailed : /\buser ?name\b/.test(stem) && !detailed;
}

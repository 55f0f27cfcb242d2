import * as v from 'valibot';
import type { Lesson } from '../forms/taught';
import { generatorOptions } from './item-requests';
import { count, flag, from, id, page, ref, text } from './row';
import type { Kept, MenuPassword, MenuView, OfferView } from './views';

const content = from('content');
const overlay = from('overlay');
const anyView = from('overlay', 'page');

const role = v.picklist(['username', 'current-password', 'new-password', 'totp']);
const kind = v.picklist(['login', 'signup', 'change-password', 'code']);
/** Random for each document. A content script may claim anything: it can only make the worker refuse. */
const document = v.pipe(text, v.maxLength(64));
const actions = v.pipe(v.array(text), v.maxLength(10));

/** The browser's record of a frame misses `pushState`. A path orders an origin's items, and grants nothing. */
const path = v.optional(text);
const form = v.strictObject({
  kind,
  /** Of the fields that can be seen. */
  roles: v.pipe(v.array(role), v.maxLength(4)),
  /** Where it can post to. */
  actions,
  focused: flag,
  /** The field in focus has `webauthn` in its `autocomplete`. */
  asksForPasskey: v.optional(flag),
  newPassword: v.optional(v.strictObject({ rules: text, minLength: v.number(), maxLength: v.number() })),
  path,
  password: v.optional(v.picklist(['whole', 'secondary', 'characters']), 'whole'),
  /** The inputs that could take a custom field or a single character. */
  others: v.optional(
    v.array(v.strictObject({ names: v.array(text), character: v.optional(v.number()), secondary: v.optional(flag) })),
    [],
  ),
  /** What its username field holds, and on a later step the text around it. */
  named: v.optional(text, ''),
  text: v.optional(text, ''),
});
const offerChoice = v.strictObject({
  account: id,
  id: v.nullable(id),
  username: text,
  name: v.optional(text, ''),
  folderId: v.optional(v.nullable(id), null),
});
export type OfferChoice = v.InferOutput<typeof offerChoice>;
export type FormReport = v.InferOutput<typeof form>;
export type FillValues = Partial<Record<v.InferOutput<typeof role>, string>> & {
  /** For the form's `others`, in their order. */
  others?: (string | null)[];
  /** Nobody is watching this fill, so a username that cannot be replaced stops it. */
  unwatched?: boolean;
  submit?: boolean;
};

/** Everything that touches a web page. No request here carries an origin: the browser's record gives that. */
export const pageRequests = {
  reportFrame: content({
    survey: id,
    document,
    form: v.nullable(form),
    childFrames: count,
    focusInChild: flag,
  }).replies(),
  /** `role` is null when the form appeared with no field in focus. The reply says how to draw the menu, if at all. */
  fieldReady: content({ document, form, role: v.nullable(role), empty: flag }).replies<{
    id: string;
    rows: number;
  } | null>(),
  claimFill: content({ document, actions }).replies<FillValues | null>(),
  formSubmitted: content({
    kind,
    values: v.array(
      v.strictObject({
        role,
        value: text,
        type: text,
        shown: flag,
        entered: v.optional(flag),
        secondary: v.optional(flag),
      }),
    ),
    /** What else was typed, any of which may be the username. */
    others: v.optional(v.array(text)),
    title: v.optional(text),
    heading: v.optional(text),
    path,
    asks: v.optional(text),
  }).replies(),
  /** Replies with the number of rows that are left. */
  filterMenu: content({ id, typed: text }).replies<number>(),
  lessons: content({}).replies<Lesson[]>(),

  menuView: overlay({ id }).replies<MenuView>(),
  menuPick: overlay({
    id,
    choice: v.union([v.picklist(['unlock', 'generate', 'passkey', 'turnOff']), v.strictObject(ref)]),
    byPointer: flag,
  }).replies(),
  /** A password for the menu's field. Picking `generate` fills the latest. */
  menuGenerate: overlay({ id, options: v.optional(generatorOptions) }).replies<MenuPassword>(),
  resizeOverlay: overlay({ id, height: count }).replies(),
  noticeView: overlay({ id }).replies<{ text: string; undoable: boolean } | null>(),
  undoFromNotice: overlay({ id, byPointer: flag }).replies(),
  closeOverlay: overlay({ id }).replies(),

  offerView: anyView({ id }).replies<OfferView | null>(),
  answerOffer: anyView({
    id,
    answer: v.union([v.picklist(['dismiss', 'never', 'unlock']), offerChoice]),
    byPointer: flag,
  }).replies<Kept | undefined>(),
  revealOffer: anyView({ id, byPointer: flag }).replies<string>(),
  /** How many others have an item that the offer could update. */
  offerSharing: anyView({ id, item: v.strictObject(ref) }).replies<number>(),
  pendingOffers: page({}).replies<string[]>(),

  frameSites: page({ tabId: count }).replies<string[]>(),
  /** `shown`: the origin that the popup told the user it would fill. */
  fill: page({ ...ref, tabId: count, shown: text, anyway: flag }).replies(),
  /** Opens an item's address in a new tab, and fills its login there. */
  launch: page({ ...ref, address: v.optional(text) }).replies(),
  fillNewPassword: page({ account: id, tabId: count, value: text }).replies(),
  /** Gives an item the one-time code that a QR code holds. */
  addCode: page({ ...ref, link: text }).replies<Kept>(),
  /** Finishes what a prompt window was opened for. Replies with a save offer's id, if that is what it was. */
  resumePrompt: page({ id }).replies<string | null>(),
};

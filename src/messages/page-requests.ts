import * as v from 'valibot';
import { count, flag, from, id, page, ref, text } from './row';
import type { Kept, MenuView, OfferView } from './views';

const content = from('content');
const overlay = from('overlay');
const anyView = from('overlay', 'page');

const role = v.picklist(['username', 'current-password', 'new-password', 'totp']);
const kind = v.picklist(['login', 'signup', 'change-password', 'code']);
/** Random for each document. A content script may claim anything: it can only make the worker refuse. */
const document = v.pipe(text, v.maxLength(64));
const actions = v.pipe(v.array(text), v.maxLength(10));

const form = v.strictObject({
  kind,
  /** Of the fields that can be seen. */
  roles: v.pipe(v.array(role), v.maxLength(4)),
  /** Where it can post to. */
  actions,
  focused: flag,
  newPassword: v.optional(v.strictObject({ rules: text, minLength: v.number(), maxLength: v.number() })),
});
export type FormReport = v.InferOutput<typeof form>;
export type FillValues = Partial<Record<v.InferOutput<typeof role>, string>>;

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
    values: v.array(v.strictObject({ role, value: text, type: text, shown: flag })),
  }).replies(),

  menuView: overlay({ id }).replies<MenuView>(),
  menuPick: overlay({
    id,
    choice: v.union([v.picklist(['unlock', 'generate', 'turnOff']), v.strictObject(ref)]),
    byPointer: flag,
  }).replies(),
  noticeView: overlay({ id }).replies<{ text: string; undoable: boolean } | null>(),
  undoFromNotice: overlay({ id, byPointer: flag }).replies(),
  closeOverlay: overlay({ id }).replies(),

  offerView: anyView({ id }).replies<OfferView | null>(),
  answerOffer: anyView({
    id,
    answer: v.union([
      v.picklist(['dismiss', 'never', 'unlock']),
      v.strictObject({ account: id, id: v.nullable(id), username: text }),
    ]),
    byPointer: flag,
  }).replies<Kept | undefined>(),
  pendingOffers: page({}).replies<string[]>(),

  frameSites: page({ tabId: count }).replies<string[]>(),
  /** `shown`: the origin that the popup told the user it would fill. */
  fill: page({ ...ref, tabId: count, shown: text, anyway: flag }).replies(),
  /** Finishes what a prompt window was opened for. Replies with a save offer's id, if that is what it was. */
  resumePrompt: page({ id }).replies<string | null>(),
};

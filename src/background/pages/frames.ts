import browser, { type Runtime, type Scripting } from 'webextension-polyfill';
import { type ContentGlobal, NOTICE_DOOR } from '../../messages/content-door';
import type { ContentNotice, ToContent } from '../../messages/notices';
import type { FormReport } from '../../messages/page-requests';
import type { Payload } from '../../messages/table';
import { ignore, sleep } from '../../primitives/async';
import type { Place } from '../../vault/find/matching';
import { pageAt } from '../../vault/find/sites';

/** A frame as the browser describes it. */
export interface Frame {
  tabId: number;
  frameId: number;
  place: Place;
  /** The id of its window, if that is a private one. Nothing of what happens there is noted. */
  privateWindow?: number;
}

/** One document's form, in a frame that may be filled. Only `targetOf` makes one. */
export interface FillTarget extends Frame {
  document: string;
  form: FormReport;
}

const REPLY_WAIT_MS = 10_000;
const TOP_FRAME_WAIT_MS = 5000;
/** Some frames never answer, such as another extension's or an error page. */
const OTHER_FRAMES_WAIT_MS = 700;

/** Null for an opaque origin, as in a sandbox, and for a page that is not the one on screen. */
export function frameOf(
  { tab, frameId, origin, url, documentLifecycle }: Runtime.MessageSender,
  path?: string,
): Frame | null {
  if (tab?.id === undefined || frameId === undefined) return null;
  if (documentLifecycle === 'prerender') return null;
  // An about:blank or srcdoc frame has its parent's origin and no address of its own.
  const site = pageAt(url?.startsWith(`${origin}/`) ? url : origin);
  const page = site && path?.startsWith('/') ? { ...site, path } : site;
  const top = frameId === 0 ? page : pageAt(tab.url);
  return (
    page &&
    top && { tabId: tab.id, frameId, place: { page, top }, ...(tab.incognito && { privateWindow: tab.windowId }) }
  );
}

export function targetOf(sender: Runtime.MessageSender, document: string, form: FormReport | null): FillTarget | null {
  const frame = frameOf(sender, form?.path);
  return frame && form && { ...frame, document, form };
}

/** The replies of the frames in which a content script is there to hear it. */
async function post(target: Scripting.InjectionTarget, notice: ContentNotice): Promise<unknown[]> {
  const results = await browser.scripting
    .executeScript({
      target,
      injectImmediately: true,
      args: [NOTICE_DOOR, notice],
      func: (door: string, given: ContentNotice) => (globalThis as ContentGlobal)[Symbol.for(door)]?.(given),
    })
    .catch(ignore);
  return results?.flatMap(({ result }) => (result == null ? [] : [result])) ?? [];
}

/**
 * Undefined when no content script is there to hear it, or it does not reply: a page that the browser freezes for its
 * Back button never does.
 * @param needs what the frame must wait for before it can reply.
 */
export async function tell<Name extends keyof ToContent>(
  { tabId, frameId }: { tabId: number; frameId: number },
  notice: Name,
  message: ToContent[Name]['message'],
  needs?: Promise<unknown>,
): Promise<ToContent[Name]['reply'] | undefined> {
  const [reply] = await Promise.race([
    post({ tabId, frameIds: [frameId] }, { notice, ...message } as ContentNotice),
    // What it needed may be a secret, which must not be held for the wait.
    Promise.resolve(needs?.then(ignore, ignore)).then(() => sleep(REPLY_WAIT_MS).then(() => [])),
  ]);
  return reply as ToContent[Name]['reply'] | undefined;
}

export const tellEveryFrame = (tabId: number, notice: ContentNotice) => post({ tabId, allFrames: true }, notice);

type Report = Payload<'reportFrame'>;
const surveys = new Map<string, (report: Report, sender: Runtime.MessageSender) => void>();

export function receiveReport(report: Report, sender: Runtime.MessageSender): void {
  surveys.get(report.survey)?.(report, sender);
}

interface Survey {
  /** Ends the wait for other frames. */
  enough?(target: FillTarget): boolean;
  /** The user right-clicked a field, which then counts even if it looks like no login's. */
  pointedAt?: boolean;
}

const preference = ({ form, frameId }: FillTarget): number =>
  (form.focused ? 4 : 0) + (form.kind === 'login' ? 2 : 0) + (frameId === 0 ? 1 : 0);

/**
 * The forms of a tab, the likeliest first. Each frame answers with a message of its own, since only that comes with
 * the browser's word on its origin.
 */
export function surveyTab(tabId: number, { enough, pointedAt = false }: Survey = {}): Promise<FillTarget[]> {
  const id = crypto.randomUUID();
  const targets: FillTarget[] = [];
  let awaited = 1;
  let topAnswered = false;
  return new Promise((resolve) => {
    const finish = () => {
      clearTimeout(timer);
      surveys.delete(id);
      resolve(targets.sort((a, b) => preference(b) - preference(a)));
    };
    let timer = setTimeout(finish, TOP_FRAME_WAIT_MS);
    surveys.set(id, (report, sender) => {
      if (sender.tab?.id !== tabId) return;
      const target = targetOf(sender, report.document, report.form);
      if (target) targets.push(target);
      awaited += report.childFrames - 1;
      const decisive =
        target && enough?.(target) && (target.form.focused || (sender.frameId === 0 && !report.focusInChild));
      if (sender.frameId === 0) {
        topAnswered = true;
        clearTimeout(timer);
        timer = setTimeout(finish, OTHER_FRAMES_WAIT_MS);
      }
      // A frame inside a shadow root is in nobody's count, so with nothing found the wait runs to its end.
      if (decisive || (topAnswered && awaited <= 0 && targets.length)) finish();
    });
    void tellEveryFrame(tabId, { notice: 'survey', id, pointedAt }).then(({ length }) => length || finish());
  });
}

export const inPrivate = ({ privateWindow }: Pick<Frame, 'privateWindow'>): boolean => privateWindow !== undefined;

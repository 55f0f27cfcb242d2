import type { Draft } from '../findings';

const KEEPASS_1_HEADER = /^\s*"Account","Login Name","Password","Web Site","Comments"/i;

/** KeePass writes `\"` and `\\` in its version 1 format. Other writers of that format do not, and leave lone backslashes. */
export function undoBackslashEscapes(text: string): string {
  if (!KEEPASS_1_HEADER.test(text) || text.replace(/\\[\\"]/g, '').includes('\\')) return text;
  return text.replace(/\\([\\"])/g, (_, escaped) => (escaped === '"' ? '""' : '\\'));
}

/** KeePassXC starts every path with the root group, whatever its name, and exports the recycle bin too. */
export function withoutRootGroup(drafts: Draft[]): Draft[] {
  if (new Set(drafts.map(({ folder }) => folder?.[0])).size > 1) return drafts;
  return drafts.map(({ folder = [], ...draft }) => ({
    ...draft,
    folder: folder.slice(1),
    trashed: folder[1] === 'Recycle Bin',
  }));
}

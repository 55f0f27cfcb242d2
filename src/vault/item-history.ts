import type { Consent } from '../concerns';
import { type Problem, toProblem } from '../errors';
import { addComment, type CommentRow, listComments } from '../passbolt/comments';
import { listRevisions } from '../passbolt/resources';
import { decrypt } from '../pgp/messages';
import type { Content } from './items/content';
import { decodeItem } from './items/decode';
import { slugOf } from './items/types';
import { assertMay } from './rights';
import { signerOf } from './trust/signatures';
import type { Vault } from './vault';
import { persist } from './write/persist';

export interface Comment {
  id: string;
  author: string;
  own: boolean;
  text: string;
  created: string;
  depth: number;
}

export type EarlierSecret = { created: string } & ({ content: Content; signer: string | null } | { problem: Problem });

export async function commentsOn(vault: Vault, id: string): Promise<Comment[]> {
  assertMay(vault, 'comments');
  const { people } = (await vault.pins()).value;
  const flatten = (rows: CommentRow[], depth: number): Comment[] =>
    rows.flatMap(({ id, user_id, content, created, children }) => {
      const own = user_id === vault.account.userId;
      const author = own ? vault.account.name : (people[user_id]?.name ?? '');
      return [{ id, author, own, text: content, created, depth }, ...flatten(children, depth + 1)];
    });
  return flatten(await listComments(vault.api, id), 0);
}

export async function commentOn(vault: Vault, id: string, text: string): Promise<void> {
  const count = async () =>
    (await commentsOn(vault, id)).filter((comment) => comment.own && comment.text === text).length;
  const before = await persist(count);
  await persist(async () => (await count()) > before || addComment(vault.api, id, text));
}

/** The secrets that the item had before, newest first, as far as the server keeps them. */
export async function earlierSecrets(vault: Vault, id: string, consent: Consent): Promise<EarlierSecret[]> {
  assertMay(vault, 'preview');
  const item = vault.item(id);
  const earlier: EarlierSecret[] = [];
  for (const { deleted, created, resource_type_id, secrets } of await listRevisions(vault.api, id)) {
    const type = slugOf(resource_type_id) ?? item.type;
    if (!deleted || !secrets[0] || !type) continue;
    try {
      const message = await decrypt(secrets[0].data, await vault.key());
      const signer = await signerOf(vault, message, consent);
      const described = { name: item.name, username: '', uris: [], description: '', original: {} };
      earlier.push({
        created,
        content: decodeItem(type, described, message.text, null).content,
        signer: signer?.name ?? null,
      });
    } catch (error) {
      earlier.push({ created, problem: toProblem(error) });
    }
  }
  return earlier;
}

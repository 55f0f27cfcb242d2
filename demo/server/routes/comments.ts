import { refuse } from '../http/errors';
import { requiredText } from '../http/input';
import { member, type MemberCall } from '../http/route';
import type { CommentRow } from '../store';
import { authorView } from '../views';
import { resourceAt } from './lookup';

const postedContent = ({ body }: MemberCall): string =>
  requiredText(body.content, 255) ? refuse(400, 'A comment has 1 to 255 characters.') : String(body.content);

function ownComment({ state, user, id }: MemberCall): CommentRow {
  const comment = state.store.comments.get(id);
  return comment?.user_id === user.id ? comment : refuse(404, 'You have no such comment.');
}

function thread(call: MemberCall, parentId: string | null): unknown[] {
  const { state, query } = call;
  return state.store.comments
    .of(call.id)
    .filter((comment) => comment.parent_id === parentId)
    .map((comment) => ({
      ...comment,
      data: null,
      creator: query.contains('creator') ? authorView(state, comment.created_by, true) : undefined,
      modifier: query.contains('modifier') ? authorView(state, comment.modified_by, true) : undefined,
      children: thread(call, comment.id),
    }));
}

export const commentRoutes = [
  member('GET /comments/resource/:id', (call) => resourceAt(call) && thread(call, null)),

  member('POST /comments/resource/:id', (call) => {
    const { state, user, body } = call;
    const { id } = resourceAt(call);
    const parent = state.store.comments.of(id).find((comment) => comment.id === body.parent_id);
    if (body.parent_id != null && !parent) refuse(400, 'There is no such comment to reply to.');
    const members = { user_id: user.id, foreign_key: id, parent_id: parent?.id ?? null, content: postedContent(call) };
    return state.store.comments.add({ ...state.authored(user.id), ...members, foreign_model: 'Resource' });
  }),

  member('PUT /comments/:id', (call) => {
    const comment = ownComment(call);
    comment.content = postedContent(call);
    call.state.touch(comment, call.user.id);
    return { ...comment, data: null };
  }),

  member('DELETE /comments/:id', (call) => {
    call.state.store.comments.delete(ownComment(call).id);
  }),
];

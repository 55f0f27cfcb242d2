import { refuse } from '../http/errors';
import { member } from '../http/route';
import { resourceAt } from './lookup';

export const favoriteRoutes = [
  member('POST /favorites/resource/:id', (call) => {
    const { state, user } = call;
    const { id } = resourceAt(call);
    if (state.store.favorites.of(id).some((row) => row.user_id === user.id)) refuse(400, 'It is a favourite already.');
    return state.store.favorites.add({
      ...state.dated(),
      user_id: user.id,
      foreign_key: id,
      foreign_model: 'Resource',
    });
  }),

  member('DELETE /favorites/:id', ({ state, user, id }) => {
    if (state.store.favorites.get(id)?.user_id !== user.id) refuse(404, 'There is no such favourite.');
    state.store.favorites.delete(id);
  }),
];

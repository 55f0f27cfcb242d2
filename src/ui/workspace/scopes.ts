import { CalendarX, Clock, Layers, Share2, Star, User } from 'lucide-preact';
import { send } from '../../messages/send';
import { useLoad } from '../shared/hooks';
import type { UnlockedAccount } from '../shared/status';

/** The parts of the vault that every account has. */
export const SCOPES = {
  all: { icon: Layers, label: 'allItems' },
  favourites: { icon: Star, label: 'favourites' },
  recent: { icon: Clock, label: 'recentlyUsed' },
  mine: { icon: User, label: 'ownedByMe' },
  sharedWithMe: { icon: Share2, label: 'sharedWithMe' },
  expired: { icon: CalendarX, label: 'expired' },
} as const;

export const useMyGroups = ({ id: account, vault: { syncedAt } }: UnlockedAccount) =>
  useLoad(async () => (syncedAt ? send('myGroups', { account }) : []), [account, syncedAt]).value ?? [];

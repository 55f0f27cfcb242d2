import { useRef, useState } from 'preact/hooks';
import { sentence } from '../../i18n/sentences';
import { send, sendQuietly } from '../../messages/send';
import { ignore } from '../../primitives/async';
import { hasCode, toProblem } from '../../problems/errors';
import { isTotpLink } from '../../text/totp';
import type { Content } from '../../vault/items/content';
import type { Draft } from '../../vault/write/drafts';
import { ask, toastKept } from '../shared/ask';
import type { Clash } from './clash';

export type FieldErrors = Partial<Record<keyof Content, string>>;

/** The server's names for the fields that it can see. */
const SERVER_FIELDS = new Map<string, keyof Content>([
  ['name', 'name'],
  ['username', 'username'],
  ['uri', 'uris'],
  ['description', 'description'],
  ['expired', 'expires'],
]);

function serverErrors(fields: Record<string, string> = {}): FieldErrors {
  return Object.fromEntries(
    Object.entries(fields).flatMap(([path, text]) => {
      const part = SERVER_FIELDS.get(path.split('.')[0] ?? '');
      return part ? [[part, text]] : [];
    }),
  );
}

/** The state of an edit. Each change goes to the worker at once, since a popup can close between any two keys. */
export function useDraft(
  account: string,
  initial: Draft,
  onChange: (draft: Draft) => void,
  onSaved: (id: string) => void,
) {
  const [draft, setDraft] = useState(initial);
  const [typedTotp, setTypedTotp] = useState('');
  const [errors, setErrors] = useState<FieldErrors>({});
  const [clash, setClash] = useState<Clash | null>(null);
  const latest = useRef(draft);
  /** Whether the draft is on the disk. Null until there is one. */
  const [kept, setKept] = useState<boolean | null>(null);
  /** Outlasts an emptied box, since only a link says what they are. */
  const totpSettings = useRef(initial.content.totp);
  const totpReading = useRef<Promise<unknown>>(Promise.resolve());

  const keep = () =>
    sendQuietly('keepDraft', { account, draft: latest.current }).then((written) => setKept(written ?? false));
  const replace = (next: Draft) => {
    setDraft((latest.current = next));
    onChange(next);
    void keep();
  };
  const change = (changes: Partial<Content>) =>
    replace({ ...latest.current, content: { ...latest.current.content, ...changes } });

  const setFolder = (folderId: string | null) => replace({ ...latest.current, folderId });

  const typeTotp = (typed: string) => {
    setTypedTotp(typed);
    if (!typed) {
      totpReading.current = Promise.resolve();
      return change({ totp: null });
    }
    const reading: Promise<unknown> = send('readTotp', { typed }).then((read) => {
      if (totpReading.current !== reading) return;
      const before = totpSettings.current;
      totpSettings.current = before && !isTotpLink(typed) ? { ...before, secret_key: read.secret_key } : read;
      change({ totp: totpSettings.current });
    });
    totpReading.current = reading;
    reading.catch(ignore);
  };
  const setTotp = (totp: Content['totp']) => {
    totpReading.current = Promise.resolve();
    setTypedTotp('');
    totpSettings.current = totp;
    change({ totp });
  };

  const save = async () => {
    setErrors({});
    try {
      await totpReading.current;
      const { itemId, content } = latest.current;
      const result = await ask('saveDraft', { account, draft: latest.current });
      if (result.outcome === 'saved') {
        toastKept({ account, id: result.id, name: content.name, updated: Boolean(itemId), undo: result.undo });
        onSaved(result.id);
      } else if (result.outcome === 'clash') setClash(result);
      else
        setErrors(
          Object.fromEntries(Object.entries(result.problems).map(([part, problem]) => [part, sentence(problem)])),
        );
    } catch (error) {
      const onFields = hasCode(error, 'badTotp', 'totpIsCode')
        ? { totp: sentence(error) }
        : serverErrors(toProblem(error).fields);
      if (!Object.keys(onFields).length) {
        if (kept === null && !hasCode(error, 'cancelled')) void keep();
        throw error;
      }
      setErrors(onFields);
    }
  };

  const resolveClash = (content: Content | null) => {
    if (content && clash) replace({ ...latest.current, content, base: clash.theirs });
    setClash(null);
  };
  return { draft, kept, errors, clash, typedTotp, change, setFolder, typeTotp, setTotp, save, resolveClash };
}

// Boxes that each ask for one character of a secret, as banks have them.
import { MIN_CODE_BOXES } from './codes';
import { type Field, isEditable } from './field';
import { captionsOf, textAround, textLeadingTo, tiedLabelsOf } from './labels';
import { positionsIn, solePositionIn } from './positions';
import type { Purpose } from './purpose';
import { secretIn } from './secrets';
import { toWords } from './tree';
import type { CredentialField } from './types';
import { CAPTCHA, CODE, CODE_WAS_SENT, FOREIGN_CODE, ONE_TIME, VERIFICATION } from './words/codes';
import { anyOf } from './words/pattern';
import { CHARACTER } from './words/positions';
import { FOREIGN_SECRET, NEW, PASSWORD, SECONDARY_SECRET } from './words/secrets';

export type CharacterBox = Pick<CredentialField, 'character' | 'secondary'>;

/** Boxes under one instruction, those that are switched off included. */
interface Row {
  boxes: Field[];
  instruction: string;
}

const ANY_SECRET = new RegExp(anyOf(SECONDARY_SECRET, PASSWORD), 'g');
const ONE_TIME_SECRET = new RegExp(anyOf(/одноразов\S+ парол/, /动态密码|ワンタイムパスワード/, ONE_TIME), 'g');
const ABOUT_A_CODE = anyOf(ONE_TIME, VERIFICATION, CODE_WAS_SENT);
const FOREIGN = anyOf(FOREIGN_SECRET, FOREIGN_CODE, CAPTCHA);

/** Where a box's own position may be written, the surest first. */
const CAPTIONS: ((input: HTMLInputElement) => string)[] = [
  (input) => tiedLabelsOf(input).join(' '),
  (input) => captionsOf(input).join(' '),
  textAround,
  textLeadingTo,
];

export const isCharacterBox = ({ input }: Field) => input.maxLength === 1 || (input.disabled && input.size === 1);

/** A heading may speak of the password, and the sentence under it of the PIN. A one-time password is neither. */
function lastSecretIn(words: string): ReturnType<typeof secretIn> {
  return secretIn(words.replace(ONE_TIME_SECRET, ' ').match(ANY_SECRET)?.at(-1) ?? '');
}

/** A page may ask for digits of a PIN, and then for letters of a password. */
function rowsOf(fields: Field[]): Row[] {
  const rows: Row[] = [];
  let row: Row | undefined;
  for (const field of fields.filter(({ concealed }) => !concealed)) {
    if (!isCharacterBox(field)) {
      row = undefined;
      continue;
    }
    const instruction = `${toWords(textLeadingTo(field.input))} | ${field.label}`;
    const secret = lastSecretIn(instruction);
    if (!row || (secret && secret !== lastSecretIn(row.instruction))) rows.push((row = { boxes: [], instruction }));
    row.boxes.push(field);
  }
  return rows;
}

const countsUp = (positions: number[]) => positions.every((position, at) => position === at + 1);

/** The positions that the boxes' own labels give, with 0 for a box that has none. */
function labelledPositions(boxes: Field[]): number[] | undefined {
  const readings = CAPTIONS.map((read) => boxes.map(({ input }) => solePositionIn(toWords(read(input))) ?? 0));
  const complete = readings.filter((positions) => !positions.includes(0) && new Set(positions).size === boxes.length);
  // Loose text may belong to the next box, so a reading with gaps is taken only from tied labels.
  return complete.find((positions) => !countsUp(positions)) ?? complete[0] ?? readings.slice(0, 1).find(isPartial);
}

function isPartial(positions: number[]): boolean {
  const known = positions.filter(Boolean);
  return known.length > 0 && new Set(known).size === known.length;
}

function positionsOf({ boxes, instruction }: Row, open: Field[], formText: string): number[] | undefined {
  const labelled = labelledPositions(open);
  // "Character 1, 2, 3" may only number the boxes.
  if (labelled && !labelled.includes(0) && !countsUp(labelled)) return labelled;
  const [lead = ''] = instruction.split('|');
  const listed = positionsIn(lead, open.length);
  if (listed) return listed;
  if (open.length < boxes.length) return open.map((box) => boxes.indexOf(box) + 1);
  const elsewhere = CHARACTER.test(formText) ? positionsIn(formText, open.length) : undefined;
  const meant = labelled?.includes(0) || open.every(({ label }) => CHARACTER.test(label));
  return elsewhere ?? (meant ? labelled : undefined);
}

/** Whether the boxes pick some characters out, as those of a one-time code never do. */
const isSelective = (positions: number[] | undefined) => !!positions && !positions.includes(0) && !countsUp(positions);

/** @param alone there is no other row that the form's text could be about. */
function readRow(row: Row, alone: boolean, purpose: Purpose): [Field, CharacterBox][] {
  const { boxes, instruction } = row;
  const editable = boxes.filter(isEditable);
  // Some pages keep every box read-only until it has the focus.
  const open = editable.length ? editable : boxes.filter(({ input }) => !input.disabled);
  const names = open.map(({ name, autocomplete }) => `${name}|${autocomplete}`).join('|');
  const around = `${purpose.heading} ${purpose.text}`;
  const masked = open.every((box) => box.masked);
  const worded = CHARACTER.test(`${instruction} ${around}`);
  const stated = lastSecretIn(instruction);
  if (!stated && FOREIGN.test(`${instruction} ${names}`)) return [];

  const positions = positionsOf(row, open, alone ? purpose.text : '');
  const selective = isSelective(positions);
  const coded = !stated && CODE.test(instruction);
  const secret = stated ?? (coded ? 'secondary' : (lastSecretIn(names) ?? lastSecretIn(around)));
  const oneTime = coded || ABOUT_A_CODE.test(`${instruction} ${around} ${names}`);
  const asked = selective
    ? !!stated || (!ABOUT_A_CODE.test(`${instruction} ${names}`) && (masked || worded))
    : !oneTime && !NEW.test(purpose.heading) && (masked || (worded && !!stated && open.length < MIN_CODE_BOXES));
  if (!asked) return [];
  const kind = secret === 'secondary' ? { secondary: true as const } : {};
  return open.map((box, at) => [box, { character: positions?.[at] ?? 0, ...kind }]);
}

export function characterBoxes(fields: Field[], purpose: Purpose): Map<Field, CharacterBox> {
  const rows = rowsOf(fields);
  return new Map(rows.flatMap((row) => readRow(row, rows.length === 1, purpose)));
}

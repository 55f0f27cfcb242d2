import { parseJson } from '../text/json';
import { type Envelope, envelopeIn } from './envelope';

const LIST_START = /"body"\s*:\s*\[/;
const BETWEEN_ROWS = /\}\s*,\s*(?=\{)/y;
/** A header is far shorter. */
const LIST_STARTS_WITHIN = 10_000;

export type RowsListener = (rows: unknown[], header: Envelope['header']) => void;

/** The last comma between two objects, with the space around it. */
function lastGap(text: string): { from: number; to: number } | undefined {
  for (let at = text.lastIndexOf('}'); at > 0; at = text.lastIndexOf('}', at - 1)) {
    BETWEEN_ROWS.lastIndex = at;
    if (BETWEEN_ROWS.test(text)) return { from: at + 1, to: BETWEEN_ROWS.lastIndex };
  }
  return undefined;
}

/**
 * Takes whole rows out of a reply whose `body` is a list, while the rest still downloads. It only guesses where a row
 * ends: `JSON.parse` accepts the text up to there exactly when the guess is right. Whatever is not taken stays in the
 * reply, so text of any other shape passes through unchanged.
 */
export class ListReader {
  /** The text up to the list's opening bracket, and the header in it. */
  private start: { text: string; header: Envelope['header'] } | undefined;
  private pending = '';
  /** Doubles after a wrong guess, so that no text can have the same rows parsed over and over. */
  private tryAtLength = 0;

  constructor(private readonly onRows: RowsListener) {}

  add(text: string): void {
    this.pending += text;
    if (this.pending.length < this.tryAtLength) return;
    this.start ??= this.takeStart();
    this.tryAtLength = this.start && this.takeRows(this.start.header) ? 0 : this.pending.length * 2;
  }

  /** The reply without the rows that were taken. */
  get rest(): string {
    return (this.start?.text ?? '') + this.pending;
  }

  private takeStart() {
    const found = LIST_START.exec(this.pending.slice(0, LIST_STARTS_WITHIN));
    const text = found ? this.pending.slice(0, found.index + found[0].length) : '';
    const envelope = envelopeIn(`${text}]}`);
    if (!envelope) return undefined;
    this.pending = this.pending.slice(text.length);
    return { text, header: envelope.header };
  }

  private takeRows(header: Envelope['header']): boolean {
    const gap = lastGap(this.pending);
    const rows = gap && parseJson(`[${this.pending.slice(0, gap.from)}]`);
    if (!gap || !Array.isArray(rows)) return false;
    this.pending = this.pending.slice(gap.to);
    this.onRows(rows, header);
    return true;
  }
}

/** The reply's text, less the rows that `onRows` was given on the way. */
export async function readList(body: ReadableStream<BufferSource>, onRows: RowsListener): Promise<string> {
  const reader = new ListReader(onRows);
  for await (const text of body.pipeThrough(new TextDecoderStream())) reader.add(text);
  return reader.rest;
}

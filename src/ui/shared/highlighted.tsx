import { useLayoutEffect, useRef } from 'preact/hooks';
import { matchesIn } from '../../text/matches';
import './highlighted.css';

// Painted over the text, so that a key which only lengthens a match lays nothing out anew.
const marked = new Highlight();
CSS.highlights.set('match', marked);

/** A text with the words of a search marked in it. */
export function Highlighted({ text, query }: { text: string; query: string }) {
  const ref = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const node = ref.current?.firstChild;
    if (!node) return undefined;
    const ranges = matchesIn(text, query).map(
      ([startOffset, endOffset]) =>
        new StaticRange({ startContainer: node, startOffset, endContainer: node, endOffset }),
    );
    for (const range of ranges) marked.add(range);
    return () => ranges.forEach((range) => marked.delete(range));
  }, [text, query]);
  return text ? <span ref={ref}>{text}</span> : null;
}

import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { foldedWords } from '../../text/fold';
import { matchesIn } from '../../text/matches';
import './highlight.css';

/**
 * Marks a search's words in each `data-searched` element of a list, after every drawing of it. The marks are painted
 * over the text, so that a key which only lengthens a match lays nothing out anew.
 */
export function useHighlight(list: RefObject<HTMLElement | null>, query: string): void {
  useLayoutEffect(() => {
    const words = foldedWords(query);
    const elements = words.length ? (list.current?.querySelectorAll('[data-searched]') ?? []) : [];
    const ranges = [...elements].flatMap(({ firstChild: node }) =>
      node instanceof Text
        ? matchesIn(node.data, words).map(
            ([startOffset, endOffset]) =>
              new StaticRange({ startContainer: node, startOffset, endContainer: node, endOffset }),
          )
        : [],
    );
    CSS.highlights.set('match', new Highlight(...ranges));
  });
}

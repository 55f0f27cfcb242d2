import { splitByMatches } from '../../text/matches';
import './highlighted.css';

/** A text with the words of a search marked in it. */
export const Highlighted = ({ text, query }: { text: string; query: string }) => (
  <>{splitByMatches(text, query).map((run) => (run.matches ? <mark>{run.text}</mark> : run.text))}</>
);

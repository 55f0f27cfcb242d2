import { ZxcvbnFactory } from '@zxcvbn-ts/core';
import { adjacencyGraphs, dictionary } from '@zxcvbn-ts/language-common';

// The word lists are large, so this module is only ever loaded with import().

/** The estimate's cost grows fast with length, and by here the answer is settled. */
const MAX_LENGTH = 64;

const estimator = new ZxcvbnFactory({ dictionary, graphs: adjacencyGraphs, maxLength: MAX_LENGTH });

/** From 0, guessed at once, to 4. Below 3 does not withstand an offline attack. */
export const strengthOf = (password: string, known: string[] = []): number => estimator.check(password, known).score;

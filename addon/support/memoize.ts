const MOST_WORDS = 5000;
const LONGEST_WORD = 200;

/**
 * Remembers the answers of a pure function of a name. Every server works out the same names, so
 * they share these. Names can come from requests, so what is kept has a limit.
 */
export function memoize<T>(work: (word: string) => T): (word: string) => T {
  const known = new Map<string, T>();
  return (word) => {
    let answer = known.get(word);
    if (answer === undefined) {
      answer = work(word);
      if (known.size >= MOST_WORDS) known.clear();
      if (word?.length <= LONGEST_WORD) known.set(word, answer);
    }
    return answer;
  };
}

/** A speaker wakes up, fetches the sound and perhaps chimes before the first word. */
const LEAD_IN_SECONDS = 2;
/** A longer word, such as a Dutch compound, takes more than a word's time. */
const LETTERS_IN_WORD = 7;
/** A longer number is read digit by digit. */
const LONGEST_NUMBER = 9;

const SPOKEN = /\d+(?:[.,]\d+)*|[\p{L}\p{M}'’]+|[%°&+=@/²³\p{Sc}]|(?<!\S)[-−](?=\d)/gu;
/** `kWh`, `ppm` and `KLM` are spelt out or said in full, at about a word for each letter. */
const ABBREVIATION = /^(?:[b-df-hj-np-tv-xz]{2,4}|[a-zA-Z][A-Z][a-zA-Z]?)$/;
/** A voice rests for about a word between sentences, and between the items of a list. */
const REST = /[.,;:!?…]\s|(?<=[^\s.,;:!?…]) ?\r?\n/g;

/** `234` is "two hundred thirty four". */
function wordsBelowThousand(number: number): number {
  const rest = number % 100;
  return (number >= 100 ? 2 : 0) + Number(rest > 0) + Number(rest > 20 && rest % 10 > 0);
}

function wordsInWholeNumber(digits: string): number {
  if (digits.startsWith('0') || digits.length > LONGEST_NUMBER) return digits.length;
  const [ones = 0, ...higher] = [1, 1000, 1_000_000].map((scale) => Math.floor(Number(digits) / scale) % 1000);
  // Each higher group ends on "thousand" or "million".
  return higher.reduce((words, group) => words + wordsBelowThousand(group) + Number(group > 0), wordsBelowThousand(ones));
}

function wordsIn(token: string): number {
  if (!/^\d/.test(token)) return ABBREVIATION.test(token) ? token.length : Math.max(1, token.length / LETTERS_IN_WORD);
  const [whole = '', ...fractions] = token.split(/[.,]/);
  // "Point" and its digits take about as long as "thousand" and a group of three would.
  return fractions.reduce((words, digits) => words + 1 + digits.length, wordsInWholeNumber(whole));
}

/** An estimate, because no speech card tells when it has finished. */
export function secondsToSpeak(text: string, wordsPerMinute: number): number {
  const words = (text.match(SPOKEN) ?? []).reduce((sum, token) => sum + wordsIn(token), text.trim().match(REST)?.length ?? 0);
  return LEAD_IN_SECONDS + (words * 60) / wordsPerMinute;
}

type Choices = Record<string, Record<string, string> | undefined>;

/** Loaded on first use: cards and pages send ids, so only errors and typed labels need them. */
function choicesIn(language: string): Choices {
  // The path is a variable, or the bundle of the settings page would take in every locale.
  const file = `../../locales/${language}.json`;
  return require(file).choices; // eslint-disable-line global-require, import/no-dynamic-require
}

/** The words that cards and pages show for a choice, or null for one that has only an id. */
export function labelOf(field: string, id: string): { en: string; nl: string } | null {
  const en = choicesIn('en')[field]?.[id];
  const nl = choicesIn('nl')[field]?.[id];
  return en && nl ? { en, nl } : null;
}

// The language that an incident's callers spoke.

const NAMES = new Intl.DisplayNames(["en"], { type: "language" });

/**
 * Its name, unless it is English or unknown, which nobody needs to be told.
 * @param {{language?: string | null}} incident
 */
export const foreignLanguage = ({ language }) => (language && language !== "en" ? NAMES.of(language) : undefined);

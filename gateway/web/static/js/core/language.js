// Whole sentences in the page's language. Messages are written in English, in double quotes, for `make words`.

export const language = document.documentElement.lang;
/** Each language's own name, by its code. */
export const languageNames = JSON.parse(document.documentElement.dataset.languages);

const YEAR = 365 * 24 * 3600;
const ENGLISH = { plurals: {}, messages: {} };
const fetched = () =>
  fetch(`/words/${language}.json`).then((answer) => (answer.ok ? answer.json() : ENGLISH));
const { plurals, messages } = language === "en" ? ENGLISH : await fetched().catch(() => ENGLISH);

const categories = new Intl.PluralRules(language);
const numbers = new Intl.NumberFormat(language, { maximumFractionDigits: 2 });

export const number = (value) => numbers.format(value);

const formsOf = (key) => (Object.hasOwn(messages, key) ? messages[key] : null);

function filled(template, values) {
  return template.split(/\{(\w+)\}/).map((part, place) => {
    if (place % 2 === 0) return part;
    if (!Object.hasOwn(values, part)) return `{${part}}`;
    return typeof values[part] === "number" ? number(values[part]) : values[part];
  });
}

/** As `tr`, for values that are elements: gives a list to put in the page. */
export const trParts = (message, values = {}) => filled(formsOf(message)?.[0] ?? message, values);

export const tr = (message, values) => trParts(message, values).join("");

/** For English words that mean two things, such as "Open". */
export const trc = (context, message, values = {}) =>
  filled(formsOf(`${context}\x04${message}`)?.[0] ?? message, values).join("");

/** `{count}` is filled too. */
export function trn(one, many, count, values = {}) {
  const form = formsOf(one)?.at(plurals[categories.select(count)] ?? -1) ?? (count === 1 ? one : many);
  return filled(form, { count, ...values }).join("");
}

export function switchLanguage(code) {
  // biome-ignore lint/suspicious/noDocumentCookie: cookieStore needs HTTPS, which an office network may lack.
  document.cookie = `quaycrew_language=${code}; path=/; max-age=${YEAR}; samesite=lax`;
  location.reload();
}

import { z } from 'zod';

type Issue = z.core.$ZodRawIssue;

const TYPE_WORDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a set of keys and values',
  record: 'a set of keys and values',
};

const FORMAT_WORDS: Record<string, string> = {
  date: 'a date, such as 2026-03-01',
  datetime: 'a date and time, such as 2026-03-01T14:05:00Z',
  base64: 'in Base64',
};

const oneOf = (words: string[]) =>
  words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');

const quoted = (value: unknown) => (typeof value === 'string' ? `"${value}"` : String(value));

/** Both ends, whichever was crossed. The ends of what a computer can count are none worth naming. */
function rangeWords(schema: z.ZodNumber): string | null {
  const { minValue, maxValue } = schema;
  const isStated = (end: number | null) => end !== null && Math.abs(end) < Number.MAX_SAFE_INTEGER;
  const isOpen = schema.def.checks?.some(({ _zod: { def } }) => 'inclusive' in def && !def.inclusive);
  return isStated(minValue) && isStated(maxValue) && !isOpen ? `is from ${minValue} to ${maxValue}` : null;
}

function boundWords(issue: Extract<Issue, { code: 'too_big' | 'too_small' }>): string {
  const isTop = issue.code === 'too_big';
  const bound = Number(isTop ? issue.maximum : issue.minimum);
  const side = issue.exact ? 'exactly' : isTop ? 'at most' : 'at least';
  if (issue.origin === 'string')
    return !isTop && bound === 1 ? 'must not be blank' : `takes ${side} ${bound} characters`;
  if (issue.origin === 'array') return `takes ${side} ${bound} ${bound === 1 ? 'entry' : 'entries'}`;
  const range = issue.schema instanceof z.ZodNumber ? rangeWords(issue.schema) : null;
  return range ?? `must be ${issue.inclusive ? side : isTop ? 'below' : 'above'} ${bound}`;
}

/** What would have been taken, where each choice of a union is a plain value or type. */
function choicesOf(issue: z.core.$ZodIssue | Issue): string[] {
  if (issue.code === 'invalid_value') return issue.values.map(quoted);
  if (issue.code === 'invalid_type') return [TYPE_WORDS[issue.expected] ?? 'something else'];
  if (issue.code !== 'invalid_union') return [];
  if ('options' in issue && Array.isArray(issue.options)) return issue.options.map(quoted);
  return [...new Set(issue.errors.flat().flatMap((each) => (each.path.length > 0 ? [] : choicesOf(each))))];
}

/** What is wrong with a value, in words that follow its name. A schema's own message outranks these. */
export function wordsFor(issue: Issue): string {
  if (issue.input === undefined) return 'is missing';
  switch (issue.code) {
    case 'too_big':
    case 'too_small':
      return boundWords(issue);
    case 'invalid_type':
    case 'invalid_value':
      return `must be ${oneOf(choicesOf(issue))}`;
    case 'invalid_union': {
      // A choice of the right type knows best what is wrong.
      const nearest = issue.errors.flat().find((each) => each.path.length > 0 || choicesOf(each).length === 0);
      if (nearest)
        return `${nearest.path.length > 0 ? `its ${z.core.toDotPath(nearest.path)} ` : ''}${nearest.message}`;
      return choicesOf(issue).length > 0 ? `must be ${oneOf(choicesOf(issue))}` : 'is not allowed';
    }
    case 'unrecognized_keys':
      return `there is no setting called ${oneOf(issue.keys.map(quoted))}`;
    case 'invalid_format':
      return `must be ${FORMAT_WORDS[issue.format] ?? 'written in another form'}`;
    case 'not_multiple_of':
      return `must be a multiple of ${issue.divisor}`;
    default:
      return 'is not allowed';
  }
}

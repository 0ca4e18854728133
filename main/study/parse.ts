import { z } from 'zod';
import { InputError } from './errors.ts';
import { isRecord, nearest, respell, type KeyPath, type UnknownKey } from './keys.ts';
import { studySchema, studyToMeasureSchema, type Study, type StudyToMeasure } from './schema.ts';

export interface Problem {
  /** Such as `phases.0.material.E`; empty for the study as a whole. */
  key: string;
  /** A sentence to show at the field. It does not repeat the key. */
  message: string;
}

type Issue = z.core.$ZodIssue;
type RawIssue = z.core.$ZodRawIssue;

const MAX_PROBLEMS_SHOWN = 10;
const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'a text in double quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'a group of keys in { }',
};

function show(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

function oneOf(words: readonly unknown[]): string {
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words.map(show));
}

function wrongWord(input: unknown, words: readonly unknown[]): string {
  return input === undefined
    ? `Missing. Give ${oneOf(words)}.`
    : `Must be ${oneOf(words)}, not ${show(input)}.`;
}

function wrongType(input: unknown, wanted: string[]): string {
  const types = [...new Set(wanted.map((type) => TYPE_NAMES[type] ?? type))].join(' or ');
  if (input === undefined) return `Missing. Give ${types}.`;
  const text = typeof input === 'string' && wanted.includes('number') ? input.trim() : '';
  if (/^[-+]?[\d. ]*\d,\d+$/.test(text)) {
    return `${show(input)} has a decimal comma or a thousands separator. Write it like 1234.5, without quotes.`;
  }
  if (/^[-+]?\.?\d/.test(text)) {
    return `${show(input)} is a text. Write the number alone, without quotes or a unit; units are mm, N and MPa.`;
  }
  return `Must be ${types}, not ${show(input)}.`;
}

function outOfRange(issue: RawIssue & { code: 'too_small' | 'too_big' }): string {
  const low = issue.code === 'too_small';
  const limit = String(low ? issue.minimum : issue.maximum);
  const { input } = issue;
  if (typeof input === 'string') return low ? 'Must not be empty.' : `Must have at most ${limit} characters.`;
  if (Array.isArray(input)) {
    const commas =
      !low && input.every(Number.isInteger) ? ' A decimal comma splits a number: write 0.5, not 0,5.' : '';
    const entries = limit === '1' ? 'entry' : 'entries';
    return `Must have ${low ? 'at least' : 'at most'} ${limit} ${entries}, not ${input.length}.${commas}`;
  }
  const [inclusive, exclusive] = low ? ['at least', 'above'] : ['at most', 'below'];
  return `Must be ${issue.inclusive ? inclusive : exclusive} ${limit}, not ${show(input)}.`;
}

function isWrongType(issue: Issue): issue is z.core.$ZodIssueInvalidType {
  return issue.code === 'invalid_type' && issue.path.length === 0;
}

/** Words zod's own findings. A schema's own message takes precedence. */
function phrase(issue: RawIssue): string | undefined {
  if (issue.code === 'invalid_type') return wrongType(issue.input, [issue.expected]);
  if (issue.code === 'invalid_value') return wrongWord(issue.input, issue.values);
  if (issue.code === 'too_small' || issue.code === 'too_big') return outOfRange(issue);
  if (issue.code !== 'invalid_union') return undefined;
  if (issue.discriminator !== undefined && isRecord(issue.input) && Array.isArray(issue.options)) {
    return wrongWord(issue.input[issue.discriminator], issue.options);
  }
  const types = issue.errors.flat().filter(isWrongType);
  return wrongType(
    issue.input,
    types.map(({ expected }) => expected),
  );
}

function keyOf(path: KeyPath): string {
  return path.map(String).join('.');
}

/** A union's problems are those of the member that has the value's type and comes closest. */
function problemsOf(issue: Issue, parent: KeyPath = []): Problem[] {
  const path = [...parent, ...issue.path];
  const members =
    issue.code === 'invalid_union' ? issue.errors.filter((member) => !member.some(isWrongType)) : [];
  const [closest] = members.toSorted((a, b) => a.length - b.length);
  return (
    closest?.flatMap((inner) => problemsOf(inner, path)) ?? [{ key: keyOf(path), message: issue.message }]
  );
}

/** `$schema` is for editors, and no part of the study. */
function withoutSchemaKey(value: unknown): unknown {
  if (!isRecord(value)) return value;
  const { $schema, ...study } = value;
  return study;
}

const jsonSchemas = new WeakMap<z.ZodType, z.core.JSONSchema.BaseSchema>();

/** Made once, as the window checks a study at every edit. */
function jsonSchemaOf(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const made = jsonSchemas.get(schema) ?? z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  jsonSchemas.set(schema, made);
  return made;
}

function check<Parsed>(schema: z.ZodType<Parsed>, given: unknown): { study?: Parsed; problems: Problem[] } {
  const input = withoutSchemaKey(given);
  const exact = schema.safeParse(input);
  if (exact.success) return { study: exact.data, problems: [] };

  const { value, unknown } = respell(input, jsonSchemaOf(schema));
  const parsed = schema.safeParse(value, { error: phrase });
  if (parsed.success && unknown.length === 0) return { study: parsed.data, problems: [] };

  const meant = ({ path, free }: UnknownKey): string => nearest(String(path.at(-1)), free) ?? '';
  const misspelt = unknown.map((key) => keyOf([...key.path.slice(0, -1), meant(key)]));
  return {
    problems: [
      ...unknown.map((key) => ({
        key: keyOf(key.path),
        message: `Unknown key. Did you mean "${meant(key)}"? If not, remove it.`,
      })),
      // A key that is missing because it was misspelt is the same problem.
      ...(parsed.error?.issues ?? [])
        .flatMap((issue) => problemsOf(issue))
        .filter(({ key }) => !misspelt.includes(key)),
    ],
  };
}

/** All that is wrong with a study, for the window to show at its fields. */
export function studyProblems(value: unknown): Problem[] {
  return check(studySchema, value).problems;
}

function parse<Parsed>(schema: z.ZodType<Parsed>, value: unknown): Parsed {
  const { study, problems } = check(schema, value);
  if (study) return study;
  const lines = problems
    .slice(0, MAX_PROBLEMS_SHOWN)
    .map(({ key, message }) => `${key || 'The study'}: ${message}`);
  if (problems.length > lines.length) lines.push(`And ${problems.length - lines.length} more.`);
  const heading = problems.length > 1 ? [`The study has ${problems.length} problems:`] : [];
  throw new InputError([...heading, ...lines].join('\n  '), problems[0]?.key);
}

/** The study with its defaults filled in, or an InputError that lists its problems. */
export function parseStudy(value: unknown): Study {
  return parse(studySchema, value);
}

export function parseStudyToMeasure(value: unknown): StudyToMeasure {
  return parse(studyToMeasureSchema, value);
}

import { z } from './validate';
import type { GlossaryTerm } from './glossary';

/** One setting as a form draws it. It is plain data, so that it can cross to the page. */
export interface FormField {
  key: string;
  /** With its unit. */
  label: string;
  /** A list offers its options; `words` is a list of words in one text field; `percent` is a ratio typed in per cent. */
  kind: 'text' | 'number' | 'percent' | 'words' | readonly (readonly [value: unknown, text: string])[];
  /** What applies while it is empty, or an example. */
  hint?: string;
  width?: number;
  term?: GlossaryTerm;
}

type Described = Pick<FormField, 'label'> & Partial<Omit<FormField, 'key'>> & { unit?: string };

const descriptions = new WeakMap<z.ZodType, Described>();

/** Gives a setting its place in a form. Its kind, and its default as the hint, follow from the schema unless stated. */
export function field<Schema extends z.ZodType>(schema: Schema, description: Described): Schema {
  const own = schema.clone();
  descriptions.set(own, description);
  return own;
}

const bare = (schema: z.ZodType): z.ZodType =>
  schema instanceof z.ZodDefault || schema instanceof z.ZodOptional || schema instanceof z.ZodPrefault
    ? bare(schema.unwrap() as z.ZodType)
    : schema;

/** The default comes first in a list, since that is what an empty form shows. */
function kindFor(schema: z.ZodType, usual: unknown): FormField['kind'] {
  if (schema instanceof z.ZodNumber) return 'number';
  if (schema instanceof z.ZodArray) return 'words';
  if (schema instanceof z.ZodBoolean) return [usual, !usual].map((value) => [Boolean(value), value ? 'yes' : 'no']);
  if (!(schema instanceof z.ZodEnum)) return 'text';
  return [...new Set([usual, ...schema.options])].map((value) => [value, String(value ?? 'as preset')]);
}

/** The described settings of an object, in the order of its keys. */
export function fieldsOf(object: z.ZodType): FormField[] {
  const { shape } = bare(object) as z.ZodObject<Record<string, z.ZodType>>;
  return Object.entries(shape).flatMap(([key, schema]) => {
    const described = descriptions.get(schema);
    if (!described) return [];
    const { unit, label, ...stated } = described;
    const usual: unknown = schema.safeParse(undefined).data;
    const hint = String(stated.kind === 'percent' ? 100 * Number(usual) : (usual ?? ''));
    return { key, label: unit ? `${label}, ${unit}` : label, kind: kindFor(bare(schema), usual), hint, ...stated };
  });
}

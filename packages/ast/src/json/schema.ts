import type { Form } from './form.js';
import { definitions, document, jsonVersion } from './grammar.js';
import { integerPattern, specialFloats } from './transcribe.js';

function mapValues<T>(record: Readonly<Record<string, T>>, map: (value: T) => object): object {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}

function closedObject(properties: object, required = Object.keys(properties)): object {
  return { type: 'object', properties, required, additionalProperties: false };
}

function schemaOf(form: Form): object {
  switch (form.is) {
    case 'string':
    case 'boolean':
      return { type: form.is };
    case 'integer':
      return { type: 'integer', minimum: form.least };
    case 'constant':
      return {
        anyOf: [
          ...['string', 'number', 'boolean', 'null'].map((type) => ({ type })),
          closedObject({ int: { type: 'string', pattern: integerPattern.source } }),
          closedObject({ float: { enum: specialFloats } }),
        ],
      };
    case 'oneOf':
      return { enum: form.values };
    case 'list':
      return { type: 'array', items: schemaOf(form.item) };
    case 'object':
      return closedObject(
        mapValues(form.members, (member) => schemaOf(member.form)),
        Object.keys(form.members).filter((name) => !form.members[name]?.optional),
      );
    case 'tagged':
      return { anyOf: Object.values(form.cases).map(schemaOf) };
    case 'or':
      return { anyOf: [{ enum: form.values }, schemaOf(form.form)] };
    case 'defined':
      return { $ref: `#/definitions/${form.name}` };
  }
}

/** The JSON Schema that `core-tree.schema.json` publishes. */
export function jsonSchema(): object {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: `Tenure core tree, version ${jsonVersion}`,
    ...schemaOf(document),
    definitions: mapValues(definitions, schemaOf),
  };
}

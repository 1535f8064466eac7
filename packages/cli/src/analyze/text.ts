import { describeLocation } from '../location.js';
import { printable } from '../terminal/cells.js';
import { alignColumns } from '../terminal/table.js';
import type { Entry, Report, Row, Value } from './report.js';

export function reportAsText(report: Report): string {
  if (report.entries.length === 0) return `No ${report.of}.\n`;
  const paragraphs = report.entries.map((entry) => {
    const place = entry.location ? `  ${describeLocation(entry.location)}` : '';
    const lines = factLines(report.inWords?.(entry) ?? entry);
    const facts = (lines.length > 0 ? lines : ['nothing to report']).map((line) => `  ${line}`);
    return `${[printable(entry.name + place), ...facts].join('\n')}\n`;
  });
  return paragraphs.join('\n');
}

/** An entry's facts and tables, without those that are empty. */
export function factLines(entry: Entry): string[] {
  return Object.entries(entry).flatMap(([key, fact]) => {
    if (key === 'name' || key === 'location') return [];
    if (isTable(fact)) return [`${inWords(key)}:`, ...tableLines(fact).map((line) => `  ${line}`)];
    const text = valueAsText(fact);
    return text === '' ? [] : [printable(`${inWords(key)}: ${text}`)];
  });
}

function isTable(fact: Entry[string]): fact is readonly Row[] {
  return Array.isArray(fact) && typeof fact[0] === 'object';
}

function tableLines(rows: readonly Row[]): string[] {
  const cell = (row: Row, key: string): string => valueAsText(row[key] ?? null);
  const keys = Object.keys(rows[0] ?? {}).filter((key) => rows.some((row) => cell(row, key)));
  const body = rows.map((row) => keys.map((key) => cell(row, key) || '-'));
  return alignColumns([keys.map((key) => inWords(key).toUpperCase()), ...body]);
}

function valueAsText(value: Value): string {
  if (value === null) return '';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'object') return `${value}`;
  return 'line' in value ? `${value.line}:${value.column}` : value.join(', ');
}

function inWords(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

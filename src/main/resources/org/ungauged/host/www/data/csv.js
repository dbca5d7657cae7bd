// Writes rows as CSV, for a spreadsheet.
import { columnsOf } from './sources.js';

/** Without the geometry. The byte-order mark tells Excel that it is UTF-8. @param {import('./sources.js').Feature[]} features */
export function csvOf(features) {
  const columns = columnsOf(features);
  const rows = [columns, ...features.map(({ properties }) => columns.map((name) => properties[name]))];
  return `\ufeff${rows.map((cells) => `${cells.map(field).join(',')}\r\n`).join('')}`;
}

/** @param {unknown} cell */
function field(cell) {
  const text = typeof cell === 'object' && cell ? JSON.stringify(cell) : String(cell ?? '');
  // A spreadsheet would run such text as a formula.
  const safe = /^\s*[=+\-@]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

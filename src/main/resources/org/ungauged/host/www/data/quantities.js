// What columns mean and their units, and numbers as text.

/** @typedef {{title: string, unit: string, relative?: string[]}} Quantity with any columns of flow that are over the mean flow */

const FLOW = 'm³/s';
/** @type {Record<string, Quantity>} */
const KNOWN = Object.setPrototypeOf(
  {
    q_index: { title: 'Index flood', unit: FLOW },
    q_mean: { title: 'Mean flow', unit: FLOW },
    q95: { title: 'Q95', unit: FLOW },
    q_regional: { title: 'Regional estimate', unit: FLOW },
    q_peak: { title: 'Peak discharge', unit: FLOW },
    q: { title: 'Discharge', unit: FLOW },
    area_km2: { title: 'Basin area', unit: 'km²' },
    h_mean: { title: 'Mean altitude', unit: 'm' },
    map_mm: { title: 'Mean annual precipitation', unit: 'mm' },
    runoff_mm: { title: 'Mean annual runoff', unit: 'mm' },
    depth_mm: { title: 'Rainfall depth', unit: 'mm' },
    lcv: { title: 'L-CV', unit: '' },
    lca: { title: 'L-CA', unit: '' },
    strahler: { title: 'Strahler order', unit: '' },
    years: { title: 'Record', unit: 'years' },

    idf_a: { title: 'Mean maximum of 1 hour', unit: 'mm' },
    period: { title: 'Return period', unit: 'years' },
    b: { title: 'Flood reduction b', unit: '1/h' },
    discordancy: { title: 'Discordancy', unit: '' },
    accumulation: { title: 'Drained area', unit: 'km²' },
  },
  null,
);
/** @type {[RegExp, string][]} */
const UNITS = [
  [/_km2$/, 'km²'],
  [/_km$/, 'km'],
  [/_mm$/, 'mm'],
  [/_m$|^h_(min|max|p\d)/, 'm'],
  [/_pct$/, '%'],
  [/_deg$/, '°'],
  [/_h$/, 'h'],
];
/** @type {Record<string, string>} */
const PARTS = {
  lo: 'lower limit',
  lower: 'lower limit',
  hi: 'upper limit',
  upper: 'upper limit',
  sd: 'standard deviation',
  observed: 'observed',
  loo: 'predicted from the others',
};

/**
 * @param {string} column
 * @param {Quantity} [estimated] what the columns estimate, sd, observed and the like are of
 * @returns {Quantity}
 */
export function quantityOf(column, estimated) {
  const name = column.toLowerCase();
  if (estimated?.relative?.includes(name)) return { ...KNOWN[name], unit: estimated.unit };
  if (KNOWN[name]) return KNOWN[name];
  if (estimated && name === 'estimate') return estimated;

  const period = /^q(\d+(?:_\d+)?)$/.exec(name)?.[1];
  if (period) return { title: `${period.replace('_', '.')}-year flood`, unit: FLOW };
  const [, whole, suffix] = /^(?:(.+)_)?(lo|lower|hi|upper|sd|observed|loo)$/.exec(name) ?? [];
  if (suffix && (whole || estimated)) return part(quantityOf(whole ?? 'estimate', estimated), PARTS[suffix]);
  return { title: column, unit: unitOf(name) };
}

/** @param {string} name */
function unitOf(name) {
  return UNITS.find(([pattern]) => pattern.test(name))?.[1] ?? '';
}

/** @param {Quantity} whole @param {string} which */
export function part({ title, unit }, which) {
  return { title: `${title}, ${which}`, unit };
}

/** @param {Quantity} quantity */
export function heading({ title, unit }) {
  return unit ? `${title} (${unit})` : title;
}

/** The number in a cell, which may have come as text, or NaN. @param {unknown} cell */
export function numberIn(cell) {
  return typeof cell === 'number' ? cell : typeof cell === 'string' && cell.trim() ? Number(cell) : NaN;
}

const THREE_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 3, useGrouping: false });

/** Three digits, or all those before the point. No sign groups thousands, since half the world reads a comma as the point.
 * @param {number} value */
export function brief(value) {
  return Math.abs(value) >= 100 ? String(Math.round(value)) : THREE_DIGITS.format(value);
}

/** @param {number} value @param {{unit: string}} quantity */
export function withUnit(value, { unit } = { unit: '' }) {
  return Number.isFinite(value) ? `${brief(value)} ${unit}`.trim() : 'no value';
}

/** @param {unknown} cell */
export function cellText(cell) {
  if (typeof cell === 'number')
    return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(Math.abs(cell) < 1e4 ? 5 : 8)));
  return typeof cell === 'object' && cell ? JSON.stringify(cell) : String(cell ?? '');
}

/** A row's columns that hold something, with their units.
 * @param {Record<string, unknown>} row @param {Quantity} [estimated] @returns {[string, string][]} */
export function rowFacts(row, estimated) {
  return Object.entries(row)
    .filter(([, cell]) => cellText(cell))
    .map(([column, cell]) => [column, `${cellText(cell)} ${quantityOf(column, estimated).unit}`.trim()]);
}

/** What a row is called. @param {Record<string, unknown>} row @param {string} noun */
export function nameOf(row, noun) {
  const id = cellText(row.id);
  const name = cellText(row.name ?? row.station);
  return name ? `${name}${id && id !== name ? ` (${id})` : ''}` : `${noun} ${id}`.trim();
}

// A few lines on the thing that is pointed at.
import { cellText, nameOf, numberIn, quantityOf, withUnit } from '../data/quantities.js';
import { el } from '../dom.js';

const NOUNS = { point: 'Site', line: 'Reach', area: 'Basin' };

/** @param {import('./pointer.js').Pick} found */
export function summary(found) {
  if (found.shape) return ofShape(found.layer, found.shape);
  const { layer, at } = found;
  const limits = layer.limits.map((bands) => layer.valueAt(at[0], at[1], bands));
  return estimate(layer.quantity, layer.valueAt(at[0], at[1]), limits, layer.source.confidence);
}

/** @param {import('./vector-layer.js').VectorLayer} layer @param {import('./shapes.js').Shape} shape */
function ofShape(layer, { row, form }) {
  const area = numberIn(row.area_km2);
  const name = nameOf(row, NOUNS[form]) + (area ? ` · ${withUnit(area, quantityOf('area_km2'))}` : '');
  const column = layer.column || ('observed' in row ? 'observed' : '');
  const ends = column === 'estimate' ? ['lower', 'upper'] : [`${column}_lo`, `${column}_hi`];
  const flags = cellText(row.flags).replaceAll(';', ', ').replaceAll('_', ' ');
  return [
    el('b', {}, name),
    ...(column
      ? estimate(
          quantityOf(column, layer.source.estimated),
          row[column],
          ends.map((end) => numberIn(row[end])),
          layer.source.confidence,
        )
      : []),
    flags && el('small', { class: 'flags' }, `Flags: ${flags}`),
  ];
}

/** @param {import('../data/quantities.js').Quantity} quantity @param {unknown} cell
 * @param {number[]} limits @param {number | undefined} confidence */
function estimate(quantity, cell, [lower, upper], confidence) {
  const interval = confidence ? `${withUnit(100 * confidence)} % interval` : 'Interval';
  return [
    el('small', {}, quantity.title),
    el('strong', {}, typeof cell === 'string' && cell ? cell : withUnit(numberIn(cell), quantity)),
    upper >= lower && el('small', {}, `${interval}: ${withUnit(lower)} to ${withUnit(upper, quantity)}`),
  ];
}

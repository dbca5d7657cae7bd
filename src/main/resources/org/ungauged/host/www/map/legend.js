// What the colours on the map mean, with a choice of the column that they show.
import { heading, quantityOf } from '../data/quantities.js';
import { byId, el, menu, refill } from '../dom.js';
import { onLayers, recolour, shown } from './map.js';
import { NO_VALUE } from './scales.js';

/** @typedef {import('./map.js').Layer} Layer */

const MOST_SIGNS = 36;

export function startLegend() {
  onLayers(() =>
    refill(
      byId('legend'),
      ...[...shown]
        .reverse()
        .sort((a, b) => Number(!a.scale) - Number(!b.scale))
        .map(entry),
    ),
  );
}

/** @param {Layer} layer @param {number} index */
function entry(layer, index) {
  const { scale } = layer;
  if (!scale) return layer.form !== 'raster' && key(layer.plainColour, captionOf(layer), layer.form);
  const isRange = scale.labels.length > scale.colours.length;
  const classes = scale.ordered
    ? el(
        'div',
        { class: isRange ? 'ramp' : 'ramp counted' },
        el('div', { class: 'colours' }, ...scale.colours.map((colour) => el('i', { style: `background: ${colour}` }))),
        el('div', { class: 'labels' }, ...thinned(scale.labels).map((label) => el('span', {}, label))),
      )
    : el('div', {}, ...scale.labels.map((label, i) => key(scale.colours[i], label, layer.form)));
  return el(
    'div',
    { class: 'scale' },
    el('h2', {}, heading(layer.quantity), el('small', {}, layer.name)),
    classes,
    layer.gaps && key(NO_VALUE, 'No value', layer.form),
    (layer.form !== 'raster' || layer.columns.length > 1) && columnMenu(layer, `legend-${index}`),
  );
}

/** @param {Layer} layer */
function captionOf({ form, source }) {
  return (
    source.caption ??
    (form === 'line' && source.given ? 'Rivers' : source.name.replace(/^\w+:(.)/, (_, first) => first.toUpperCase()))
  );
}

/** Where labels would run together, every second is left out. @param {string[]} labels */
function thinned(labels) {
  const isCrowded = labels.some(
    (label, i) => i > 0 && (label.length + labels[i - 1].length) * labels.length > 2 * MOST_SIGNS,
  );
  const last = labels.length - 1;
  return labels.map((label, i) => (!isCrowded || i === last || (i % 2 === 0 && i < last - 1) ? label : ''));
}

/** @param {string} colour @param {string} label @param {Layer['form']} form */
function key(colour, label, form) {
  return el('p', { class: 'key' }, el('i', { class: form, style: `color: ${colour}` }), label);
}

/** @param {Layer} layer @param {string} id */
export function columnMenu(layer, id) {
  const names = layer.form === 'raster' ? layer.columns : ['', ...layer.columns];
  const choices = names.map((name) => /** @type {[string, string]} */ ([name, labelOf(name, layer)]));
  const list = menu(choices, layer.column, (column) => recolour(layer, column), { id });
  return el('label', { class: 'colour-by' }, 'Colour by', list);
}

/** @param {string} column @param {Layer} layer */
function labelOf(column, layer) {
  const { title } = layer.form === 'raster' ? { title: column } : quantityOf(column, layer.source.estimated);
  return !column ? 'Nothing' : title === column ? column : `${column} – ${title}`;
}

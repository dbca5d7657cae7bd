// The control for one input of a process, made from its description.
import { keyOf, onSources, sources } from '../data/sources.js';
import { button, el, fill, menu, options } from '../dom.js';

/** @typedef {import('../wps/processes.js').Parameter} Parameter */
/** @typedef {import('../data/sources.js').Source} Source */
/**
 * @typedef {object} Field
 * @property {Parameter} input
 * @property {HTMLElement} element
 * @property {HTMLElement} control
 * @property {() => (string | Source)[]} read
 * @property {(columns: string[]) => void} [offerColumns]
 */
/** @typedef {Omit<Field, 'input' | 'element'> & {parts: HTMLElement[]}} Control */

const ORIGINS = ['Your files', 'Results', 'Server'];
// The inputs that name columns, which DescribeProcess cannot tell from other text.
const OF_COLUMNS = ['columns', 'descriptor', 'descriptors', 'errorSd', 'logarithms', 'regional', 'regionalSd', 'value'];
const DEFAULT_COLUMNS =
  'id down_id x y area_km2 h_mean xc yc years q_index q_index_sd lcv lca year q_peak depth_mm duration_h duration_min altitude_m date q'.split(
    ' ',
  );
/** @type {Record<string, string>} */
const WORDS = { dem: 'DEM', crs: 'CRS', sd: 'SD', lca: 'L-CA', mse: 'MSE', tcev: 'TCEV', tnd: 'TND' };

/** @param {Parameter} input @param {(string | Source)[]} first its first values @returns {Field} */
export function fieldFor(input, first) {
  const kind = sourceKindOf(input);
  const { parts, ...rest } = kind
    ? (input.repeatable ? manySources : oneSource)(kind, first)
    : input.choices.length && !input.repeatable
      ? choice(input, first)
      : text(input, first);
  const id = `input-${input.name}`;
  Object.assign(rest.control, { id, name: input.name });
  rest.control.setAttribute('aria-describedby', `${id}-about`);
  const several = input.repeatable && !kind ? '. Separate several by commas' : '';
  const element = el(
    'div',
    { class: 'field' },
    el('label', { for: id }, titleOf(input.name), input.required && el('small', {}, 'required')),
    el('div', { class: 'control' }, ...parts),
    el('p', { id: `${id}-about` }, `${input.about}${several}.`),
  );
  return { input, element, ...rest };
}

/** From returnPeriod to Return period. @param {string} name */
function titleOf(name) {
  const title = name
    .split(/(?=[A-Z])/)
    .map((word) => WORDS[word.toLowerCase()] ?? word.toLowerCase())
    .join(' ');
  return title.length > 1 ? title[0].toUpperCase() + title.slice(1) : title;
}

/** @param {Parameter} input @returns {Source['kind'] | undefined} */
function sourceKindOf({ kind, name }) {
  return kind === 'features' || kind === 'raster' ? kind : /^models?$/.test(name) ? 'model' : undefined;
}

/** A list that keeps up with the sources. @param {Source['kind']} kind @param {string} nothing @param {string} chosen */
function sourceList(kind, nothing, chosen) {
  const list = el('select');
  const update = (value = list.value) =>
    fill(
      list,
      ...options([['', nothing]]),
      ...ORIGINS.map((origin) => {
        const group = sources.filter((source) => source.kind === kind && source.origin === origin);
        return (
          group.length > 0 &&
          el(
            'optgroup',
            { label: origin },
            ...options(
              group.map((source) => [keyOf(source), source.name]),
              value,
            ),
          )
        );
      }),
    );
  onSources(() => update());
  return update(chosen);
}

/** @param {string[]} keys */
function resolve(keys) {
  return keys.flatMap((key) => sources.filter((source) => keyOf(source) === key));
}

/** @param {(string | Source)[]} values */
function keysOf(values) {
  return values.map((value) => (typeof value === 'string' ? value : keyOf(value)));
}

/** @param {Source['kind']} kind @param {(string | Source)[]} first @returns {Control} */
function oneSource(kind, first) {
  const control = sourceList(kind, 'None', keysOf(first)[0] ?? '');
  return { control, parts: [control], read: () => resolve([control.value]) };
}

/** In the order in which they were added, which their names have to follow.
 * @param {Source['kind']} kind @param {(string | Source)[]} first @returns {Control} */
function manySources(kind, first) {
  const keys = new Set(keysOf(first));
  const control = sourceList(kind, 'Add…', '');
  const chips = el('div', { class: 'chips' });
  const update = () =>
    fill(
      chips,
      ...resolve([...keys]).map((source) =>
        button(
          `${source.name} ×`,
          () => {
            keys.delete(keyOf(source));
            update();
            control.focus();
          },
          { 'aria-label': `Remove ${source.name}` },
        ),
      ),
    );
  control.addEventListener('change', () => {
    keys.add(control.value);
    control.value = '';
    update();
  });
  return { control, parts: [control, update()], read: () => resolve([...keys]) };
}

/** A default is left to the server, which lets a model decide instead.
 * @param {Parameter} input @param {(string | Source)[]} first @returns {Control} */
function choice({ choices, preset }, first) {
  const others = choices
    .filter((value) => value !== preset)
    .map((value) => /** @type {[string, string]} */ ([value, value]));
  const control = el(
    'select',
    {},
    ...options([['', preset ? `${preset} (default)` : 'Default'], ...others], String(first[0] ?? '')),
  );
  return { control, parts: [control], read: () => (control.value ? [control.value] : []) };
}

/** @param {Parameter} input @param {(string | Source)[]} first @returns {Control} */
function text(input, first) {
  const placeholder = input.kind === 'box' ? 'west, south, east, north, EPSG:…' : input.preset.replace(/\.0$/, '');
  const control = el('input', { value: first.join(', '), placeholder, autocomplete: 'off', spellcheck: 'false' });
  const read = () =>
    (input.repeatable ? control.value.split(',') : [control.value]).map((part) => part.trim()).filter(Boolean);
  const add = (/** @type {string} */ value) => {
    control.value = input.repeatable ? [...new Set([...read(), value])].join(', ') : value;
  };
  if (input.choices.length) return { control, read, parts: [control, picker('Add…', input, add, input.choices)] };
  if (input.type || !OF_COLUMNS.includes(input.name)) return { control, read, parts: [control] };
  const isMapping = input.name === 'columns';
  const ours = menu(
    DEFAULT_COLUMNS.map((name) => [name, `${name} =`]),
    'id',
    () => {},
    { 'aria-label': 'Default name' },
  );
  const theirs = picker('Column…', input, (column) => add(isMapping ? `${ours.value}=${column}` : column), []);
  return {
    control,
    read,
    parts: isMapping ? [control, el('div', { class: 'control' }, ours, theirs)] : [control, theirs],
    offerColumns: (columns) => {
      theirs.replaceChildren(theirs.options[0], ...options(columns.map((name) => [name, name])));
      theirs.disabled = !columns.length;
    },
  };
}

/** @param {string} label @param {Parameter} input @param {(value: string) => void} take @param {string[]} values */
function picker(label, input, take, values) {
  const list = menu(
    ['', ...values].map((value) => [value, value || label]),
    '',
    (value) => {
      if (value) take(value);
      list.value = '';
    },
    { class: 'picker', 'aria-label': `Pick for ${input.name}` },
  );
  return list;
}

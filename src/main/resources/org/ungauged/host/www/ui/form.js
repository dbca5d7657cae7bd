// The form of one process.
import { serverLayer, sourcesIn } from '../data/sources.js';
import { attempt, el } from '../dom.js';
import { Refusal } from '../wps/ows.js';
import { fieldFor } from './fields.js';

/** @typedef {import('../wps/processes.js').Parameter} Parameter */
/** @typedef {import('../wps/execute.js').Values} Values */

// DescribeProcess does not say which inputs matter most.
const USUAL = ['value', 'descriptors', 'returnPeriod', 'duration', 'kind', 'models', 'peak', 'b', 'c'];
const RARE = ['thresholds', 'concurrent', 'curves', 'grid'];
/** @type {Record<string, number>} */
const MINUTES = { m: 1, h: 60, d: 1440 };

export class Form {
  #fields;
  #more;

  /** @param {import('../wps/processes.js').Process} process @param {Values | undefined} example */
  constructor(process, example) {
    const first = example ?? byName(process.inputs);
    this.process = process;
    this.#fields = process.inputs.map((input) => fieldFor(input, first[input.name] ?? []));
    const [usual, others] = [true, false].map((wanted) =>
      this.#fields.filter(({ input }) => isUsual(input, first) === wanted).map(({ element }) => element),
    );
    this.#more = el('details', {}, el('summary', {}, `More inputs (${others.length})`), ...others);
    this.element = el('div', {}, el('p', { class: 'about' }, process.about), ...usual, others.length > 0 && this.#more);
    for (const { input, control } of this.#fields) {
      if (input.kind === 'features') control.addEventListener('change', () => attempt(() => this.#offerColumns()));
    }
    attempt(() => this.#offerColumns());
  }

  /** Those of the gauges describe the basins; any layer's may be mapped. */
  async #offerColumns() {
    const chosen = () =>
      this.#fields.flatMap((field) => sourcesIn(field.read()).map((source) => ({ source, input: field.input.name })));
    const layers = chosen();
    const columns = await Promise.all(layers.map(({ source }) => source.columns?.() ?? []));
    if (chosen().some(({ source }, i) => source !== layers[i]?.source)) return;
    const all = [...new Set(columns.flat())];
    const ofGauges = columns[layers.findIndex(({ input }) => input === 'gauges')] ?? all;
    for (const { input, offerColumns } of this.#fields) offerColumns?.(input.name === 'columns' ? all : ofGauges);
  }

  /** Refuses what GeoServer would take for something else. @returns {Values} */
  read() {
    for (const { control } of this.#fields) control.removeAttribute('aria-invalid');
    return Object.fromEntries(
      this.#fields.flatMap(({ input, read }) => {
        const values = read().map((value) => (typeof value === 'string' ? inHours(input, value) : value));
        if (input.required && !values.length) throw new Refusal(`Input ${input.name} is required.`, input.name);
        const wrong = values.find((value) => !fits(input.type, String(value)));
        if (wrong)
          throw new Refusal(
            `Input ${input.name} is ${wrong}; give ${input.type === 'int' ? 'a whole number' : 'a number, with a point before any decimals'}.`,
            input.name,
          );
        return values.length ? [[input.name, values]] : [];
      }),
    );
  }

  /** Points at the input that a refusal is about. @param {string} name */
  blame(name) {
    const field = this.#fields.find(({ input }) => input.name === name);
    if (!field) return;
    this.#more.open ||= this.#more.contains(field.element);
    field.control.setAttribute('aria-invalid', 'true');
    field.control.focus();
    field.element.scrollIntoView({ block: 'nearest' });
  }
}

/** The main input and the required ones start with the server's layers of their names. @param {Parameter[]} inputs @returns {Values} */
function byName(inputs) {
  return Object.fromEntries(
    inputs.flatMap((input, i) => {
      const layer = i === 0 || input.required ? serverLayer(input.name) : undefined;
      return layer?.kind === input.kind ? [[input.name, [layer]]] : [];
    }),
  );
}

/** @param {Parameter} input @param {Values} first */
function isUsual({ name, kind, required, repeatable }, first) {
  const isLayer = (kind === 'features' || kind === 'raster') && !repeatable;
  return required || name in first || USUAL.includes(name) || (isLayer && !RARE.includes(name));
}

/** A duration such as 30min as a number, since GeoServer reads nothing else for one. @param {Parameter} input @param {string} text */
function inHours({ type, about }, text) {
  const parts = /^(\d+\.?\d*) ?(m|mins?|minutes?|h|hrs?|hours?|d|days?)$/i.exec(text);
  if (!parts || type !== 'double' || !/\bin hours\b/i.test(about)) return text;
  return String((Number(parts[1]) * MINUTES[parts[2][0].toLowerCase()]) / 60);
}

/** @param {string} type @param {string} text */
function fits(type, text) {
  if (type === 'int') return /^[+-]?\d+$/.test(text);
  return type !== 'double' || /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text);
}

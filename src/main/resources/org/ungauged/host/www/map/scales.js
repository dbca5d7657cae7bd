// Sorts values into coloured classes. Each ramp runs from light to dark, so it reads without colour vision too.
import { brief, numberIn } from '../data/quantities.js';

/**
 * @typedef {object} Scale
 * @property {string[]} colours
 * @property {string[]} labels one for each class, or for ranges one for each of their ends
 * @property {boolean} ordered
 * @property {(cell: unknown) => number} classOf or -1 for no value
 */

export const NO_VALUE = '#a3a9b0';
export const RAMPS = {
  // Viridis (van der Walt and Smith) without its yellow, which a thin line on a pale ground would lose.
  lines: ['#8fd744', '#35b779', '#21918c', '#31688e', '#443983', '#440154'],
  // YlGnBu and YlOrBr of ColorBrewer (Cynthia Brewer).
  surface: ['#ffffd9', '#edf8b1', '#c7e9b4', '#7fcdbb', '#41b6c4', '#1d91c0', '#225ea8', '#253494'],
  doubt: ['#fec44f', '#fe9929', '#ec7014', '#cc4c02', '#993404', '#662506'],
};
// Okabe and Ito's.
const CATEGORIES = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#222222'];
const MOST_CLASSES = 9;

/** Round values strictly between two others, evenly spaced or, if asked, in ratio.
 * @param {number} low @param {number} high @param {boolean} logarithmic @param {number} most */
export function roundValues(low, high, logarithmic, most) {
  if (!(high > low)) return [];
  const inside = (/** @type {number[]} */ values) =>
    values.map((value) => Number(value.toPrecision(12))).filter((value) => value > low && value < high);
  if (logarithmic) {
    const first = Math.floor(Math.log10(low));
    const decades = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, i) => 10 ** (first + i));
    const series = [[1, 2, 5], [1, 3], [1]].map((leads) =>
      inside(decades.flatMap((decade) => leads.map((lead) => lead * decade))),
    );
    return (
      series.find((values) => values.length <= most) ??
      series[2].filter((_, i) => i % Math.ceil(series[2].length / most) === 0)
    );
  }
  const least = (high - low) / most;
  const step =
    [1, 2, 2.5, 5, 10].map((lead) => lead * 10 ** Math.floor(Math.log10(least))).find((size) => size >= least) ?? least;
  return inside(Array.from({ length: most + 1 }, (_, i) => (Math.floor(low / step) + i) * step));
}

/** A break close to an end would give a colour to a sliver of a class. @param {number} low @param {number} high */
function breaksOf(low, high) {
  const logarithmic = low > 0 && high / low > 20;
  const share = (/** @type {number} */ value) =>
    logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  return roundValues(low, high, logarithmic, MOST_CLASSES - 1).filter((value) => Math.abs(share(value) - 0.5) < 0.47);
}

/** @param {ArrayLike<unknown>} cells @param {string[]} ramp @returns {Scale} */
export function scaleOf(cells, ramp) {
  let [low, high, whole] = [Infinity, -Infinity, true];
  for (let i = 0; i < cells.length; i++) {
    const value = numberIn(cells[i]);
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
    whole &&= Number.isInteger(value);
  }
  if (low > high) return categories(Array.from(cells));
  const counted = whole && high - low < MOST_CLASSES;
  const breaks = counted ? Array.from({ length: high - low }, (_, i) => low + i + 1) : breaksOf(low, high);
  const starts = [brief(low), ...breaks.map(String)];
  return {
    colours: starts.map((_, i) => shade(ramp, breaks.length ? i / breaks.length : 0.6)),
    labels: counted || low === high ? starts : [...starts, brief(high)],
    ordered: true,
    classOf: (cell) => {
      const value = numberIn(cell);
      let i = 0;
      while (value >= breaks[i]) i++;
      return Number.isFinite(value) ? i : -1;
    },
  };
}

/** The commonest values each have a colour, and the rest share the last. @param {unknown[]} cells @returns {Scale} */
function categories(cells) {
  const text = (/** @type {unknown} */ cell) => (Number.isNaN(cell) ? '' : String(cell ?? ''));
  const counts = new Map();
  for (const name of cells.map(text).filter(Boolean)) counts.set(name, (counts.get(name) ?? 0) + 1);
  const names = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a));
  const labels = names.length > CATEGORIES.length ? [...names.slice(0, CATEGORIES.length - 1), 'others'] : names;
  const ranks = new Map(names.map((name, rank) => [name, Math.min(rank, CATEGORIES.length - 1)]));
  return {
    colours: CATEGORIES.slice(0, labels.length),
    labels,
    ordered: false,
    classOf: (cell) => ranks.get(text(cell)) ?? -1,
  };
}

/** @param {string} colour as #rrggbb */
export function channels(colour) {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

/** @param {string[]} ramp @param {number} share from 0 to 1 */
function shade(ramp, share) {
  const at = share * (ramp.length - 1);
  const [from, to] = [Math.floor(at), Math.ceil(at)].map((i) => channels(ramp[i]));
  return `#${from
    .map((value, i) =>
      Math.round(value + (to[i] - value) * (at % 1))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

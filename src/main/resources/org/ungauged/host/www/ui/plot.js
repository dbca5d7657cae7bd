// The plot of what was observed at each gauge against what the others predict for it.
import { heading, nameOf, numberIn, withUnit } from '../data/quantities.js';
import { el, svg } from '../dom.js';
import { roundValues } from '../map/scales.js';

/** @typedef {{name: string, observed: number, loo: number, lower: number, upper: number}} Pair */

const FRAME = { left: 52, top: 8, side: 280 };
// With more points than this, their intervals would hide them.
const MOST_BARS = 200;

/** @param {import('../data/sources.js').Feature[]} gauges @param {import('../data/quantities.js').Quantity} quantity */
export function validationPlot(gauges, quantity) {
  const pairs = gauges
    .map(({ properties: row }) => {
      const [observed, loo, lower, upper] = ['observed', 'loo', 'loo_lower', 'loo_upper'].map((column) =>
        numberIn(row[column]),
      );
      return { name: nameOf(row, 'Gauge'), observed, loo, lower, upper };
    })
    .filter(({ observed, loo }) => Number.isFinite(observed + loo));
  if (!pairs.length) return undefined;
  const { share, ticks } = axis(pairs.flatMap(({ observed, loo }) => [observed, loo]));
  const { left, top, side } = FRAME;
  const x = (/** @type {number} */ value) => (left + side * share(value)).toFixed(1);
  const y = (/** @type {number} */ value) => (top + side * (1 - share(value))).toFixed(1);
  const barred = pairs.length <= MOST_BARS;
  const mark = (/** @type {Pair} */ pair) =>
    svg(
      'g',
      { class: isMissed(pair) ? 'missed' : 'held' },
      svg(
        'title',
        {},
        `${pair.name}: observed ${withUnit(pair.observed, quantity)}, predicted ${withUnit(pair.loo, quantity)}`,
      ),
      pair.upper >= pair.lower && svg('path', { d: `M${x(pair.observed)} ${y(pair.lower)}V${y(pair.upper)}` }),
      svg('circle', { cx: x(pair.observed), cy: y(pair.loo), r: 3.2 }),
    );
  const label = `${heading(quantity)}: observed against predicted`;
  const plot = svg(
    'svg',
    { class: 'plot', viewBox: `0 0 ${left + side + 12} ${top + side + 40}`, role: 'img', 'aria-label': label },
    ...ticks.flatMap((tick) => [
      svg('path', { class: 'grid', d: `M${x(tick)} ${top}v${side}M${left} ${y(tick)}h${side}` }),
      svg('text', { x: x(tick), y: top + side + 15, 'text-anchor': 'middle' }, String(tick)),
      svg('text', { x: left - 6, y: y(tick), dy: 4, 'text-anchor': 'end' }, String(tick)),
    ]),
    svg('path', { class: 'frame', d: `M${left} ${top}h${side}v${side}h${-side}z` }),
    svg('path', { class: 'diagonal', d: `M${left} ${top + side}l${side} ${-side}` }),
    svg('text', { class: 'name', x: left + side / 2, y: top + side + 34 }, heading({ ...quantity, title: 'Observed' })),
    svg(
      'text',
      { class: 'name', transform: `translate(12 ${top + side / 2}) rotate(-90)` },
      heading({ ...quantity, title: 'Predicted from the others' }),
    ),
    ...(barred
      ? pairs.map(mark)
      : [svg('path', { class: 'cloud', d: pairs.map(({ observed, loo }) => `M${x(observed)} ${y(loo)}h0`).join('') })]),
  );
  const hasBars = barred && pairs.some(({ lower, upper }) => upper >= lower);
  return el(
    'figure',
    {},
    plot,
    el(
      'figcaption',
      {},
      `${quantity.title} at each gauge, against what the others predict for it.`,
      hasBars && ' Bars are the predicted intervals; open marks are gauges outside theirs.',
    ),
  );
}

/** @param {Pair} pair */
function isMissed({ observed, lower, upper }) {
  return observed < lower || observed > upper;
}

/** One scale for both axes, logarithmic for values that span over a factor of 20. @param {number[]} values */
function axis(values) {
  const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const logarithmic = low > 0 && high / low > 20;
  const forth = (/** @type {number} */ value) => (logarithmic ? Math.log(Math.max(value, Number.MIN_VALUE)) : value);
  const margin = 0.08 * (forth(high) - forth(low)) || 1;
  const [start, end] = [forth(low) - margin, forth(high) + margin];
  return {
    share: (/** @type {number} */ value) => Math.max(0, Math.min(1, (forth(value) - start) / (end - start))),
    ticks: logarithmic ? roundValues(Math.exp(start), Math.exp(end), true, 7) : roundValues(start, end, false, 6),
  };
}

// What the user chooses of a site report: its models, and where on the reach the site is.
import { isOfDemo } from '../data/demo.js';
import { keyOf, sources } from '../data/sources.js';
import { button, checkbox, el } from '../dom.js';
import { isOffered, openForm } from './run-tab.js';

/** @typedef {import('../data/sources.js').Source} Source */

/** The parts of a full report, by the process whose model gives each. */
const PARTS = {
  FloodMap: 'Floods',
  FloodReduction: 'Hydrograph',
  FlowCurveKriging: 'Flow curve',
  RainfallHazard: 'Rainfall',
};

/** The models that the user has ticked or unticked. @type {WeakMap<Source, boolean>} */
const ticked = new WeakMap();
let atClick = false;

/** @param {Source} source */
function isOfSites({ kind, process }) {
  return kind === 'model' && process !== 'RainfallDownscaling';
}

/** A model of the simulated region must not slip into the report on a real river.
 * @param {Source} model @param {Source} clicked */
function suits(model, clicked) {
  return isOfSites(model) && (isOfDemo(clicked) || !isOfDemo(model));
}

/** @param {Source} clicked */
export function modelsFor(clicked) {
  return sources.filter((source) => ticked.get(source) ?? suits(source, clicked));
}

/** The processes, and the names of their parts, that have no model yet. @param {Source} clicked */
export function lacking(clicked) {
  const fitted = sources.filter((source) => suits(source, clicked)).map(({ process }) => process);
  return Object.entries(PARTS).filter(([name]) => isOffered(name) && !fitted.includes(name));
}

/** Only a DEM knows the basin of a place within a reach. @param {Source} clicked */
function hasAnyBasin({ given = {} }) {
  return Boolean(given.dem && !given.rivers);
}

/** Whether the site is the place that was clicked, rather than the end of its reach. @param {Source} clicked */
export function isAtClick(clicked) {
  return atClick && hasAnyBasin(clicked);
}

/** @param {Source} clicked @param {() => unknown} again makes the report anew */
export function choiceBar(clicked, again) {
  const tick = (
    /** @type {string} */ id,
    /** @type {string} */ label,
    /** @type {boolean} */ checked,
    /** @type {(wanted: boolean) => unknown} */ take,
  ) =>
    el(
      'label',
      { class: 'tick' },
      checkbox(
        checked,
        (wanted) => {
          take(wanted);
          return again();
        },
        { id },
      ),
      label,
    );
  const used = modelsFor(clicked);
  const models = sources
    .filter(isOfSites)
    .map((model) =>
      tick(
        `model-${encodeURIComponent(keyOf(model))}`,
        model.name.replace(/ model\b/, ''),
        used.includes(model),
        (wanted) => ticked.set(model, wanted),
      ),
    );
  const offers = isOfDemo(clicked)
    ? []
    : lacking(clicked).map(([name, part]) =>
        button(`+ ${part}`, () => openForm(name), { class: 'small', title: `Fit a ${name} model` }),
      );
  return el(
    'div',
    { class: 'choices' },
    el('div', { role: 'group', 'aria-label': 'Models' }, el('span', {}, 'Models'), ...models, ...offers),
    hasAnyBasin(clicked) &&
      el(
        'div',
        {},
        el('span', {}, 'Site'),
        tick('at-click', 'Where I clicked, rather than the end of the reach', atClick, (wanted) => (atClick = wanted)),
      ),
  );
}

// The report on a site that was clicked: gathers what it needs, runs SiteReport, and outlines the basin.
import { exampleOf, isOfDemo } from '../data/demo.js';
import { nameOf } from '../data/quantities.js';
import { execute, offer, outputNamed } from '../data/runs.js';
import { networkOf, pointSource, settingsOf } from '../data/site-inputs.js';
import { keyOf, sources } from '../data/sources.js';
import { button, checkbox, el, isCancellation, message, messageOf } from '../dom.js';
import { layerOf } from '../map/drawn.js';
import { keepInView, select, shown } from '../map/map.js';
import { degrees } from '../map/placement.js';
import { RELIEF } from '../map/raster-layer.js';
import { pointOn } from '../map/shapes.js';
import { describe } from '../wps/processes.js';
import { Progress } from './progress.js';
import { isOffered, openForm } from './run-tab.js';
import { showInSite, showPage } from './site-page.js';
import { openTab } from './tabs.js';

/** @typedef {import('../map/pointer.js').Pick} Pick */
/** @typedef {import('../data/sources.js').Source} Source */

/** The parts of a full report, by the process whose model gives each. */
const PARTS = {
  FloodMap: 'Floods',
  FloodReduction: 'Hydrograph',
  FlowCurveKriging: 'Flow curve',
  RainfallHazard: 'Rainfall',
};

/** The models that the user has unticked. @type {Set<string>} */
const leftOut = new Set();
/** @type {Progress | undefined} */
let running;

/** A later pick cancels an earlier one. @param {Pick} pick */
export async function pickSite(pick) {
  running?.cancel();
  const progress = (running = new Progress());
  const { shape } = pick;
  const at = shape ? pointOn(shape) : pick.at;
  const [longitude, latitude] = degrees(at[0], at[1]);
  const title = shape ? nameOf(shape.row, 'Reach') : `Site at ${latitude.toFixed(4)}°, ${longitude.toFixed(4)}°`;
  select({ shape, at });
  showInSite(title, progress.element);
  openTab('site');
  keepInView([{ box: [...at, ...at] }]);
  try {
    if (isOfDemo(pick.layer.source)) await fitDemo(progress);
    const models = sources.filter((source) => source.kind === 'model' && !leftOut.has(keyOf(source)));
    const values = {
      points: [pointSource([longitude, latitude], title, shape?.row ?? {})],
      ...(shape ? await networkOf(pick.layer.source, terrainAt(at)) : { dem: [pick.layer.source] }),
      ...settingsOf(models),
      models,
    };
    const run = await execute(await describe('SiteReport'), values, progress.follow());
    if (running === progress) await showSite(run, pick, modelBar(pick));
  } catch (error) {
    if (running !== progress) return;
    const again = button('Try again', () => pickSite(pick));
    showInSite(
      title,
      isCancellation(error)
        ? message('news', 'Cancelled', 'The report was not made.', again)
        : message('problem', 'There is no report for this site', messageOf(error), again),
      modelBar(pick),
    );
  }
}

/** Shows a run of SiteReport. @param {import('../data/runs.js').Run} run @param {Pick} [pick] @param {HTMLElement} [bar] */
export async function showSite(run, pick, bar) {
  await showPage(run, pick?.shape && { row: pick.shape.row, source: pick.layer.source }, bar);
  openTab('site');
  const source = outputNamed(run, 'basins')?.source;
  const layer = source && (await layerOf(source));
  const basins = layer?.form === 'area' ? layer.shapes : [];
  select({ basins, at: pick && (pick.shape ? pointOn(pick.shape) : pick.at) });
  if (basins.length) keepInView(basins);
}

/** The demo's first report need not wait for the user to fit each model. @param {Progress} progress */
async function fitDemo(progress) {
  for (const [name, part] of lacking()) {
    const example = exampleOf(name);
    if (example)
      offer(await execute(await describe(name), example, { ...progress.follow(`${part}: `), only: ['model'] }));
  }
}

function lacking() {
  return Object.entries(PARTS).filter(([name]) => isOffered(name) && !sources.some(({ process }) => process === name));
}

/** @param {number[]} at */
function terrainAt([x, y]) {
  return shown.find(
    (layer) => layer.form === 'raster' && layer.column === RELIEF && Number.isFinite(layer.valueAt(x, y)),
  )?.source;
}

/** The models in the report, and the way to those that it lacks. @param {Pick} pick */
function modelBar(pick) {
  const ticks = sources
    .filter(({ kind }) => kind === 'model')
    .map((model) => {
      const toggle = (/** @type {boolean} */ wanted) => {
        leftOut[wanted ? 'delete' : 'add'](keyOf(model));
        return pickSite(pick);
      };
      return el(
        'label',
        { class: 'tick' },
        checkbox(!leftOut.has(keyOf(model)), toggle),
        model.name.replace(/ model\b/, ''),
      );
    });
  const offers = lacking().map(([name, part]) =>
    button(`+ ${part}`, () => openForm(name), { class: 'small', title: `Fit a ${name} model` }),
  );
  return el(
    'div',
    { class: 'models', role: 'group', 'aria-label': 'Models' },
    el('span', {}, 'Models'),
    ...ticks,
    ...offers,
  );
}

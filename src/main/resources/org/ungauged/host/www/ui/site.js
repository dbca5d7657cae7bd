// The report on a site that was clicked: gathers what it needs, runs SiteReport, and outlines the basin.
import { exampleOf, isOfDemo } from '../data/demo.js';
import { nameOf } from '../data/quantities.js';
import { execute, offer, outputNamed } from '../data/runs.js';
import { networkOf, pointSource, settingsOf } from '../data/site-inputs.js';
import { button, isCancellation, message, messageOf } from '../dom.js';
import { layerOf } from '../map/drawn.js';
import { keepInView, select, shown } from '../map/map.js';
import { degrees } from '../map/placement.js';
import { RELIEF } from '../map/raster-layer.js';
import { outletOf } from '../map/shapes.js';
import { describe } from '../wps/processes.js';
import { Progress } from './progress.js';
import { choiceBar, isAtClick, lacking, modelsFor } from './site-choices.js';
import { showInSite, showPage } from './site-page.js';
import { openTab } from './tabs.js';

/** @typedef {import('../map/pointer.js').Pick} Pick */
/** @typedef {import('../data/sources.js').Source} Source */
/** @typedef {import('../data/runs.js').Run} Run */

/** @type {Progress | undefined} */
let running;

/** A later pick cancels an earlier one. @param {Pick} pick */
export async function pickSite(pick) {
  running?.cancel();
  const progress = (running = new Progress());
  const clicked = pick.layer.source;
  const { at, title, point } = siteOf(pick);
  const bar = () => choiceBar(clicked, () => pickSite(pick));
  select({ shape: pick.shape, at });
  showInSite(title, progress.element, bar());
  openTab('site');
  keepInView([{ box: [...at, ...at] }]);
  try {
    if (isOfDemo(clicked)) await fitDemo(clicked, progress);
    const models = modelsFor(clicked);
    const network = pick.shape ? await networkOf(clicked, terrainAt(at)) : { dem: [clicked] };
    const values = { points: [point], ...network, ...settingsOf(models), models };
    const run = await execute(await describe('SiteReport'), values, progress.follow());
    if (running !== progress) return;
    await showPage(run, pick.shape && { row: pick.shape.row, source: clicked }, bar());
    await outline(run, at);
  } catch (error) {
    if (running !== progress) return;
    const again = button('Try again', () => pickSite(pick));
    const outcome = isCancellation(error)
      ? message('news', 'Cancelled', 'The report was not made.', again)
      : message('problem', 'There is no report for this site', messageOf(error), again);
    showInSite(title, outcome, bar());
  }
}

/** Shows what SiteReport's own form has given. @param {Run} run */
export async function showSites(run) {
  await showPage(run);
  openTab('site');
  await outline(run);
}

/** The map's values are those of a reach's end, so that is the site unless the user asks otherwise. @param {Pick} pick */
function siteOf({ layer, shape, at: clickedAt }) {
  const reach = isAtClick(layer.source) ? undefined : shape;
  const at = reach ? outletOf(reach, layer.source.cellM) : clickedAt;
  const [longitude, latitude] = degrees(at[0], at[1]);
  const title = reach ? nameOf(reach.row, 'Reach') : `Site at ${latitude.toFixed(4)}°, ${longitude.toFixed(4)}°`;
  return { at, title, point: pointSource([longitude, latitude], title, reach?.row ?? {}) };
}

/** @param {Run} run @param {number[]} [at] */
async function outline(run, at) {
  const source = outputNamed(run, 'basins')?.source;
  const layer = source && (await layerOf(source));
  if (layer?.form !== 'area') return;
  select({ basins: layer.shapes, at });
  keepInView(layer.shapes);
}

/** The demo's first report need not wait for the user to fit each model.
 * @param {Source} clicked @param {Progress} progress */
async function fitDemo(clicked, progress) {
  for (const [name, part] of lacking(clicked)) {
    const example = exampleOf(name);
    const options = { ...progress.follow(`Fitting the demo's ${part.toLowerCase()}: `), only: ['model'] };
    if (example) offer(await execute(await describe(name), example, options));
  }
}

/** @param {number[]} at */
function terrainAt([x, y]) {
  const holds = (/** @type {import('../map/map.js').Layer} */ layer) =>
    layer.form === 'raster' && layer.column === RELIEF && Number.isFinite(layer.valueAt(x, y));
  return shown.find(holds)?.source;
}

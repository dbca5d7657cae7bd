// Chooses which of a run's outputs go on the map, and by which column.
import { mainColumns } from '../data/meanings.js';
import { outputNamed } from '../data/runs.js';
import { sourcesIn } from '../data/sources.js';
import { attempt } from '../dom.js';
import { layerOf } from '../map/drawn.js';
import { bringIntoView, hide, select, show, shown } from '../map/map.js';
import { RELIEF } from '../map/raster-layer.js';

/** @typedef {import('../data/runs.js').Run} Run */

// The first that a run has is the one to show.
const OUTPUTS = ['reaches', 'depth', 'result', 'points', 'statistics'];

/** The relief stays, and so do rivers to click on. @param {Run} run */
export async function putOnMap(run) {
  const main = await mainLayer(run);
  if (!main) return;
  const gauges = await drawn(run, 'validation');
  hide((layer) => layer.column !== RELIEF && (layer.form !== 'line' || main.form === 'line'));
  for (const layer of shown) if (layer.form === 'line') layer.colourBy('');
  select({});
  show(main);
  if (gauges?.form === 'point' && main.form !== 'point') show(gauges);
  bringIntoView([main]);
  // Not waited for: a large DEM takes longer to fetch than the result, which is of use without it.
  for (const dem of sourcesIn(run.values.dem)) attempt(() => showRelief(dem));
}

/** @param {import('../data/sources.js').Source} dem */
async function showRelief(dem) {
  const relief = await layerOf(dem);
  if (!relief || shown.includes(relief)) return;
  relief.colourBy(RELIEF);

  show(relief);
}

/** @param {Run} run @param {string} name */
async function drawn(run, name) {
  const source = outputNamed(run, name)?.source;
  return source && layerOf(source);
}

/** @param {Run} run */
async function mainLayer(run) {
  for (const name of OUTPUTS) {
    const layer = await drawn(run, name);
    if (layer && layer.form !== 'raster') {
      const hasValues = (/** @type {string} */ column) => layer.shapes.some(({ row }) => Number.isFinite(row[column]));
      layer.colourBy(mainColumns(run).find(hasValues) ?? '');
    }
    if (layer) return layer;
  }
  return undefined;
}

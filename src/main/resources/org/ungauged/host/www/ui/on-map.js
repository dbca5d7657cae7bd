// Chooses which of a run's outputs go on the map, and by which column.
import { outputNamed } from '../data/runs.js';
import { sourcesIn } from '../data/sources.js';
import { attempt } from '../dom.js';
import { layerOf } from '../map/drawn.js';
import { bringIntoView, hide, select, show, shown } from '../map/map.js';
import { RELIEF } from '../map/raster-layer.js';

/** @typedef {import('../data/runs.js').Run} Run */
/** @typedef {import('../map/map.js').Layer} Layer */

// In both, the first that a run has is the one to show.
const OUTPUTS = ['reaches', 'result', 'points', 'statistics'];
const COLUMNS = [
  'estimate',
  'period',
  'idf_a',
  'b',
  'discordancy',
  'q_mean',
  'q95',
  'q_index',
  'lcv',
  'strahler',
  'area_km2',
];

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
  hide((layer) => layer.column === RELIEF);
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
    if (layer && layer.form !== 'raster') layer.colourBy(mainColumn(run, layer));
    if (layer) return layer;
  }
  return undefined;
}

/** An output keeps its input's columns, so those that the process describes as its own come first.
 * @param {Run} run @param {import('../map/vector-layer.js').VectorLayer} layer */
function mainColumn({ outputs, report: { settings = {} } }, { shapes }) {
  const own = outputs.filter(({ name }) => OUTPUTS.includes(name)).flatMap(({ about }) => about.split(/\W+/));
  const periods = own.includes('q100')
    ? [settings.returnPeriod].flat().map((period) => `q${period}`.replace('.', '_'))
    : [];
  const wanted = [
    String(settings.resultColumn),
    ...periods.filter((name) => name === 'q100'),
    ...periods.reverse(),
    ...COLUMNS.filter((name) => own.includes(name)),
  ];
  return wanted.find((name) => shapes.some(({ row }) => Number.isFinite(row[name]))) ?? '';
}

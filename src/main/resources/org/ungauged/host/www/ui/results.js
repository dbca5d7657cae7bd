// The tab that tells of a run: its validation, warnings, charts and downloads.
import { brief, numberIn, withUnit } from '../data/quantities.js';
import { outputNamed } from '../data/runs.js';
import { columnsOf } from '../data/sources.js';
import { button, byId, download, el, emptyState, fill, menu, refill, showDialog } from '../dom.js';
import { validationPlot } from './plot.js';
import { putOnMap } from './on-map.js';
import { openTab } from './tabs.js';
import { chartImage, downloadCsv, fileName, showRequest, showTable, showText, tableOf } from './viewers.js';

/** @typedef {import('../data/runs.js').Run} Run */
/** @typedef {import('../data/runs.js').Output} Output */

/** The latest of each process. @type {Map<string, Run>} */
const runs = new Map();
const MOST_ROWS = 12;
const FORMATS = { geojson: 'GeoJSON', tif: 'GeoTIFF', json: 'JSON', svg: 'SVG', html: 'HTML', txt: 'Text' };

export function startResults() {
  fill(
    byId('results'),
    emptyState(
      'No results yet',
      'Run a process. Its map appears beside this, and here its validation, warnings and downloads.',
    ),
  );
}

/** @param {Run} run */
export async function showResults(run) {
  runs.set(run.process.name, run);
  const titles = [...runs].map(([name, { process }]) => /** @type {[string, string]} */ ([name, process.title]));
  const heading =
    runs.size > 1
      ? menu(titles, run.process.name, (name) => showResults(runs.get(name) ?? run), {
          id: 'earlier-runs',
          class: 'title',
          'aria-label': 'Run',
        })
      : el('h2', {}, run.process.title);
  const charts = await Promise.all(run.outputs.filter(({ extension }) => extension === 'svg').map(chart));
  const content = el(
    'div',
    { class: 'scroll' },
    el(
      'header',
      {},
      heading,
      el('p', { class: 'about' }, `${run.process.name} ran in ${run.seconds.toFixed(1)} s.`, reason(run)),
    ),
    ...notices(run.report.notices ?? []),
    await shortTable(run),
    await validation(run),
    charts.length > 0 && el('section', {}, el('h3', {}, 'Charts'), ...charts),
    el(
      'section',
      {},
      el('h3', {}, 'Outputs'),
      el('ul', { class: 'outputs' }, ...run.outputs.map((output) => outputRow(run, output))),
    ),
  );
  refill(
    byId('results'),
    content,
    el(
      'footer',
      {},
      button('Show the Execute document', () => showRequest(run)),
    ),
  );
  try {
    await putOnMap(run);
  } finally {
    openTab('results');
  }
}

/** @param {Run} run */
function reason({ report: { method } }) {
  return (
    typeof method === 'string' && ` Method: ${method.length > 3 ? method.toLowerCase().replaceAll('_', ' ') : method}.`
  );
}

/** What changes the numbers is open, and the routine rest is one line. @param {import('../data/runs.js').Notice[]} all */
function notices(all) {
  return ['warning', 'note'].map((severity) => {
    const items = all.filter((notice) => notice.severity === severity).map(({ text }) => el('li', {}, text));
    const open = severity === 'warning';
    return (
      items.length > 0 &&
      el(
        'details',
        { class: `message notices ${open ? 'caution' : 'news'}`, id: `${severity}s`, open },
        el('summary', {}, `${items.length} ${open ? 'warning' : 'routine note'}${items.length > 1 ? 's' : ''}`),
        el('ul', {}, ...items),
      )
    );
  });
}

/** @param {Run} run */
async function validation(run) {
  const source = outputNamed(run, 'validation')?.source;
  const quantity = source?.estimated ?? { title: 'Value', unit: '' };
  const plot = validationPlot((await source?.features?.())?.features ?? [], quantity);
  const [nse, rmse, coverage] = ['nse', 'rmse', 'coverage'].map((key) => numberIn(run.report.validation?.[key]));
  const aim = numberIn(run.report.settings?.confidence);
  const scores = [
    Number.isFinite(nse) && score('Efficiency', nse.toFixed(2), 'NSE; 1 is perfect'),
    Number.isFinite(rmse) && score('Error', withUnit(rmse), quantity.unit ? `RMSE, ${quantity.unit}` : 'RMSE'),
    Number.isFinite(coverage) &&
      score('In interval', `${Math.round(100 * coverage)} %`, aim ? `aim: ${brief(100 * aim)} %` : ''),
  ];
  if (!plot && !scores.some(Boolean)) return undefined;
  return el('section', {}, el('h3', {}, 'Validation'), el('dl', { class: 'scores' }, ...scores), plot);
}

/** A result of a few rows that has no place on the map, such as a ranking. @param {Run} run */
async function shortTable(run) {
  const source = outputNamed(run, 'result')?.source;
  const { features = [] } = (await source?.features?.()) ?? {};
  if (!source || !features.length || features.length > MOST_ROWS || features.some(({ geometry }) => geometry))
    return undefined;
  return el(
    'section',
    {},
    el('h3', {}, 'Result'),
    el('div', { class: 'wide', tabindex: 0 }, tableOf(source, columnsOf(features), features)),
  );
}

/** @param {string} name @param {string} value @param {string} note */
function score(name, value, note) {
  return el('div', {}, el('dt', {}, name), el('dd', {}, value, el('small', {}, note)));
}

/** @param {Output} output */
async function chart({ name, about, file }) {
  const markup = await file.text();
  const enlarge = () => showDialog(name, el('div', { class: 'scroll' }, chartImage(markup, about || name)));
  return button(chartImage(markup, about || name), enlarge, { class: 'picture', title: 'Enlarge' });
}

/** @param {Run} run @param {Output} output */
function outputRow(run, { name, about, file, extension, source }) {
  const title = `${run.process.name} ${name}`;
  const named = fileName(title, extension);
  const action = (/** @type {string} */ label, /** @type {string} */ verb, /** @type {() => unknown} */ act) =>
    button(label, act, { class: 'small', 'aria-label': `${verb} ${name} as ${label.replace('↓ ', '')}` });
  return el(
    'li',
    {},
    el('strong', {}, name),
    el(
      'div',
      { class: 'chips' },
      source?.features && action('Table', 'Show', () => showTable(source)),
      extension === 'json' &&
        action('Text', 'Show', async () =>
          showText(title, JSON.stringify(JSON.parse(await file.text()), null, 2), named),
        ),
      action(`↓ ${FORMATS[extension]}`, 'Download', () => download(named, file)),
      source?.features && action('↓ CSV', 'Download', () => downloadCsv(source)),
    ),
    // GeoServer does not describe outputs.
    about && el('p', {}, `${about}.`),
  );
}

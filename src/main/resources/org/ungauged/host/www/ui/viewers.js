// Dialogs that show a table or a document.
import { csvOf } from '../data/csv.js';
import { cellText, quantityOf } from '../data/quantities.js';
import { columnsOf } from '../data/sources.js';
import { button, download, el, fill, showDialog } from '../dom.js';

/** @typedef {import('../data/sources.js').Source} Source */
/** @typedef {import('../data/sources.js').Feature} Feature */

const MOST_ROWS = 200;
const MOST_CHARACTERS = 100_000;

/** @param {string} title @param {string} extension */
export function fileName(title, extension) {
  return `${title.replace(/[^\p{L}\d_.-]+/gu, '-')}.${extension}`;
}

/** @param {Source} source */
export async function downloadCsv(source) {
  download(fileName(source.name, 'csv'), csvOf((await source.features?.())?.features ?? []));
}

/** @param {Source} source @param {string[]} columns @param {Feature[]} rows */
export function tableOf(source, columns, rows) {
  const head = columns.map((name) =>
    el('th', { scope: 'col' }, name, el('small', {}, quantityOf(name, source.estimated).unit)),
  );
  const body = rows.map(({ properties }) =>
    el('tr', {}, ...columns.map((name) => el('td', {}, cellText(properties[name])))),
  );
  return el('table', {}, el('thead', {}, el('tr', {}, ...head)), el('tbody', {}, ...body));
}

/** @param {Source} source */
export async function showTable(source) {
  const { features = [] } = (await source.features?.()) ?? {};
  const columns = columnsOf(features);
  const holder = el('div', { class: 'scroll', tabindex: 0 });
  const count = el('p', { role: 'status' });
  const search = el('input', {
    type: 'search',
    placeholder: 'Find an id, a name or a flag',
    'aria-label': 'Find rows',
  });
  const update = () => {
    const wanted = search.value.trim().toLowerCase();
    const rows = wanted ? features.filter((feature) => mentions(feature, wanted)) : features;
    fill(holder, tableOf(source, columns, rows.slice(0, MOST_ROWS)));
    count.textContent =
      rows.length > MOST_ROWS
        ? `The first ${MOST_ROWS} of ${rows.length} rows`
        : `${rows.length} of ${features.length} rows`;
  };
  search.addEventListener('input', update);
  update();
  showDialog(
    source.name,
    holder,
    el(
      'footer',
      {},
      search,
      count,
      button('Download CSV', () => downloadCsv(source)),
    ),
  );
}

/** @param {Feature} feature @param {string} text in lower case */
function mentions({ properties }, text) {
  return (
    String(properties.id) === text ||
    Object.values(properties).some((cell) => typeof cell === 'string' && cell.toLowerCase().includes(text))
  );
}

/** @param {string} title @param {string} text @param {string} name of its file @param {string} note
 * @param {string} shown what of it to show */
export function showText(title, text, name, note = '', shown = text) {
  const cut = shown.length > MOST_CHARACTERS ? '\n… The download has the rest.' : '';
  showDialog(
    title,
    el('pre', { class: 'scroll', tabindex: 0 }, shown.slice(0, MOST_CHARACTERS) + cut),
    el(
      'footer',
      {},
      el('p', {}, note),
      button('Download', () => download(name, text), { class: 'primary' }),
    ),
  );
}

/** @param {import('../data/runs.js').Run} run */
export function showRequest({ process, request }) {
  const note = 'POST it to the service to repeat this run. The answer names a statusLocation to poll.';
  const shown = request.split('</wps:Data>').map(shortened).join('</wps:Data>');
  showText(`Execute document of ${process.name}`, request, `${process.name}-execute.xml`, note, shown);
}

/** Inline data would bury the other inputs. @param {string} piece of an Execute document, up to the end of some data */
function shortened(piece) {
  const start = piece.indexOf('<wps:Data>');
  if (start < 0 || piece.length - start < 600) return piece;
  return `${piece.slice(0, start + 300)} … (whole in the download) … ${piece.slice(-60)}`;
}

/** As an image, a chart can run no script. @param {string} markup SVG @param {string} alt */
export function chartImage(markup, alt) {
  return el('img', { class: 'chart', src: `data:image/svg+xml,${encodeURIComponent(markup)}`, alt });
}

// Dialogs that show a table or a document.
import { csvOf } from '../data/csv.js';
import { cellText, quantityOf } from '../data/quantities.js';
import { columnsOf } from '../data/sources.js';
import { button, download, el, fill, showDialog } from '../dom.js';

/** @typedef {import('../data/sources.js').Source} Source */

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

/** @param {Source} source */
export async function showTable(source) {
  const { features = [] } = (await source.features?.()) ?? {};
  const columns = columnsOf(features);
  const head = columns.map((name) =>
    el('th', { scope: 'col' }, name, el('small', {}, quantityOf(name, source.estimated).unit)),
  );
  const body = el('tbody');
  const count = el('p', { role: 'status' });
  const search = el('input', {
    type: 'search',
    placeholder: 'Find an id, a name or a flag',
    'aria-label': 'Find rows',
  });
  const update = () => {
    const wanted = search.value.trim().toLowerCase();
    const rows = features
      .map(({ properties }) => properties)
      .filter(
        (row) =>
          !wanted ||
          String(row.id) === wanted ||
          Object.values(row).some((cell) => typeof cell === 'string' && cell.toLowerCase().includes(wanted)),
      );
    fill(
      body,
      ...rows
        .slice(0, MOST_ROWS)
        .map((row) =>
          el('tr', {}, ...columns.map((name) => el('td', { class: typeof row[name] }, cellText(row[name])))),
        ),
    );
    count.textContent =
      rows.length > MOST_ROWS
        ? `The first ${MOST_ROWS} of ${rows.length} rows`
        : `${rows.length} of ${features.length} rows`;
  };
  search.addEventListener('input', update);
  update();
  showDialog(
    source.name,
    el('div', { class: 'scroll', tabindex: 0 }, el('table', {}, el('thead', {}, el('tr', {}, ...head)), body)),
    el(
      'footer',
      {},
      search,
      count,
      button('Download CSV', () => downloadCsv(source)),
    ),
  );
}

/** @param {string} title @param {string} text @param {string} name of its file @param {string} note */
export function showText(title, text, name, note = '') {
  const cut = text.length > MOST_CHARACTERS ? '\n… The download has the rest.' : '';
  showDialog(
    title,
    el('pre', { class: 'scroll', tabindex: 0 }, text.slice(0, MOST_CHARACTERS) + cut),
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
  showText(`Execute document of ${process.name}`, request, `${process.name}-execute.xml`, note);
}

/** As an image, a chart can run no script. @param {string} markup SVG @param {string} alt */
export function chartImage(markup, alt) {
  return el('img', { class: 'chart', src: `data:image/svg+xml,${encodeURIComponent(markup)}`, alt });
}

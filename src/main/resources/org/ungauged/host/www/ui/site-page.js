// The tab that holds the site report.
import { rowFacts } from '../data/quantities.js';
import { outputNamed } from '../data/runs.js';
import { onSources, sources, sourcesIn } from '../data/sources.js';
import { button, byId, download, el, emptyState, facts, fill, message, refill, showDialog } from '../dom.js';
import { showRequest } from './viewers.js';

/** Those of the report on show. @type {import('../data/sources.js').Source[]} */
let models = [];

export function startSitePage() {
  onSources(warnIfOutdated);
  fill(
    byId('site'),
    emptyState(
      'No site yet',
      'Click on a river in the map. Its report has the basin, and a part for each model that has been fitted. By keyboard, move the cross with the arrow keys and press Enter.',
    ),
  );
}

function warnIfOutdated() {
  if (models.every((model) => sources.includes(model))) return;
  models = [];
  const text = 'One of its models has been replaced since. Click on the river again for the new numbers.';
  byId('site').prepend(message('caution', 'This report is out of date', text));
}

/** While there is no report. @param {string} title @param {HTMLElement} content @param {HTMLElement} bar */
export function showInSite(title, content, bar) {
  models = [];
  refill(byId('site'), el('div', { class: 'waiting' }, el('h2', {}, title), content), bar);
}

/**
 * @param {import('../data/runs.js').Run} run
 * @param {{row: Record<string, unknown>, source: import('../data/sources.js').Source}} [reach] that was clicked
 * @param {HTMLElement} [bar]
 */
export async function showPage(run, reach, bar) {
  // The frame can run no script. It shares our origin only so that we may have it print.
  const frame = el('iframe', { title: 'Site report', sandbox: 'allow-same-origin allow-modals' });
  frame.srcdoc = (await outputNamed(run, 'result')?.file.text()) ?? '';
  const save = (/** @type {string} */ name, /** @type {string} */ label) => {
    const output = outputNamed(run, name);
    return (
      output &&
      button(
        `↓ ${label}`,
        () => download(`site-${name.replace('result', 'report')}.${output.extension}`, output.file),
        { class: 'small', 'aria-label': `Download ${label}` },
      )
    );
  };
  const columns = reach && facts(rowFacts(reach.row, reach.source.estimated));
  const tools = el(
    'div',
    { class: 'chips tools' },
    button('Print', () => frame.contentWindow?.print(), { class: 'small primary' }),
    save('result', 'Report'),
    save('facts', 'Facts'),
    save('basins', 'Basin'),
    reach &&
      button(
        'Reach',
        () => showDialog(`The reach in ${reach.source.name}`, el('div', { class: 'scroll', tabindex: 0 }, columns)),
        { class: 'small', title: 'Its columns' },
      ),
    button('Execute document', () => showRequest(run), { class: 'small' }),
  );
  refill(byId('site'), tools, frame, bar);
  models = sourcesIn(run.values.models);
  warnIfOutdated();
}

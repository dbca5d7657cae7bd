// The tab that lists what there is to draw and to use, and takes the user's files.
import { openFile } from '../data/files.js';
import { addSources, keyOf, onSources, sources } from '../data/sources.js';
import { button, byId, checkbox, el, fill, messageOf, notify, refill } from '../dom.js';
import { layerOf } from '../map/drawn.js';
import { columnMenu } from '../map/legend.js';
import { hide, isSeen, onLayers, show, showBaseMap, shown, zoomTo } from '../map/map.js';
import { openTab } from './tabs.js';
import { showTable } from './viewers.js';

/** @typedef {import('../data/sources.js').Source} Source */

const list = el('div');
const search = el('input', { type: 'search', placeholder: 'Find a layer', 'aria-label': 'Find a layer' });
/** Those that turned out to have no geometry. @type {WeakSet<Source>} */
const tables = new WeakSet();

export function startLayerList() {
  const chooser = el('input', { type: 'file', id: 'files', multiple: true, hidden: true });
  chooser.addEventListener('change', () => take([...(chooser.files ?? [])]).then(() => (chooser.value = '')));
  const base = checkbox(false, (wanted) =>
    showBaseMap(wanted, () => {
      base.click();
      notify(
        'The base map cannot be loaded. It needs the internet, and in GeoServer the leave of its Content Security Policy.',
        'problem',
      );
    }),
  );
  fill(
    byId('layers'),
    el(
      'div',
      { class: 'scroll' },
      el(
        'div',
        { class: 'opener' },
        button('Open files…', () => chooser.click()),
        chooser,
        el('p', {}, 'or drop them on the page: GeoJSON, CSV, a zipped shapefile, GeoTIFF, an ASCII grid or a model.'),
      ),
      search,
      list,
      el(
        'section',
        {},
        el('h3', {}, 'Base map'),
        el('label', { class: 'tick' }, base, 'OpenStreetMap (needs the internet)'),
      ),
    ),
  );
  search.addEventListener('input', update);
  onSources(() => hide((layer) => !sources.includes(layer.source)));
  onLayers(update);
  acceptDrops();
}

function acceptDrops() {
  document.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    byId('drop').hidden = false;
  });
  byId('drop').addEventListener('dragleave', () => (byId('drop').hidden = true));
  document.addEventListener('drop', (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    byId('drop').hidden = true;
    take([...event.dataTransfer.files]);
  });
}

/** @param {File[]} files */
async function take(files) {
  const problems = [];
  for (const file of files) {
    try {
      const source = await openFile(file);

      addSources([source]);
      await draw(source);
    } catch (error) {
      problems.push(messageOf(error));
    }
  }
  if (problems.length) notify(problems.join('\n'), 'problem');
  openTab('layers');
}

/** @param {Source} source */
async function draw(source) {
  try {
    const layer = await layerOf(source);
    if (!layer) return tables.add(source);
    show(layer);
    return isSeen(layer) || zoomTo([layer]);
  } finally {
    update();
  }
}

function update() {
  const wanted = sources.filter(({ name }) => name.toLowerCase().includes(search.value.trim().toLowerCase()));
  const groups = ['Your files', 'Results', 'Server'].map((origin) => {
    const rows = wanted.filter((source) => source.origin === origin).map(row);
    return rows.length > 0 && el('section', {}, el('h3', {}, origin), el('ul', { class: 'sources' }, ...rows));
  });
  refill(
    list,
    ...groups,
    !wanted.length &&
      el('p', { class: 'about' }, sources.length ? 'No layer has such a name.' : 'The server has no layers.'),
  );
}

/** @param {Source} source */
function row(source) {
  const id = `layer-${encodeURIComponent(keyOf(source))}`;
  const layer = shown.find((other) => other.source === source);
  const drawable = Boolean(source.features ?? source.tiff) && !tables.has(source);
  const tick = checkbox(
    Boolean(layer),
    (wanted) => (wanted ? draw(source) : hide((other) => other.source === source)),
    { id, disabled: !drawable },
  );
  const kind = source.kind !== 'features' ? source.kind : tables.has(source) && source.features ? 'table' : '';
  return el(
    'li',
    {},
    el('label', { class: 'tick' }, tick, el('span', {}, source.name), kind && el('small', {}, kind)),
    el(
      'div',
      { class: 'chips' },
      layer && button('Zoom', () => zoomTo([layer]), { class: 'small', 'aria-label': `Zoom to ${source.name}` }),
      source.features &&
        button('Table', () => showTable(source), { class: 'small', 'aria-label': `Table of ${source.name}` }),
    ),
    layer && layer.columns.length > 1 && columnMenu(layer, `${id}-column`),
    source.origin === 'Your files' && !drawable && el('p', { class: 'about' }, adviceOn(source)),
  );
}

/** For a file that changes nothing on the map. @param {Source} source */
function adviceOn({ kind, features }) {
  if (kind === 'model') return 'Click on a river to use it in the report, or choose it as the model under Run.';
  if (features) return 'It has no geometry to draw. Choose it as an input under Run.';
  const crs = kind === 'raster' ? 'and give its CRS' : 'and for columns x and y give their CRS';
  return `Ready to use, though this format is not drawn. Choose it as an input under Run, ${crs} under More inputs.`;
}

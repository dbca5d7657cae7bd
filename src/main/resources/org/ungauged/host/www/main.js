// Starts the page: asks the server what it has, and opens on its region.
import { addSources, serverLayer } from './data/sources.js';
import { attempt, byId, button, el, fill, message, messageOf, notify } from './dom.js';
import { layerOf } from './map/drawn.js';
import { startLegend } from './map/legend.js';
import { show, shown, zoomTo } from './map/map.js';
import { setBusy, startPointer } from './map/pointer.js';
import { startLayerList } from './ui/layer-list.js';
import { showResults, startResults } from './ui/results.js';
import { startRunTab } from './ui/run-tab.js';
import { startSitePage } from './ui/site-page.js';
import { pickSite, showSites } from './ui/site.js';
import { startTabs } from './ui/tabs.js';
import { listLayers } from './wps/catalog.js';
import { listProcesses } from './wps/processes.js';

const FIRST_LAYERS = ['dem', 'rivers', 'gauges'];

async function connect() {
  try {
    const [processes, { layers, problems }] = await Promise.all([listProcesses(), listLayers()]);
    if (!processes.length)
      throw new Error('It offers no process of Ungauged. Is the plugin installed, and open to you?');
    addSources(layers);
    if (problems.length) notify(problems.join('\n'), 'problem');
    await startRunTab(processes, (run) => (run.process.name === 'SiteReport' ? showSites(run) : showResults(run)));
    await showRegion();
  } catch (error) {
    const again = button('Try again', () => location.reload());
    fill(
      byId('run'),
      el('div', { class: 'scroll' }, message('problem', 'The server cannot be used', messageOf(error), again)),
    );
  } finally {
    setBusy('');
  }
}

async function showRegion() {
  const wanted = FIRST_LAYERS.flatMap((name) => serverLayer(name) ?? []);
  await Promise.all(
    wanted.map((source) =>
      attempt(async () => {
        const layer = await layerOf(source);
        if (!layer) return;
        show(layer);
        zoomTo(shown);
      }),
    ),
  );
}

startTabs();
startLayerList();
startResults();
startSitePage();
startLegend();
startPointer(pickSite);
setBusy('Loading the region…');
await connect();

// Tells what is under the mouse, or under the cross for the keyboard, and picks it on a click or Enter.
import { rowFacts } from '../data/quantities.js';
import { attempt, byId, el, facts, fill } from '../dom.js';
import { latLng } from './canvas.js';
import { lengthOf, map, onLayers, shown } from './map.js';
import { mercator } from './placement.js';
import { shapeAt } from './shapes.js';
import { summary } from './summary.js';

/** @typedef {import('./vector-layer.js').VectorLayer} VectorLayer */
/** @typedef {import('./raster-layer.js').RasterLayer} RasterLayer */
/** @typedef {{layer: VectorLayer, shape: import('./shapes.js').Shape, at: number[]}} Hit */
/** @typedef {Hit | {layer: RasterLayer, shape?: undefined, at: number[]}} Pick */

// How near, in pixels, counts as on a river. An arrow key moves the map by less than twice its reach.
const REACH = { mouse: matchMedia('(pointer: coarse)').matches ? 18 : 9, keyboard: 24 };
const ON_POINT = 6;
const GAP = 18;

let busy = '';

/** @param {(pick: Pick) => unknown} onRiver is given a reach, or bare ground where no rivers are shown */
export function startPointer(onRiver) {
  const pick = (/** @type {L.LatLng} */ where, /** @type {number} */ reach) =>
    attempt(() => {
      const found = find(where, reach);
      fill(byId('readout'));
      if (!found) return undefined;
      if (found.shape ? found.shape.form === 'line' : !found.layer.scale) return onRiver(found);
      const content = el(
        'div',
        {},
        ...summary(found),
        found.shape && facts(rowFacts(found.shape.row, found.layer.source.estimated)),
      );
      return L.popup({ maxWidth: 340, minWidth: 200, maxHeight: 300 })
        .setLatLng(latLng(found.at[0], found.at[1]))
        .setContent(content)
        .openOn(map);
    });
  const byKeyboard = () => map.getContainer().matches(':focus-visible');
  const readCentre = () => byKeyboard() && read(map.getCenter(), REACH.keyboard);
  let frame = 0;
  map.on('mousemove', ({ latlng, originalEvent }) => {
    cancelAnimationFrame(frame);
    if (!originalEvent.buttons) frame = requestAnimationFrame(() => read(latlng, REACH.mouse));
  });
  map.on('mouseout movestart', () => {
    cancelAnimationFrame(frame);
    fill(byId('readout'));
  });

  map.getContainer().addEventListener('focus', readCentre);
  map.getContainer().addEventListener('blur', () => fill(byId('readout')));
  map.on('click', ({ latlng }) => pick(latlng, REACH.mouse));
  map.on('keydown', ({ originalEvent: { key, target } }) => {
    if (target !== map.getContainer()) return;
    if (key === 'Enter') pick(map.getCenter(), REACH.keyboard);
    else if (/^Arrow|^[-+=_]$/.test(key)) map.off('moveend', readCentre).once('moveend', readCentre);
  });
  onLayers(hint);
}

/** @param {string} text what the map is waiting for, or nothing */
export function setBusy(text) {
  busy = text;
  hint();
}

function hint() {
  const advice = shown.some(({ form }) => form === 'line')
    ? 'Click on a river for its report'
    : shown.some(({ depth }) => depth === 0)
      ? 'Click in a valley for its report'
      : shown.length
        ? ''
        : 'Tick a layer under Layers, or drop a file here';
  byId('hint').textContent = busy || advice;
  byId('hint').classList.toggle('busy', Boolean(busy));
}

/** The uppermost thing there. @param {L.LatLng} where @param {number} reach in pixels @returns {Pick | undefined} */
function find({ lng, lat }, reach) {
  const [x, y] = mercator(lng, lat);
  const hasRivers = shown.some(({ form }) => form === 'line');
  for (const layer of [...shown].reverse()) {
    if (layer.form === 'raster') {
      if (Number.isFinite(layer.valueAt(x, y)) && (layer.scale || !hasRivers)) return { layer, at: [x, y] };
    } else if (layer.form !== 'area' || layer.scale || !shown.some(({ form }) => form === 'raster')) {
      const found = shapeAt(layer.shapes, x, y, lengthOf(layer.form === 'point' && hasRivers ? ON_POINT : reach));
      if (found) return { layer, ...found };
    }
  }
  return undefined;
}

/** @param {L.LatLng} where @param {number} reach */
function read(where, reach) {
  const found = find(where, reach);
  // A river without a value of its own does not hide that of the raster under it.
  const ground = found?.layer.form === 'line' && !found.layer.scale && find(where, 0);
  const lines = [found, ground && !ground.shape && ground].flatMap((thing) => (thing ? summary(thing) : []));
  const readout = fill(byId('readout'), ...lines);
  map.getContainer().classList.toggle('pickable', Boolean(found?.shape));
  const { x, y } = map.latLngToContainerPoint(where);
  const size = map.getSize();
  readout.style.translate = `${beside(x, readout.offsetWidth, size.x)}px ${beside(y, readout.offsetHeight, size.y)}px`;
}

/** Where a box starts so as to lie after a point, or else before it, within the map.
 * @param {number} at @param {number} length @param {number} room */
function beside(at, length, room) {
  return at + GAP + length < room ? at + GAP : Math.max(0, at - GAP - length);
}

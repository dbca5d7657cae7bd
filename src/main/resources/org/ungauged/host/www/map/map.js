// The map and what is on it.
import { byId } from '../dom.js';
import { followMap, latLng, scaleAt } from './canvas.js';
import { boxAround } from './placement.js';
import { RELIEF } from './raster-layer.js';
import { corners } from './shapes.js';
import { paint, stroke, trace } from './vector-layer.js';

/** @typedef {import('./vector-layer.js').VectorLayer | import('./raster-layer.js').RasterLayer} Layer */
/** @typedef {import('./shapes.js').Shape} Shape */

const SELECTED = '#d55e00';
const calm = matchMedia('(prefers-reduced-motion: reduce)').matches;

export const map = L.map(byId('map'), {
  zoomSnap: 0,
  keyboardPanDelta: 40,
  maxZoom: 18,
  minZoom: 1,
  zoomAnimation: !calm,
}).setView([30, 10], 2);
map.attributionControl.setPrefix('Leaflet');
L.control.scale({ imperial: false, position: 'bottomright' }).addTo(map);
let left = byId('map').getBoundingClientRect().left;
new ResizeObserver(resize).observe(byId('map'));

/** When the panel widens over the map, the ground stays where it is on the screen. */
function resize() {
  const shift = byId('map').getBoundingClientRect().left - left;
  left += shift;
  map.invalidateSize({ pan: false }).panBy([shift, 0], { animate: false });
}

/** From the bottom to the top. @type {Layer[]} */
export const shown = [];
/** @type {{shape?: Shape, basins?: Shape[], at?: number[]}} */
let selection = {};
const changes = new EventTarget();
const baseMap = L.tileLayer('https://tile.openstreetmap.org/{z}/{x}/{y}.png', {
  attribution: '© OpenStreetMap contributors',
  className: 'base-map',
});

const repaint = followMap(map, (pen, view) => {
  // Coloured areas are opaque, lest nested ones mix their colours; rasters then shade them.
  const ground = [
    ...shown.filter(({ form, scale }) => form === 'area' && scale),
    ...shown.filter(({ form }) => form === 'raster'),
  ];
  for (const layer of ground) layer.draw(pen, view);
  // A basin is tinted under the rivers, which so keep the colours of the legend.
  trace(pen, view, selection.basins ?? []);
  paint(pen, '#e69f00', 0.18);
  for (const layer of shown) if (!ground.includes(layer)) layer.draw(pen, view);
});

const repaintSelection = followMap(map, (pen, view) => {
  const { shape, basins = [], at } = selection;
  pen.lineJoin = pen.lineCap = 'round';
  for (const outlined of [basins, shape ? [shape] : []]) {
    trace(pen, view, outlined);

    stroke(pen, '#ffffff', outlined === basins ? 4 : 7);
    stroke(pen, SELECTED, outlined === basins ? 2 : 4);
  }
  if (!at) return;
  trace(pen, view, [{ row: {}, form: 'point', parts: [Float64Array.from(at)], box: [] }]);
  stroke(pen, '#ffffff', 8);
  stroke(pen, SELECTED, 4);
  paint(pen, SELECTED, 1);
});

/** @param {typeof selection} chosen */
export function select(chosen) {
  if (chosen.basins ?? selection.basins) repaint();
  selection = chosen;
  repaintSelection();
}

/** @param {() => void} listener */
export function onLayers(listener) {
  changes.addEventListener('change', listener);
}

function changed() {
  shown.sort((a, b) => a.depth - b.depth);
  repaint();
  changes.dispatchEvent(new Event('change'));
}

/** Two reliefs would darken each other, so one replaces another. @param {Layer} layer */
export function show(layer) {
  if (!shown.includes(layer)) shown.push(layer);
  hide((other) => other !== layer && other.column === RELIEF && layer.column === RELIEF);
}

/** @param {(layer: Layer) => boolean} unwanted */
export function hide(unwanted) {
  shown.splice(0, shown.length, ...shown.filter((layer) => !unwanted(layer)));
  changed();
}

/** @param {Layer} layer @param {string} column */
export function recolour(layer, column) {
  layer.colourBy(column);
  changed();
}

/** @param {boolean} wanted @param {() => void} onFailure */
export function showBaseMap(wanted, onFailure) {
  if (wanted) baseMap.once('tileerror', onFailure).addTo(map);
  else baseMap.off('tileerror').remove();
}

/** @param {{box: number[]}[]} things */
function boundsOf(things) {
  return L.latLngBounds(corners(boxAround(things.flatMap(({ box }) => corners(box)))).map(([x, y]) => latLng(x, y)));
}

/** @param {{box: number[]}[]} things */
export function zoomTo(things) {
  resize();
  if (things.length) map.fitBounds(boundsOf(things), { padding: [16, 16], maxZoom: 14, animate: false });
}

/** Whether a layer is in sight, and more than a speck. @param {Layer} layer */
export function isSeen(layer) {
  const bounds = boundsOf([layer]);
  return map.getBounds().intersects(bounds) && map.getBoundsZoom(bounds) < map.getZoom() + 3;
}

/** Zooms to things, unless the user is looking closely at a part of them. @param {{box: number[]}[]} things */
export function bringIntoView(things) {
  if (!things.length) return;
  resize();
  const bounds = boundsOf(things);
  if (!map.getBounds().intersects(bounds) || map.getZoom() < map.getBoundsZoom(bounds) + 0.5) zoomTo(things);
}

/** Moves the map as little as will show the whole of things. @param {{box: number[]}[]} things not empty */
export function keepInView(things) {
  resize();
  const bounds = boundsOf(things);
  const paddingTopLeft = map.getSize().multiplyBy(0.12);
  const paddingBottomRight = paddingTopLeft.add([0, byId('legend').offsetHeight / 2]);
  const fitting = map.getBoundsZoom(bounds, false, paddingTopLeft.add(paddingBottomRight));
  map.setZoom(Math.min(map.getZoom(), fitting), { animate: false });
  for (const corner of [bounds.getNorthWest(), bounds.getSouthEast()])
    map.panInside(corner, { paddingTopLeft, paddingBottomRight, animate: false });
}

/** @param {number} pixels */
export function lengthOf(pixels) {
  return pixels / scaleAt(map.getZoom());
}

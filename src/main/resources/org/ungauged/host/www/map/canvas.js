// A canvas that follows a Leaflet map. It is painted when the map comes to rest, and only moved and scaled meanwhile.
import { el } from '../dom.js';
import { degrees } from './placement.js';

/**
 * @typedef {object} View
 * @property {import('./placement.js').Box} box what the canvas covers
 * @property {number} scale CSS pixels around the world
 * @property {number} ratio device pixels in one CSS pixel
 */

// The share of the map's size that is painted beyond each edge, for the start of a drag.
const MARGIN = 0.2;

/** @param {number} zoom */
export function scaleAt(zoom) {
  return 256 * 2 ** zoom;
}

/** @param {number} x @param {number} y */
export function latLng(x, y) {
  const [longitude, latitude] = degrees(x, y);
  return L.latLng(latitude, longitude);
}

/**
 * @param {L.Map} map
 * @param {(pen: CanvasRenderingContext2D, view: View) => void} paint
 * @returns {() => void} asks for it to be painted again
 */
export function followMap(map, paint) {
  const canvas = el('canvas', { class: 'leaflet-zoom-animated' });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  map.getPanes().overlayPane.append(canvas);
  /** @type {View | undefined} */
  let painted;
  let frame = 0;

  function repaint() {
    const size = map.getSize();
    const corner = map.containerPointToLayerPoint(size.multiplyBy(-MARGIN)).round();
    const { x: width, y: height } = size.multiplyBy(1 + 2 * MARGIN).round();
    const { x, y } = corner.add(map.getPixelOrigin());
    const scale = scaleAt(map.getZoom());
    const ratio = Math.min(2, devicePixelRatio);
    painted = { box: [x, y, x + width, y + height].map((pixel) => pixel / scale), scale, ratio };
    L.DomUtil.setTransform(canvas, corner, 1);
    Object.assign(canvas, { width: width * ratio, height: height * ratio });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    pen.scale(ratio, ratio);
    paint(pen, painted);
  }

  /** @param {L.LatLng} centre @param {number} zoom */
  function stretch(centre, zoom) {
    if (!painted) return;
    const origin = map
      .project(centre, zoom)
      .subtract(map.getSize().divideBy(2))
      .add(map.layerPointToContainerPoint([0, 0]));
    const corner = L.point(painted.box[0], painted.box[1]).multiplyBy(scaleAt(zoom)).subtract(origin);
    L.DomUtil.setTransform(canvas, corner, scaleAt(zoom) / painted.scale);
  }

  function soon() {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(repaint);
  }

  map.on('moveend resize viewreset', soon);
  map.on('zoomanim', (event) => stretch(event.center, event.zoom));
  map.on('zoom', () => stretch(map.getCenter(), map.getZoom()));
  return soon;
}

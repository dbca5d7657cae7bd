// The layer that draws a source.
import { quantityOf } from '../data/quantities.js';
import { columnsOf } from '../data/sources.js';
import { messageOf, once } from '../dom.js';
import { readGeoTiff } from './geotiff.js';
import { place } from './placement.js';
import { RasterLayer, RELIEF } from './raster-layer.js';
import { shapesOf } from './shapes.js';
import { VectorLayer } from './vector-layer.js';

/** @typedef {import('../data/sources.js').Source} Source */
/** @typedef {import('./map.js').Layer} Layer */

/** @type {WeakMap<Source, () => Promise<Layer | undefined>>} */
const made = new WeakMap();

/** Nothing for a table, or for a file that only the server can read. @param {Source} source */
export function layerOf(source) {
  const layer = made.get(source) ?? once(() => draw(source));
  made.set(source, layer);
  return layer();
}

/** @param {Source} source */
async function draw(source) {
  try {
    if (source.features) return await vectorLayer(source, await source.features());
    return source.tiff && (await rasterLayer(source, await source.tiff()));
  } catch (error) {
    throw new Error(`${source.name} cannot be drawn: ${messageOf(error).replace(/\.$/, '')}.`, { cause: error });
  }
}

/** @param {Source} source @param {import('../data/sources.js').Features} data */
async function vectorLayer(source, data) {
  const shapes = await shapesOf(data);
  return shapes.length ? new VectorLayer(source, shapes, columnsOf(data.features)) : undefined;
}

/** @param {Source} source @param {Blob} tiff */
async function rasterLayer(source, tiff) {
  const grid = await readGeoTiff(tiff);
  if (!grid.crs) throw new Error('its CRS has no EPSG code');
  const toMap = await place([0, 0, grid.width, grid.height], grid.crs, grid.toWorld);
  const isTerrain = !source.given && /(^|[^a-z])(dem|dtm|elevation)([^a-z]|$)/i.test(source.name);
  const layer = new RasterLayer(
    source,
    grid,
    toMap,
    source.bands ?? [isTerrain ? { title: 'Altitude', unit: 'm' } : quantityOf(source.name)],
  );
  for (const limit of source.limits ?? []) layer.limits.push((await readGeoTiff(limit)).bands);
  layer.colourBy(isTerrain && grid.bands.length === 1 ? RELIEF : layer.columns[0]);
  return layer;
}

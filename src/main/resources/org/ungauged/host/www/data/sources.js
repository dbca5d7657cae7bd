// Whatever can be given to an input: the server's layers, dropped files and earlier results.
import { once } from '../dom.js';
import { inlineBytes, inlineText, literal } from '../wps/execute.js';

/** @typedef {import('../wps/processes.js').Parameter} Parameter */
/** @typedef {import('../wps/execute.js').Payload} Payload */
/** @typedef {{type: string, coordinates?: any[], geometries?: Geometry[]}} Geometry */
/** @typedef {{geometry: Geometry | null, properties: Record<string, unknown>}} Feature */
/** @typedef {{features: Feature[], crs: string}} Features the CRS is empty for WGS 84 */
/** @typedef {'Server' | 'Your files' | 'Results'} Origin */
/**
 * @typedef {object} Source
 * @property {string} name
 * @property {string} [caption] for the legend
 * @property {Origin} origin
 * @property {'features' | 'raster' | 'model'} kind
 * @property {(input: Parameter) => Promise<Payload>} encode
 * @property {() => Promise<string[]>} [columns]
 * @property {() => Promise<Features>} [features]
 * @property {() => Promise<Blob>} [tiff]
 * @property {string} [process] that made a model
 * @property {number} [confidence] of its intervals
 * @property {Blob[]} [limits] a raster's lower and upper ones
 * @property {import('../wps/execute.js').Values} [given] the inputs of the run that made it
 * @property {import('./quantities.js').Quantity} [estimated] what its columns estimate and observed are of
 * @property {import('./quantities.js').Quantity[]} [bands] what those of a raster are of
 * @property {number} [cellM] the size of the cells of the DEM that it was traced on
 */

/** @type {Source[]} */
export const sources = [];
const changes = new EventTarget();

/** Adds sources, each in place of an earlier one of its name. @param {Source[]} added */
export function addSources(added) {
  for (const source of added) {
    const earlier = sources.findIndex((other) => keyOf(other) === keyOf(source));
    if (earlier >= 0) sources.splice(earlier, 1);
    sources.push(source);
  }
  changes.dispatchEvent(new Event('change'));
}

/** @param {() => void} listener */
export function onSources(listener) {
  changes.addEventListener('change', listener);
}

/** @param {Source} source */
export function keyOf(source) {
  return `${source.origin}/${source.kind}/${source.name}`;
}

/** The server's layer of that name, if it has just one in all its workspaces. @param {string} name */
export function serverLayer(name) {
  const found = sources.filter((source) => source.origin === 'Server' && source.name.replace(/^.*:/, '') === name);
  return found.find((source) => found.length === 1 || source.name.startsWith('ungauged:'));
}

/** @param {(string | Source)[] | undefined} values those of an input @returns {Source[]} */
export function sourcesIn(values = []) {
  return values.filter((value) => typeof value !== 'string');
}

/** @param {Blob} file @returns {Promise<Features>} */
export async function readGeoJson(file) {
  const root = JSON.parse(await file.text());
  const features = root?.type === 'Feature' ? [root] : root?.features;
  if (!Array.isArray(features)) throw new Error('it is neither GeoJSON features nor a model');
  for (const feature of features) feature.properties ??= {};
  const code = /EPSG\D.*?(\d+)$/i.exec(root.crs?.properties?.name ?? '')?.[1];
  return { features, crs: code && code !== '4326' ? `EPSG:${code}` : '' };
}

/** @param {Feature[]} features */
export function columnsOf(features) {
  const names = new Set();
  for (const { properties } of features) for (const name in properties) names.add(name);
  return /** @type {string[]} */ ([...names]);
}

/** @param {string} name @param {Origin} origin @param {Blob} file @returns {Source} */
export function geoJsonSource(name, origin, file) {
  const features = once(() => readGeoJson(file));
  return {
    name,
    origin,
    kind: 'features',
    features,
    columns: once(async () => columnsOf((await features()).features)),
    encode: async ({ formats }) =>
      formats.includes('application/geo+json')
        ? inlineText('application/geo+json', await file.text())
        : quoted(await features()),
  };
}

/**
 * Stock GeoServer types a column by its first value, so after a 1 it reads 2.5 as 2. Text reaches the process whole.
 * @param {Features} layer @returns {Payload}
 */
function quoted({ features, crs }) {
  const columns = columnsOf(features);
  const rows = features.map(({ geometry, properties }) => ({
    type: 'Feature',
    geometry,
    properties: Object.fromEntries(columns.map((name) => [name, String(properties[name] ?? '')])),
  }));
  return { ...inlineText('application/json', JSON.stringify({ type: 'FeatureCollection', features: rows })), crs };
}

/** @param {string} name @param {Origin} origin @param {Blob} file @returns {Source} */
export function tiffSource(name, origin, file) {
  return { name, origin, kind: 'raster', tiff: async () => file, encode: () => inlineBytes('image/tiff', file) };
}

/** @param {string} name @param {Origin} origin @param {string} json @returns {Source} */
export function modelSource(name, origin, json) {
  return { name, origin, kind: 'model', process: JSON.parse(json).process, encode: async () => literal(json) };
}

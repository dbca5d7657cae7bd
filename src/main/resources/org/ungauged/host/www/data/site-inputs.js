// The inputs of SiteReport for a click: the point, and the network that the clicked layer stands on.
import { cellText, numberIn } from './quantities.js';
import { geoJsonSource, sourcesIn } from './sources.js';

/** @typedef {import('./sources.js').Source} Source */
/** @typedef {import('../wps/execute.js').Values} Values */

// Beside the model, these decide the floods that a flood map shows.
const FLOOD_SETTINGS = ['returnPeriod', 'distribution', 'confidence'];

/** @param {number[]} coordinates longitude and latitude @param {string} name @param {Record<string, unknown>} reach its row, if the site is its end */
export function pointSource(coordinates, name, reach) {
  const area = numberIn(reach.area_km2);
  const properties = { id: cellText(reach.id) || '1', name, ...(area > 0 && { area_km2: area }) };
  const features = [{ type: 'Feature', geometry: { type: 'Point', coordinates }, properties }];
  return geoJsonSource('point', 'Your files', new Blob([JSON.stringify({ type: 'FeatureCollection', features })]));
}

/**
 * Reaches that came from a DEM are found again on it, and those from a layer are referred to: neither is sent back.
 * @param {Source} lines @param {Source | undefined} terrain the DEM that is shown under them
 * @returns {Promise<Values>}
 */
export async function networkOf(lines, terrain) {
  const given = lines.given ?? {};
  const [origin] = sourcesIn(given.rivers ?? given.targets);
  const dem = given.dem ?? (terrain && [terrain]);
  const shared = { ...pick(given, ['crs']), ...(dem && { dem }) };
  if (given.dem)
    return { ...shared, ...pick(given, ['channelArea', 'rasters', 'rasterNames']), ...(origin && { rivers: [lines] }) };
  const rivers = origin && !given.columns && (await hasAreas(origin)) ? origin : lines;
  return { ...shared, rivers: [rivers], ...((await hasAreas(rivers)) && pick(given, ['catchments'])) };
}

/** @param {Source} rivers */
async function hasAreas(rivers) {
  return ((await rivers.columns?.()) ?? []).some((name) => name.toLowerCase() === 'area_km2');
}

/** So that the report has the floods of the map. @param {Source[]} models @returns {Values} */
export function settingsOf(models) {
  return pick(models.findLast(({ process }) => process === 'FloodMap')?.given ?? {}, FLOOD_SETTINGS);
}

/** @param {Values} values @param {string[]} names */
function pick(values, names) {
  return Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name)));
}

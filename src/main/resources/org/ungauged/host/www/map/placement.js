// Puts coordinates of any EPSG CRS on the map without a projection library. The server reprojects a lattice of points,
// with the datum shift that it gives the rivers too, and we interpolate between them.
import { complex } from '../wps/execute.js';
import { runJob } from '../wps/jobs.js';
import { describe } from '../wps/processes.js';
import { readGeoJson } from '../data/sources.js';

/** @typedef {(x: number, y: number) => number[]} Mapping */
/** @typedef {number[]} Box least x and y, then greatest */

// Over 1,000 km of UTM, interpolation between this many steps misses by tens of metres; over 60 km by centimetres.
const STEPS = 32;
const EQUATOR_M = 40_075_017;
const LAST_LATITUDE = 85.0511;

/** Web Mercator, with the world from 0 to 1 eastwards and southwards. @type {Mapping} */
export function mercator(longitude, latitude) {
  const sine = Math.sin((Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, latitude)) * Math.PI) / 180);
  return [longitude / 360 + 0.5, 0.5 - Math.atanh(sine) / (2 * Math.PI)];
}

/** Longitude and latitude. @type {Mapping} */
export function degrees(x, y) {
  return [(x - 0.5) * 360, (Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) * 180) / Math.PI];
}

/** The length in m of the parallel at that y, which is that of one unit of the map there. @param {number} y */
export function metresAround(y) {
  return EQUATOR_M * Math.cos((degrees(0, y)[1] * Math.PI) / 180);
}

/** @param {Iterable<number[]>} points @returns {Box} */
export function boxAround(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

/** @param {Box} box */
export function nodes([x0, y0, x1, y1]) {
  return Array.from({ length: (STEPS + 1) ** 2 }, (_, node) => [
    x0 + ((x1 - x0) * (node % (STEPS + 1))) / STEPS,
    y0 + ((y1 - y0) * Math.floor(node / (STEPS + 1))) / STEPS,
  ]);
}

/** Bilinear between the images of the nodes of a box, and straight on beyond them.
 * @param {Box} box @param {number[][]} images @returns {Mapping} */
function between([x0, y0, x1, y1], images) {
  return (x, y) => {
    const u = ((x - x0) / (x1 - x0)) * STEPS;
    const v = ((y - y0) / (y1 - y0)) * STEPS;
    const i = Math.max(0, Math.min(STEPS - 1, Math.floor(u)));
    const j = Math.max(0, Math.min(STEPS - 1, Math.floor(v)));
    const first = j * (STEPS + 1) + i;
    const a = images[first],
      b = images[first + 1],
      c = images[first + STEPS + 1],
      d = images[first + STEPS + 2];
    const s = u - i,
      t = v - j;
    return [
      (a[0] + (b[0] - a[0]) * s) * (1 - t) + (c[0] + (d[0] - c[0]) * s) * t,
      (a[1] + (b[1] - a[1]) * s) * (1 - t) + (c[1] + (d[1] - c[1]) * s) * t,
    ];
  };
}

/**
 * From a box to the map.
 * @param {Box} box @param {string} crs @param {Mapping} toWorld from the box's coordinates to those of the CRS
 * @returns {Promise<Mapping>}
 */
export async function place(box, crs, toWorld = (x, y) => [x, y]) {
  const points = nodes(box).map(([x, y]) => toWorld(x, y));
  const located = crs === 'EPSG:4326' ? points : await reprojected(points, crs);
  return between(
    box,
    located.map(([longitude, latitude]) => mercator(longitude, latitude)),
  );
}

/** The way back, by Newton's method at the nodes. @param {Mapping} forth @param {Box} from @param {Box} to */
export function inverse(forth, from, to) {
  const step = (from[2] - from[0]) * 1e-4;
  return between(
    to,
    nodes(to).map(([wantedX, wantedY]) => {
      let [x, y] = [(from[0] + from[2]) / 2, (from[1] + from[3]) / 2];
      for (let round = 0; round < 8; round++) {
        const [atX, atY] = forth(x, y);
        const [[a, c], [b, d]] = [forth(x + step, y), forth(x, y + step)].map(([p, q]) => [
          (p - atX) / step,
          (q - atY) / step,
        ]);
        x += (d * (wantedX - atX) - b * (wantedY - atY)) / (a * d - b * c);
        y += (a * (wantedY - atY) - c * (wantedX - atX)) / (a * d - b * c);
      }
      return [x, y];
    }),
  );
}

/** @type {Map<string, number[][]>} */
const asked = new Map();

/**
 * WPS has no operation for this, but both servers read GML in any CRS and write GeoJSON in WGS 84. So the points go
 * as the geometry of one site through FloodQuantiles, the cheapest process that hands a geometry back untouched.
 * @param {number[][]} points @param {string} crs
 */
async function reprojected(points, crs) {
  const line = `<gml:LineString srsName="${crs}"><gml:coordinates>${points.join(' ')}</gml:coordinates></gml:LineString>`;
  const known = asked.get(line);
  if (known) return known;
  const statistics = { id: 1, q_index: 1, q_index_sd: 0.1, lcv: 0.2, lcv_sd: 0.01, lca: 0.2, lca_sd: 0.01 };
  const columns = Object.entries(statistics)
    .map(([name, value]) => `<u:${name}>${value}</u:${name}>`)
    .join('');
  const gml =
    '<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs" xmlns:gml="http://www.opengis.net/gml" xmlns:u="urn:ungauged">' +
    `<gml:featureMember><u:lattice fid="lattice.1"><u:geom>${line}</u:geom>${columns}</u:lattice></gml:featureMember></wfs:FeatureCollection>`;
  /** @type {import('../data/sources.js').Source} */
  const site = {
    name: 'lattice',
    origin: 'Results',
    kind: 'features',
    encode: async () => complex('mimeType="text/xml; subtype=wfs-collection/1.0"', gml),
  };
  const { outputs } = await runJob(await describe('FloodQuantiles'), { sites: [site] }, { only: ['result'] });
  const located = (await readGeoJson(outputs.get('result') ?? new Blob())).features[0]?.geometry?.coordinates;
  if (located?.length !== points.length || !located.every(isDegrees))
    throw new Error(`the server cannot reproject ${crs}`);
  asked.set(line, located);
  return located;
}

/** @param {number[]} point */
export function isDegrees([longitude, latitude]) {
  return Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90;
}

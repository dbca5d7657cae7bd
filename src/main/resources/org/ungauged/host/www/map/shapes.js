// Geometries in the map's coordinates, and the search for the one at a point.
import { boxAround, isDegrees, mercator, metresAround, place } from './placement.js';

/** @typedef {import('../data/sources.js').Geometry} Geometry */
/** @typedef {import('./placement.js').Box} Box */
/** @typedef {'point' | 'line' | 'area'} Form */
/** @typedef {{row: Record<string, unknown>, form: Form, parts: Float64Array[], box: Box}} Shape parts hold x, y pairs */

/** @param {Geometry | null} geometry @returns {number[][][]} */
function partsOf(geometry) {
  const coordinates = geometry?.coordinates ?? [];
  switch (geometry?.type) {
    case 'Point':
      return coordinates.length ? [[coordinates]] : [];
    case 'MultiPoint':
      return coordinates.map((point) => [point]);
    case 'LineString':
      return [coordinates];
    case 'MultiPolygon':
      return coordinates.flat();
    case 'GeometryCollection':
      return (geometry.geometries ?? []).flatMap(partsOf);
    default:
      return coordinates;
  }
}

/** Rows without a geometry are left out. @param {import('../data/sources.js').Features} layer @returns {Promise<Shape[]>} */
export async function shapesOf({ features, crs }) {
  const located = features
    .map((feature) => ({ feature, parts: partsOf(feature.geometry).filter((points) => points.length) }))
    .filter(({ parts }) => parts.length);
  if (!located.length) return [];
  const [x0, y0, x1, y1] = boxAround(
    located.flatMap(({ parts }) => parts.flatMap((points) => corners(boxAround(points)))),
  );
  if (!crs && !(isDegrees([x0, y0]) && isDegrees([x1, y1])))
    throw new Error(
      'its coordinates are not degrees, and it names no CRS. For a result, run again with the CRS under More inputs',
    );
  const margin = 1e-3;
  const toMap = crs ? await place([x0 - margin, y0 - margin, x1 + margin, y1 + margin], crs) : mercator;
  return located.map(({ feature, parts }) => {
    const type = feature.geometry?.type ?? '';
    const mapped = parts.map((points) => points.map(([x, y]) => toMap(x, y)));
    return {
      row: feature.properties,
      form: type.endsWith('Point') ? 'point' : type.endsWith('Polygon') ? 'area' : 'line',
      parts: mapped.map(packed),
      box: boxAround(mapped.flat()),
    };
  });
}

/** @param {number[][]} points */
function packed(points) {
  const pairs = new Float64Array(2 * points.length);
  points.forEach((point, i) => pairs.set(point, 2 * i));
  return pairs;
}

/** @param {Box} box */
export function corners([x0, y0, x1, y1]) {
  return [
    [x0, y0],
    [x1, y1],
  ];
}

/**
 * The nearest point or line within reach, or else the last area that holds the point.
 * @param {Shape[]} shapes @param {number} x @param {number} y @param {number} reach
 * @returns {{shape: Shape, at: number[]} | undefined}
 */
export function shapeAt(shapes, x, y, reach) {
  let found;
  for (const shape of shapes) {
    const { box } = shape;
    if (x < box[0] - reach || x > box[2] + reach || y < box[1] - reach || y > box[3] + reach) continue;
    if (shape.form === 'area') {
      if (holds(shape, x, y)) found = { shape, at: [x, y] };
      continue;
    }
    const at = nearestOn(shape, x, y);
    const distance = Math.hypot(at[0] - x, at[1] - y);
    if (distance <= reach) {
      reach = distance;
      found = { shape, at };
    }
  }
  return found;
}

/** @param {Shape} shape @param {number} x @param {number} y */
function nearestOn({ parts }, x, y) {
  let [nearest, least] = [[x, y], Infinity];
  for (const part of parts) {
    for (let i = 0; i < part.length; i += 2) {
      const next = Math.min(i + 2, part.length - 2);
      const dx = part[next] - part[i],
        dy = part[next + 1] - part[i + 1];
      const along = Math.max(0, Math.min(1, ((x - part[i]) * dx + (y - part[i + 1]) * dy) / (dx * dx + dy * dy) || 0));
      const point = [part[i] + along * dx, part[i + 1] + along * dy];
      const squared = (point[0] - x) ** 2 + (point[1] - y) ** 2;
      if (squared < least) [nearest, least] = [point, squared];
    }
  }
  return nearest;
}

/** @param {Shape} shape @param {number} x @param {number} y */
function holds({ parts }, x, y) {
  let inside = false;
  for (const ring of parts) {
    for (let i = 2; i < ring.length; i += 2) {
      const x0 = ring[i - 2],
        y0 = ring[i - 1],
        x1 = ring[i],
        y1 = ring[i + 1];
      if (y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0)) inside = !inside;
    }
  }
  return inside;
}

/** A point on a reach just short of its end, which belongs to other reaches too.
 * @param {Shape} reach @param {number} backM how far short, unless its last stretch is shorter */
export function outletOf({ parts }, backM = 50) {
  const line = parts[parts.length - 1];
  const [x, y] = line.subarray(-2);
  const [fromX, fromY] = line.subarray(-4);
  const share = Math.min(0.9, backM / metresAround(y) / Math.hypot(fromX - x, fromY - y));
  return [x + share * (fromX - x), y + share * (fromY - y)];
}

// The server's layers, from WFS and WCS. Processes get them by reference.
import { notify, once } from '../dom.js';
import { coverageReference, featureReference } from './execute.js';
import { all, childText, firstText, getFile, getXml } from './ows.js';
import { readGeoJson } from '../data/sources.js';

/** @typedef {import('../data/sources.js').Source} Source */

const WFS = { service: 'WFS', version: '1.1.0' };
const WCS = { service: 'WCS', version: '2.0.1' };
const MOST_FEATURES = 50_000;
const OVERVIEW_SIDE = 4000;

/** An administrator may have turned either service off, which leaves the other. */
export async function listLayers() {
  const [features, rasters] = await Promise.allSettled(
    [WFS, WCS].map((service) => getXml({ ...service, request: 'GetCapabilities' })),
  );
  return {
    layers: [
      ...(features.status === 'fulfilled'
        ? all(features.value, 'FeatureType').map((type) => featureLayer(childText(type, 'Name')))
        : []),
      ...(rasters.status === 'fulfilled'
        ? all(rasters.value, 'CoverageSummary').map((summary) => rasterLayer(childText(summary, 'CoverageId')))
        : []),
    ],
    problems: [features, rasters].flatMap((answer, i) =>
      answer.status === 'rejected' ? [`${['WFS', 'WCS'][i]} lists no layers: ${answer.reason.message}`] : [],
    ),
  };
}

/** @param {string} typeName @returns {Source} */
function featureLayer(typeName) {
  return {
    name: typeName,
    origin: 'Server',
    kind: 'features',
    encode: async () => ({ ...featureReference(typeName), rows: await countRows(typeName) }),
    columns: once(async () =>
      all(await getXml({ ...WFS, request: 'DescribeFeatureType', typeName }), 'element')
        .filter(
          (column) =>
            column.parentElement?.localName === 'sequence' && !column.getAttribute('type')?.startsWith('gml:'),
        )
        .map((column) => column.getAttribute('name') ?? ''),
    ),
    features: once(async () => {
      const query = { request: 'GetFeature', typeName, outputFormat: 'application/json', srsName: 'EPSG:4326' };
      const answer = await getFile({ ...WFS, ...query, maxFeatures: String(MOST_FEATURES) });
      const [layer, rows] = await Promise.all([readGeoJson(answer), totalOf(answer)]);
      const shown = layer.features.length;
      if (shown === MOST_FEATURES) notify(`Only the first 50,000 rows of ${typeName} are shown.`);
      else if (rows && shown < rows)
        notify(`The server gives only ${shown} of the ${rows} rows of ${typeName}; raise its WFS feature limit.`);
      return layer;
    }),
  };
}

/** Whatever keeps a layer from being counted is told by the run that reads it. @param {string} typeName */
function countRows(typeName) {
  const query = { request: 'GetFeature', typeName, outputFormat: 'application/json', maxFeatures: '1' };
  return getFile({ ...WFS, ...query }).then(totalOf, () => undefined);
}

/**
 * The true count, which GeoServer states after the features even where its limit cuts them, unless a layer is set not to.
 * @param {Blob} answer
 */
async function totalOf(answer) {
  const rows = /"totalFeatures": ?(\d+),\s*"numberMatched"/.exec(await answer.slice(-2000).text())?.[1];
  return rows ? Number(rows) : undefined;
}

/** @param {string} coverageId @returns {Source} */
function rasterLayer(coverageId) {
  const name = coverageId.replace('__', ':');
  return {
    name,
    origin: 'Server',
    kind: 'raster',
    encode: async () => coverageReference(coverageId),
    tiff: once(async () => {
      const query = { ...WCS, request: 'GetCoverage', coverageId, format: 'image/tiff' };
      const side = await longerSide(coverageId);
      return getFile(side > OVERVIEW_SIDE ? { ...query, scaleFactor: String(OVERVIEW_SIDE / side) } : query);
    }),
  };
}

/** In cells, or 0 from `serve`, which neither describes nor scales rasters. @param {string} coverageId */
async function longerSide(coverageId) {
  const description = await getXml({ ...WCS, request: 'DescribeCoverage', coverageId }).catch(() => undefined);
  if (!description) return 0;
  const [low, high] = ['low', 'high'].map((end) => firstText(description, end).split(/\s+/).map(Number));
  return 1 + Math.max(high[0] - low[0], high[1] - low[1]);
}

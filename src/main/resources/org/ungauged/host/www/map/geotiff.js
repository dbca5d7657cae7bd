// Reads a GeoTIFF of measurements, to draw it.

/**
 * @typedef {object} Grid
 * @property {number} width
 * @property {number} height
 * @property {Float32Array[]} bands row by row, with NaN for nodata
 * @property {string} crs an EPSG code, or nothing
 * @property {(column: number, row: number) => number[]} toWorld east and north of a cell's first corner
 */

const MOST_VALUES = 64e6;
// Values of GeoTIFF's keys.
const GEOGRAPHIC = 2;
const CELL_IS_POINT = 2;
const USER_DEFINED = 32767;

/** @param {Blob} file @returns {Promise<Grid>} */
export async function readGeoTiff(file) {
  const image = await (await GeoTIFF.fromArrayBuffer(await file.arrayBuffer())).getImage();
  const [width, height] = [image.getWidth(), image.getHeight()];
  if (width * height * image.getSamplesPerPixel() > MOST_VALUES) {
    throw new Error(`${width} × ${height} cells are too many. Processes can still use it`);
  }
  const keys = image.getGeoKeys() ?? {};
  const code = keys.GTModelTypeGeoKey === GEOGRAPHIC ? keys.GeographicTypeGeoKey : keys.ProjectedCSTypeGeoKey;
  const nodata = Math.fround(image.getGDALNoData() ?? NaN);
  const bands = /** @type {ArrayLike<number>[]} */ (await image.readRasters());
  return {
    width,
    height,
    bands: bands.map((band) => new Float32Array(band).map((value) => (value === nodata ? NaN : value))),
    crs: code && code !== USER_DEFINED ? `EPSG:${code}` : '',
    toWorld: transform(image.getFileDirectory(), keys.GTRasterTypeGeoKey === CELL_IS_POINT ? -0.5 : 0),
  };
}

/**
 * @param {Record<string, number[] | undefined>} tags
 * @param {number} shift to a cell's corner from the point that the file places
 * @returns {Grid['toWorld']}
 */
function transform({ ModelTransformation: m, ModelPixelScale: scale, ModelTiepoint: tie }, shift) {
  if (m)
    return (i, j) => [m[0] * (i + shift) + m[1] * (j + shift) + m[3], m[4] * (i + shift) + m[5] * (j + shift) + m[7]];
  if (scale && tie)
    return (i, j) => [tie[3] + (i + shift - tie[0]) * scale[0], tie[4] - (j + shift - tie[1]) * scale[1]];
  throw new Error('it has no coordinates');
}

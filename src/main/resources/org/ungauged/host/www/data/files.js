// Makes sources of the files that a user drops or opens.
import { messageOf } from '../dom.js';
import { inlineBytes, inlineText } from '../wps/execute.js';
import { geoJsonSource, modelSource, tiffSource } from './sources.js';

/** @typedef {import('./sources.js').Source} Source */

const ORIGIN = 'Your files';
const TEXT_TABLES = ['csv', 'tsv', 'txt', 'dat', 'day', 'dly', 'zrx', 'am', 'pt', 'cd3', 'rdb'];

/** @param {File} file @returns {Promise<Source>} */
export async function openFile(file) {
  try {
    if (!file.size) throw new Error('it is empty');
    return await read(file, file.name.replace(/^.*\./, '').toLowerCase());
  } catch (error) {
    throw new Error(`${file.name} cannot be used: ${messageOf(error)}.`);
  }
}

/** @param {File} file @param {string} extension @returns {Promise<Source>} */
async function read(file, extension) {
  if (TEXT_TABLES.includes(extension)) {
    const text = decode(await file.arrayBuffer());
    return { ...sentAs(file, 'features', 'text/csv', text), columns: async () => header(text) };
  }
  switch (extension) {
    case 'geojson':
    case 'json':
      return json(file);
    case 'zip':
      return sentAs(file, 'features', 'application/zip');
    case 'tif':
    case 'tiff':
      return tiffSource(file.name, ORIGIN, file);
    case 'asc':
      return sentAs(file, 'raster', 'application/arcgrid', `${(await file.text()).trimEnd()}\n`);
    case 'shp':
    case 'shx':
    case 'dbf':
    case 'prj':
      throw new Error('a shapefile has to come as one zip file, and the CRS of an ASCII grid goes in the input CRS');
    default:
      throw new Error(
        'give GeoJSON, CSV, a zipped shapefile, GeoTIFF, an ASCII grid or a model, or publish it as a layer of the server',
      );
  }
}

/** @param {File} file */
async function json(file) {
  const text = await file.text();
  const root = JSON.parse(text);
  if (root?.format && root.process) return modelSource(file.name, ORIGIN, text);
  const source = geoJsonSource(file.name, ORIGIN, file);
  await source.features?.();
  return source;
}

/** @param {File} file @param {Source['kind']} kind @param {string} mimeType @param {string} [text] @returns {Source} */
function sentAs(file, kind, mimeType, text) {
  return {
    name: file.name,
    origin: ORIGIN,
    kind,
    encode: async (input) => {
      if (!input.formats.includes(mimeType)) {
        throw new Error(
          `Input ${input.name}: this server does not read ${mimeType}; save ${file.name} as ${kind === 'raster' ? 'GeoTIFF' : 'GeoJSON'}.`,
        );
      }
      return text === undefined ? inlineBytes(mimeType, file) : inlineText(mimeType, text);
    },
  };
}

/** Spreadsheets save UTF-8, UTF-16 with a byte-order mark, or Windows-1252. @param {ArrayBuffer} bytes */
function decode(bytes) {
  const [first, second] = new Uint8Array(bytes);
  if (first === 0xff && second === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe && second === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** The names to offer in a form. It is the server that reads the table. @param {string} text */
function header(text) {
  const line =
    text
      .slice(0, 100_000)
      .split(/[\r\n]+/)
      .find((row) => !row.startsWith('#') && /[^,;\t][,;\t]+[^,;\t]/.test(row)) ?? '';
  const [names] = [',', ';', '\t'].map((separator) => line.split(separator)).sort((a, b) => b.length - a.length);
  return names.map((name) => name.trim().replace(/^"(.*)"$/, '$1')).filter(Boolean);
}

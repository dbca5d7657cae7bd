// What the server offers: GetCapabilities and DescribeProcess.
import { all, childText, firstText, getXml } from './ows.js';

/** @typedef {'features' | 'raster' | 'document' | 'box' | 'literal'} Kind */
/**
 * An input or an output.
 * @typedef {object} Parameter
 * @property {string} name
 * @property {string} about
 * @property {Kind} kind
 * @property {boolean} required
 * @property {boolean} repeatable
 * @property {string} type of a literal: double, int, boolean or nothing
 * @property {string[]} choices
 * @property {string} preset the default
 * @property {string[]} formats MIME types
 */
/** @typedef {{name: string, title: string, about: string, inputs: Parameter[], outputs: Parameter[]}} Process */

export const PREFIX = 'hydro:';
const WPS = { service: 'WPS', version: '1.0.0' };

/** @type {Map<string, Process>} */
const described = new Map();

/** Our processes by title. A GeoServer has some two hundred others. */
export async function listProcesses() {
  return all(await getXml({ ...WPS, request: 'GetCapabilities' }), 'Process')
    .filter((process) => childText(process, 'Identifier').startsWith(PREFIX))
    .map((process) => ({
      name: childText(process, 'Identifier').slice(PREFIX.length),
      title: childText(process, 'Title'),
    }))
    .sort((a, b) => a.title.localeCompare(b.title));
}

/** @param {string} name without the prefix @returns {Promise<Process>} */
export async function describe(name) {
  const known = described.get(name);
  if (known) return known;
  const [root] = all(
    await getXml({ ...WPS, request: 'DescribeProcess', identifier: PREFIX + name }),
    'ProcessDescription',
  );
  const outputs = all(root, 'Output').map(parameter);
  const process = {
    name,
    title: childText(root, 'Title'),
    about: childText(root, 'Abstract'),
    inputs: all(root, 'Input').map(parameter),
    // GeoServer lists the outputs in no particular order.
    outputs: outputs.sort((a, b) => rank(a) - rank(b)),
  };
  described.set(name, process);
  return process;
}

/** @param {Parameter} output */
function rank(output) {
  return output.name === 'result' ? -2 : ['validation', 'model', 'report'].indexOf(output.name);
}

/** @param {Element} element @returns {Parameter} */
function parameter(element) {
  const name = childText(element, 'Identifier');
  const formats = all(element, 'MimeType').map((type) => type.textContent?.trim() ?? '');
  const preset = firstText(element, 'DefaultValue');
  const type = firstText(element, 'DataType').replace(/^xsd?:/, '');
  return {
    name,
    about: childText(element, 'Abstract'),
    kind: kindOf(element, formats),
    required: element.getAttribute('minOccurs') !== '0' && !preset,
    repeatable: Number(element.getAttribute('maxOccurs') ?? 1) > 1,
    type,
    choices: type === 'boolean' ? ['true', 'false'] : all(element, 'Value').map((value) => value.textContent ?? ''),
    preset,
    formats,
  };
}

/** @param {Element} element @param {string[]} formats @returns {Kind} */
function kindOf(element, formats) {
  if (formats.some((format) => format.includes('wfs-collection'))) return 'features';
  if (formats.includes('image/tiff')) return 'raster';
  if (formats.length) return 'document';
  return all(element, 'BoundingBoxData').length ? 'box' : 'literal';
}

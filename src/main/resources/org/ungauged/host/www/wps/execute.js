// Writes Execute documents that work on `serve` and on GeoServer alike.
import { PREFIX } from './processes.js';

/** @typedef {import('./processes.js').Process} Process */
/** @typedef {import('./processes.js').Parameter} Parameter */
/** @typedef {import('../data/sources.js').Source} Source */
/** @typedef {Record<string, (string | Source)[]>} Values what is given for each input */
/**
 * @typedef {object} Payload
 * @property {string} xml
 * @property {string} [crs] of data that cannot state it to this server
 * @property {number} [rows] of a layer that the server may cut
 */

/** @param {string} text */
function escape(text) {
  return text.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** @param {string} text */
function cdata(text) {
  // XML cannot hold control characters, such as the end-of-file mark of old exports.
  return `<![CDATA[${text.replace(/[^\t\n\r -\uffff]/g, '').replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}

/** @param {string} text @returns {Payload} */
export function literal(text) {
  return {
    xml: `<wps:Data><wps:LiteralData>${text.includes('"') ? cdata(text) : escape(text)}</wps:LiteralData></wps:Data>`,
  };
}

/** @param {string} mimeType @param {string} text @returns {Payload} */
export function inlineText(mimeType, text) {
  return complex(`mimeType="${mimeType}"`, cdata(text));
}

/** @param {string} mimeType @param {Blob} file @returns {Promise<Payload>} */
export function inlineBytes(mimeType, file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onerror = () => reject(reader.error);
    reader.onload = () =>
      resolve(complex(`mimeType="${mimeType}" encoding="base64"`, String(reader.result).split(',')[1]));
    reader.readAsDataURL(file);
  });
}

/** @param {string} attributes @param {string} markup @returns {Payload} */
export function complex(attributes, markup) {
  return { xml: `<wps:Data><wps:ComplexData ${attributes}>${markup}</wps:ComplexData></wps:Data>` };
}

/** @param {string} typeName @returns {Payload} */
export function featureReference(typeName) {
  const query = `service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=${encodeURIComponent(typeName).replace('%3A', ':')}`;
  return {
    xml: `<wps:Reference mimeType="text/xml" method="GET"\n          xlink:href="http://geoserver/wfs?${query}"/>`,
  };
}

/** @param {string} coverageId @returns {Payload} */
export function coverageReference(coverageId) {
  return {
    xml: `<wps:Reference mimeType="image/tiff" method="POST" xlink:href="http://geoserver/wcs">
        <wps:Body>
          <wcs:GetCoverage service="WCS" version="2.0.1" xmlns:wcs="http://www.opengis.net/wcs/2.0">
            <wcs:CoverageId>${escape(coverageId)}</wcs:CoverageId>
          </wcs:GetCoverage>
        </wps:Body>
      </wps:Reference>`,
  };
}

/** @param {string} text minx,miny,maxx,maxy,CRS @returns {Payload} */
function box(text) {
  const [west, south, east, north, crs] = text.split(',').map((part) => escape(part.trim()));
  if (!crs)
    throw new Error(`The extent ${text} lacks a part; give west, south, east, north and a CRS, such as EPSG:32632.`);
  const corners = `<ows:LowerCorner>${west} ${south}</ows:LowerCorner><ows:UpperCorner>${east} ${north}</ows:UpperCorner>`;
  return {
    xml: `<wps:Data><wps:BoundingBoxData crs="${crs}" dimensions="2">${corners}</wps:BoundingBoxData></wps:Data>`,
  };
}

/**
 * A stored job with its status. Outputs are asked for in a ResponseDocument, since GeoServer 2 gives only the first
 * one raw.
 * @param {Process} process @param {Values} values @param {Parameter[]} outputs
 */
export async function executeDocument(process, values, outputs) {
  /** @type {(Payload & {name: string})[]} */
  const given = [];
  for (const input of process.inputs) {
    for (const value of values[input.name] ?? []) {
      const payload =
        typeof value !== 'string' ? await value.encode(input) : input.kind === 'box' ? box(value) : literal(value);
      given.push({ ...payload, name: input.name });
    }
  }
  const inputs = [...given, ...lostCrs(given, values), ...counts(given, values)].map(
    ({ name, xml }) => `
    <wps:Input>
      <ows:Identifier>${escape(name)}</ows:Identifier>
      ${xml}
    </wps:Input>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>${escape(PREFIX + process.name)}</ows:Identifier>
  <wps:DataInputs>${inputs.join('')}
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument storeExecuteResponse="true" status="true">${outputs.map(request).join('')}
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
`;
}

/**
 * Stock GeoServer ignores the CRS of a GeoJSON file, so it has to travel as the one input crs.
 * @param {Payload[]} given @param {Values} values
 */
function lostCrs(given, values) {
  const lost = given.flatMap(({ crs }) => (crs ? [crs] : []));
  if (!lost.length) return [];
  const codes = new Set([...lost, ...(values.crs ?? []).map((crs) => String(crs).toUpperCase())]);
  if (codes.size > 1) {
    throw new Error(
      `This server cannot take GeoJSON in several CRSs (${[...codes].join(', ')}); save the files in one, or in WGS 84.`,
    );
  }
  return values.crs?.length ? [] : [{ name: 'crs', ...literal(lost[0]) }];
}

/**
 * Has the process check that every row of the server's layers reaches it. A count that the user typed wins.
 * @param {(Payload & {name: string})[]} given @param {Values} values
 */
function counts(given, values) {
  const typed = (values.expectedRows ?? []).flatMap((text) => String(text).split(','));
  return given
    .filter(({ name, rows }) => rows && !typed.some((rule) => rule.split('=')[0].trim() === name))
    .map(({ name, rows }) => ({ name: 'expectedRows', ...literal(`${name}=${rows}`) }));
}

/** @param {Parameter} output */
function request(output) {
  const mimeType =
    output.kind === 'features' ? 'application/json' : output.kind === 'raster' ? 'image/tiff' : output.formats[0];
  const format = mimeType ? ` mimeType="${escape(mimeType)}" asReference="true"` : '';
  return `\n      <wps:Output${format}><ows:Identifier>${escape(output.name)}</ows:Identifier></wps:Output>`;
}

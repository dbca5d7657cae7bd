// Requests to the OGC services of the server that this page came from.

// GeoServer serves the page from <context>/www/, and `serve` from the root.
const ENDPOINT = `${/^(.*?)\/www\//.exec(location.pathname)?.[1] ?? '/geoserver'}/ows`;

/** A run or a request that was refused. GeoServer tells neither the kind nor the input, but only the text. */
export class Refusal extends Error {
  /** @param {string} text @param {string} input its name, or nothing @param {string} [code] of OWS */
  constructor(text, input, code = '') {
    super(text);
    this.input = input;
    this.code = code;
  }
}

/** @param {Record<string, string> | URLSearchParams} query */
export async function getXml(query) {
  return parse(await (await send(`?${new URLSearchParams(query)}`)).text());
}

/** @param {string} body */
export async function postXml(body) {
  const headers = { 'Content-Type': 'text/xml; charset=UTF-8' };
  return parse(await (await send('', { method: 'POST', headers, body })).text());
}

/**
 * Fetches something that is not XML. Failures come with HTTP 200, so XML in its place is one.
 * @param {Record<string, string> | URLSearchParams} query @param {AbortSignal} [signal]
 */
export async function getFile(query, signal) {
  const file = await (await send(`?${new URLSearchParams(query)}`, { signal })).blob();
  if (/<(\w+:)?(Service)?ExceptionReport/.test(await file.slice(0, 300).text())) parse(await file.text());
  return file;
}

/** The query of a link that the server gave. Behind a proxy, its host may be one that we cannot reach.
 * @param {string} link */
export function queryOf(link) {
  return new URL(link, location.href).searchParams;
}

/** @param {string} query @param {RequestInit} [init] */
async function send(query, init) {
  const response = await fetch(ENDPOINT + query, init).catch((error) => {
    throw init?.signal?.aborted ? error : new Error('The server does not answer. Is it still running?');
  });
  if (response.ok) return response;
  const body = await response.text();
  if (body.includes('ExceptionReport')) parse(body);
  throw new Error(`The server answered with HTTP ${response.status} ${response.statusText}`.trim());
}

/** @param {string} xml */
function parse(xml) {
  const root = new DOMParser().parseFromString(xml, 'text/xml').documentElement;
  if (all(root, 'parsererror').length) throw new Error('The answer of the server is not the XML that was expected.');
  const failure = root.localName.endsWith('ExceptionReport') ? root : all(root, 'ProcessFailed')[0];
  if (!failure) return root;
  const [detail] = all(failure, 'Exception');
  throw new Refusal(
    reason(failure),
    detail?.getAttribute('locator') ?? '',
    detail?.getAttribute('exceptionCode') ?? '',
  );
}

/** @param {Element} failure */
function reason(failure) {
  // GeoServer repeats the message of each cause, and escapes some signs twice.
  const lines = [...new Set((failure.textContent ?? '').split('\n').map((line) => line.trim()))].filter(Boolean);
  // The first line of a failed run is a heading, and its causes follow.
  const message = lines.slice(failure.localName === 'ProcessFailed' && lines.length > 1 ? 1 : 0).join('\n');
  /** @type {Record<string, string>} */
  const signs = { lt: '<', gt: '>', quot: '"', apos: "'", amp: '&' };
  return message.replace(/&(lt|gt|quot|apos|amp);/g, (_, name) => signs[name]) || 'The server gave no reason.';
}

/** The descendants of that name, in any namespace. @param {Element} parent @param {string} name */
export function all(parent, name) {
  return [...parent.getElementsByTagNameNS('*', name)];
}

/** The text of the child of that name, or nothing. @param {Element} parent @param {string} name */
export function childText(parent, name) {
  return [...parent.children].find((child) => child.localName === name)?.textContent?.trim() ?? '';
}

/** The text of the first descendant of that name, or nothing. @param {Element} parent @param {string} name */
export function firstText(parent, name) {
  return all(parent, name)[0]?.textContent?.trim() ?? '';
}

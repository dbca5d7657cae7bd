// Builds elements. Text only ever becomes a text node, so nothing that a user or a server sends can be markup.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function el(tag, attributes = {}, ...children) {
  return fill(mark(document.createElement(tag), attributes), ...children);
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
export function svg(tag, attributes, ...children) {
  return fill(mark(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes), ...children);
}

/** @template {Element} E @param {E} element @param {Attributes} attributes */
function mark(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) element.setAttribute(name, value === true ? '' : String(value));
  }
  return element;
}

/**
 * Replaces the children, leaving out those that are false or absent.
 * @template {Element} E @param {E} element @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
  return element;
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no element ${id}`);
  return element;
}

/** @param {Child} label @param {() => unknown} action may be asynchronous @param {Attributes} attributes */
export function button(label, action, attributes = {}) {
  const element = el('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', () => attempt(action));
  return element;
}

/** @param {[string, string][]} choices value and label @param {string} chosen */
export function options(choices, chosen = '') {
  return choices.map(([value, label]) => el('option', { value, selected: value === chosen }, label));
}

/** A list that acts when it changes. @param {[string, string][]} choices @param {string} chosen
 * @param {(value: string) => unknown} action @param {Attributes} attributes */
export function menu(choices, chosen, action, attributes = {}) {
  const element = el('select', attributes, ...options(choices, chosen));
  element.addEventListener('change', () => attempt(() => action(element.value)));
  return element;
}

/** @param {boolean} checked @param {(checked: boolean) => unknown} action @param {Attributes} attributes */
export function checkbox(checked, action, attributes = {}) {
  const element = el('input', { type: 'checkbox', checked, ...attributes });
  element.addEventListener('change', () => attempt(() => action(element.checked)));
  return element;
}

/** Fills an element anew, and gives the keyboard back to the control that had it, which its id names.
 * @param {HTMLElement} element @param {Child[]} children */
export function refill(element, ...children) {
  const focused = element.contains(document.activeElement) && document.activeElement?.id;
  fill(element, ...children);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/** A list of names and values. @param {[string, string][]} pairs */
export function facts(pairs) {
  return el(
    'dl',
    { class: 'facts' },
    ...pairs.map(([name, value]) => el('div', {}, el('dt', {}, name), el('dd', {}, value))),
  );
}

/** A box that stands out. @param {'problem' | 'caution' | 'news'} kind @param {string} title @param {string} text @param {Child[]} more */
export function message(kind, title, text, ...more) {
  const role = kind === 'problem' && 'alert';
  return el('div', { class: `message ${kind}`, role }, el('strong', {}, title), el('p', {}, text), ...more);
}

/** What a part of the page says while it has nothing to show. @param {string} title @param {string} text */
export function emptyState(title, text) {
  return el('div', { class: 'empty' }, el('img', { src: 'icon.svg', alt: '' }), el('h2', {}, title), el('p', {}, text));
}

/** Does something that may fail, and tells the user if it does. @param {() => unknown} action */
export async function attempt(action) {
  try {
    await action();
  } catch (error) {
    if (!isCancellation(error)) notify(messageOf(error), 'problem');
  }
}

/** @param {string} text @param {'problem' | 'news'} kind */
export function notify(text, kind = 'news') {
  const dismiss = button('×', () => fill(byId('notice')), { class: 'icon', 'aria-label': 'Dismiss' });
  fill(byId('notice'), el('div', { class: `message ${kind}` }, el('p', {}, text), dismiss));
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @param {unknown} error */
export function isCancellation(error) {
  return error instanceof DOMException && error.name === 'AbortError';
}

/** @param {string} name @param {BlobPart} content */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  el('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Shows something in front of the page until it is closed. @param {string} title @param {Child[]} content */
export function showDialog(title, ...content) {
  const dialog = el('dialog', { 'aria-label': title });
  const close = button('×', () => dialog.close(), { class: 'icon', 'aria-label': 'Close' });
  dialog.addEventListener('close', () => dialog.remove());
  document.body.append(fill(dialog, el('header', {}, el('h2', {}, title), close), ...content));
  dialog.showModal();
  return dialog;
}

/** Computes a value when it is first asked for, and again only after a failure.
 * @template T @param {() => Promise<T>} compute @returns {() => Promise<T>} */
export function once(compute) {
  /** @type {Promise<T> | undefined} */
  let kept;
  return () =>
    (kept ??= compute().catch((error) => {
      kept = undefined;
      throw error;
    }));
}

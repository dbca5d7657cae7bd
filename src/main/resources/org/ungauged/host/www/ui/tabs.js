// The tabs of the panel.
import { byId } from '../dom.js';

/** @typedef {'layers' | 'run' | 'results' | 'site'} Tab */

/** @type {Tab[]} */
const TABS = ['layers', 'run', 'results', 'site'];

export function startTabs() {
  TABS.forEach((name, i) => {
    byId(`${name}-tab`).addEventListener('click', () => openTab(name));
    byId(`${name}-tab`).addEventListener('keydown', ({ key }) => {
      const next = { ArrowLeft: i - 1, ArrowRight: i + 1, Home: 0, End: -1 }[key];
      if (next === undefined) return;
      const wanted = TABS[(next + TABS.length) % TABS.length];
      openTab(wanted);
      byId(`${wanted}-tab`).focus();
    });
  });
  openTab('run');
}

/** @param {Tab} wanted */
export function openTab(wanted) {
  const hidesFocus = TABS.some((name) => name !== wanted && byId(name).contains(document.activeElement));
  for (const name of TABS) {
    byId(name).hidden = name !== wanted;
    byId(`${name}-tab`).setAttribute('aria-selected', String(name === wanted));
    byId(`${name}-tab`).tabIndex = name === wanted ? 0 : -1;
  }
  if (hidesFocus) byId(`${wanted}-tab`).focus();
}

// A running job's task and progress, with the button that cancels it.
import { button, el } from '../dom.js';

export class Progress {
  #controller = new AbortController();
  #task = el('span', { role: 'status' }, 'Starting');
  #percent = el('span');
  #bar = el('progress', { max: 100, 'aria-label': 'Progress' });
  cancelButton = button('Cancel', () => this.cancel());
  element = el(
    'div',
    { class: 'progress' },
    el('div', {}, el('p', {}, this.#task, this.#percent), this.#bar),
    this.cancelButton,
  );

  /** What a job needs in order to report here. @param {string} prefix @returns {import('../wps/jobs.js').JobOptions} */
  follow(prefix = '') {
    return { signal: this.#controller.signal, onProgress: (task, percent) => this.update(prefix + task, percent) };
  }

  /** @param {string} task @param {number} [percent] */
  update(task, percent) {
    if (this.#controller.signal.aborted) return;
    if (this.#task.textContent !== task) this.#task.textContent = task;
    this.#percent.textContent = percent ? `${Math.round(percent)} %` : '';
    if (percent) this.#bar.value = percent;
    else this.#bar.removeAttribute('value');
  }

  cancel() {
    this.update('Cancelling');
    this.#controller.abort();
  }
}

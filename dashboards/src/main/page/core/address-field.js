import { change } from "./address.js";

/** Browsers limit how often the address may change, so a control must rest this long first. */
const SETTLE_MS = 120;

/**
 * Keeps a control's value in the address, under the control's name. The usual value is left out.
 *
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {string} usual
 * @param {AbortSignal} closed
 * @param {() => string} valueOf as the address spells it
 * @returns {(value: string) => void} sets the control, unless the user is moving it
 */
export function addressField(control, usual, closed, valueOf = () => control.value) {
  let timer = 0;
  /** @type {string | undefined} */
  let known;
  function write() {
    clearTimeout(timer);
    timer = 0;
    const value = valueOf();
    if (closed.aborted || !control.validity.valid) return;
    known = control.value;
    change({ [control.name]: value === usual ? null : value });
  }
  control.addEventListener("change", write);
  control.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(write, SETTLE_MS);
  });
  return (value) => {
    // An unchanged address leaves a number that is half typed as it is.
    if (timer !== 0 || value === known) return;
    control.value = known = value;
    // A menu has no value after one that it does not offer.
    control.value ||= usual;
  };
}

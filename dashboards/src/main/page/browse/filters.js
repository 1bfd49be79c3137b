import { address, change, toggle } from "../core/address.js";
import { h, keyedList, whenChanged } from "../core/dom.js";
import { formatValue } from "../core/format.js";

/** @import { Column, Part } from "../core/types.js" */

/**
 * A bound in the address needs its field, also where the column has few values.
 *
 * @param {Column} column
 */
export function hasChips({ name, choices }) {
  const has = (/** @type {string} */ kind) => address().has(`${kind}.${name}`);
  return choices !== null && (has("is") || !(has("min") || has("max")));
}

/**
 * @param {Column} column
 * @returns {Part<Column>}
 */
export function filter(column) {
  const control = hasChips(column) ? choices(column.name) : range(column.name);
  const legend = h("legend", { title: column.description }, column.name);
  return {
    element: h("fieldset", { name: column.name }, legend, control.element),
    update: control.update,
  };
}

/**
 * @param {string} name
 * @returns {Part<Column>}
 */
function choices(name) {
  const key = `is.${name}`;
  const element = h("div", "chips");
  const show = keyedList(element, String, (/** @type {string} */ value) => {
    const chip = h("button", {
      className: "chip",
      value,
      title: value,
      onclick: () => toggle(key, value),
    });
    chip.textContent = /^-?\d*\.\d+$/.test(value) ? formatValue(Number(value)) : value;
    return {
      element: chip,
      update: () => (chip.ariaPressed = String(address().getAll(key).includes(value))),
    };
  });
  return {
    element,
    // A value that only the address names is offered too, or it could not be switched off.
    update: (column) => show([...new Set([...(column.choices ?? []), ...address().getAll(key)])]),
  };
}

/**
 * @param {string} name
 * @returns {Part<Column>}
 */
function range(name) {
  const ends = /** @type {const} */ (["min", "max"]).map((end) => {
    const key = `${end}.${name}`;
    const input = h("input", {
      type: "number",
      step: "any",
      name: key,
      ariaLabel: `${name}, at ${end === "min" ? "least" : "most"}`,
      onchange: () => input.reportValidity() && change({ [key]: input.value }),
    });
    // Not at each update, which would wipe out a number that is being typed.
    const show = whenChanged((/** @type {string} */ value) => (input.value = value));
    return { end, key, input, show };
  });
  return {
    element: h("div", "range", ...ends.map(({ input }) => input)),
    update(column) {
      for (const { end, key, input, show } of ends) {
        input.placeholder = formatValue(column.range?.[end]);
        show(address().get(key) ?? "");
      }
    },
  };
}

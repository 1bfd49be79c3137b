/** @import { Part } from "./types.js" */

/** @typedef {Node | string | null | false} Child */

/**
 * Makes an element. Strings become text, never markup.
 *
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string | Partial<HTMLElementTagNameMap[K]>} [properties] a string is its class
 * @param {...Child} children
 */
export function h(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, typeof properties === "string" ? { className: properties } : properties);
  return fill(element, ...children);
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {...Child} children replace those that it has
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.filter((child) => child !== null && child !== false));
  return element;
}

/**
 * As `fill`, and each new `.scroller` is scrolled as far as the one that it replaces.
 *
 * @param {Element} element
 * @param {...Child} children
 */
export function refill(element, ...children) {
  const scrollers = () => [...element.querySelectorAll(".scroller")];
  const before = scrollers().map(({ scrollLeft }) => scrollLeft);
  fill(element, ...children);
  scrollers().forEach((scroller, i) => (scroller.scrollLeft = before[i] ?? 0));
}

/**
 * Keeps a container's children in step with a list. An item whose key stays keeps its element, so
 * an update disturbs neither focus, scrolling nor loaded pictures.
 *
 * @template T
 * @param {Element} container
 * @param {(item: T) => string | number} keyOf
 * @param {(item: T) => Part<T>} create
 * @returns {(items: T[]) => void}
 */
export function keyedList(container, keyOf, create) {
  /** @type {Map<string | number, Part<T>>} */
  let parts = new Map();
  return (items) => {
    const focused = document.activeElement;
    const before = parts;
    parts = new Map();
    for (const item of items) {
      const part = before.get(keyOf(item)) ?? create(item);
      before.delete(keyOf(item));
      part.update(item);
      parts.set(keyOf(item), part);
    }
    before.forEach((part) => part.element.remove());
    let place = container.firstElementChild;
    for (const { element } of parts.values()) {
      if (element === place) place = place.nextElementSibling;
      else container.insertBefore(element, place);
    }
    if (focused instanceof HTMLElement && focused !== document.activeElement) {
      focused.focus({ preventScroll: true });
    }
  };
}

/**
 * Draws only when given other data than last time, so that polling leaves the page alone.
 *
 * @template T
 * @param {(data: T) => void} draw
 * @returns {(data: T) => void}
 */
export function whenChanged(draw) {
  let drawn = "";
  return (data) => {
    const text = JSON.stringify(data);
    if (text !== drawn) draw(data);
    drawn = text;
  };
}

/**
 * @param {string} title
 * @param {...Child} children
 */
export function panel(title, ...children) {
  return h("section", "panel", h("h2", {}, title), ...children);
}

/**
 * An empty or error state.
 *
 * @param {string} title
 * @param {...Child} children what to do about it
 */
export function notice(title, ...children) {
  return h("div", { className: "notice", role: "status" }, h("h2", {}, title), ...children);
}

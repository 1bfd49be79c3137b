import { WHOLE } from "./region-canvas.js";

/** @import { Region } from "../core/types.js" */

/** Beyond this, too few samples fall in the frame to make a picture. */
const MAX_ZOOM = 1000;
const MIN_ZOOM = 0.25;
const PAN_STEP = 0.15;

/** In doublings of the zoom. */
const MAX_WHEEL_STEP = 0.4;

/**
 * Zoom and pan by Ctrl and the wheel, drag, pinch and keys.
 *
 * @param {HTMLCanvasElement} canvas
 * @param {() => Region} current
 * @param {(region: Region) => void} moved
 */
export function gestures(canvas, current, moved) {
  const selection = d3.select(/** @type {Element} */ (canvas));
  const box = () => {
    const { clientWidth: width, clientHeight: height } = canvas;
    return { cx: width / 2, cy: height / 2, unit: Math.max(width, height) / 2 };
  };

  /** Updates d3's transform, since keys, buttons and resizing change the region without it. */
  function align() {
    const [{ cx, cy, unit }, { zoom, x, y }] = [box(), current()];
    const transform = d3.zoomIdentity
      .translate(cx, cy)
      .scale(zoom)
      .translate(-cx - x * unit, -cy - y * unit);
    selection.property("__zoom", transform);
  }

  for (const type of ["wheel", "pointerdown"])
    canvas.addEventListener(type, align, { capture: true, passive: true });
  selection.call(
    d3
      .zoom()
      .scaleExtent([MIN_ZOOM, MAX_ZOOM])
      // The wheel alone scrolls the page, and so does one finger on the whole picture.
      .filter((event) =>
        event.type === "wheel"
          ? event.ctrlKey || event.metaKey
          : !event.button && (event.touches?.length !== 1 || current().zoom > 1),
      )
      // A pinch on a touchpad arrives as many small turns, and a mouse's notch as one large one.
      .wheelDelta(({ deltaY, deltaMode }) =>
        Math.max(-MAX_WHEEL_STEP, Math.min(MAX_WHEEL_STEP, -deltaY * (deltaMode ? 1 : 0.02))),
      )
      .on("zoom", (/** @type {d3.D3ZoomEvent<Element, unknown>} */ { transform }) => {
        const { cx, cy, unit } = box();
        moved({
          zoom: transform.k,
          x: (transform.invertX(cx) - cx) / unit,
          y: (transform.invertY(cy) - cy) / unit,
        });
      }),
  );

  /** @param {number} factor */
  const zoomBy = (factor) =>
    moved({ ...current(), zoom: Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, current().zoom * factor)) });
  /** @type {(dx: number, dy: number) => void} */
  const pan = (dx, dy) => {
    const { zoom, x, y } = current();
    moved({ zoom, x: x + (dx * PAN_STEP) / zoom, y: y + (dy * PAN_STEP) / zoom });
  };
  /** @type {Record<string, () => void>} */
  const keys = {
    "+": () => zoomBy(2),
    "=": () => zoomBy(2),
    "-": () => zoomBy(0.5),
    0: () => moved(WHOLE),
    ArrowLeft: () => pan(-1, 0),
    ArrowRight: () => pan(1, 0),
    ArrowUp: () => pan(0, -1),
    ArrowDown: () => pan(0, 1),
  };
  canvas.tabIndex = 0;
  canvas.onkeydown = (event) => {
    const act = keys[event.key];
    if (act && !(event.ctrlKey || event.metaKey || event.altKey)) {
      event.preventDefault();
      act();
    }
  };
  return { zoomBy };
}

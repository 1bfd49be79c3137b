import { openTrial, rememberedScroll, rememberScroll, visit } from "./core/address.js";
import { OtherSweepError, readSweep } from "./core/api.js";
import { h } from "./core/dom.js";
import { messageOf } from "./core/format.js";
import { poll } from "./core/poll.js";
import { toast, toasts } from "./core/toast.js";
import { sendDrafts } from "./notes/drafts.js";
import { unsavedNotes } from "./notes/unsaved-notes.js";
import { banner } from "./shell/banner.js";
import { header } from "./shell/header.js";
import { stoppedNotice } from "./shell/stopped.js";
import { applyTheme } from "./shell/theme.js";
import { tray } from "./shell/tray.js";
import { viewHost } from "./shell/view-host.js";

/** @import { Sweep } from "./core/types.js" */

const POLL_MS = 1500;
const REPLACED = "flamesweep.replaced";

const top = header();
const warnings = banner();
const stopped = stoppedNotice();
const unsaved = unsavedNotes();
const host = viewHost();
const picked = tray();

/** @type {Sweep | undefined} */
let sweep;
let lost = false;

async function draw() {
  if (!sweep) return;
  const trial = openTrial();
  document.title = `${trial === null ? "" : `Trial ${trial} · `}${sweep.name} · flamesweep`;
  document.body.style.setProperty(
    "--thumbnail-aspect",
    String(Math.min(2.5, Math.max(0.6, sweep.aspect))),
  );
  top.update({ sweep, connected: !lost });
  picked.update();
  await host.update(sweep);
  unsaved.update(sweep);
}

/** Draws the page, scrolled as it was when the user left this address. */
async function restore() {
  const scroll = rememberedScroll();
  await draw();
  scrollTo(0, scroll);
}

/** The address, and every picture that is loaded, belong to the sweep that was here before. */
function startOver() {
  sessionStorage.setItem(REPLACED, sweep?.name ?? "");
  location.replace("/");
}

async function refresh() {
  const [before, wasLost] = [sweep, lost];
  try {
    sweep = await readSweep();
  } catch (error) {
    if (error instanceof OtherSweepError) return startOver();
    lost = true;
    warnings.update([messageOf(error)]);
    stopped.update(null);
    if (sweep) top.update({ sweep, connected: false });
    return;
  }
  lost = false;
  warnings.update(sweep.warnings);
  stopped.update(sweep);
  top.update({ sweep, connected: true });
  // First, so that a draft for a replaced sweep is known as such before a note could show it.
  await sendDrafts(sweep);
  if (!before) {
    await restore();
  } else if (
    wasLost ||
    sweep.revision !== before.revision ||
    sweep.progress.running !== before.progress.running
  ) {
    await draw();
  }
}

/** @param {MouseEvent} event */
function followLink(event) {
  const link = event.target instanceof Element ? event.target.closest('a[href^="?"]') : null;
  if (link && !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey)) {
    event.preventDefault();
    visit(link.getAttribute("href") ?? "");
  }
}

applyTheme();
const skip = h(
  "button",
  { className: "skip", onclick: () => host.element.focus() },
  "Skip to the content",
);
document.body.append(
  skip,
  top.element,
  warnings.element,
  unsaved.element,
  stopped.element,
  host.element,
  picked.element,
  toasts,
);
history.scrollRestoration = "manual";
addEventListener("click", followLink);
addEventListener("addresschange", draw);
addEventListener("popstate", restore);

addEventListener("beforeunload", rememberScroll);
addEventListener("draftchange", () => sweep && unsaved.update(sweep));
const replaced = sessionStorage.getItem(REPLACED);
sessionStorage.removeItem(REPLACED);
if (replaced !== null) toast(`Another sweep is served here now, in place of “${replaced}”.`);
poll(refresh, POLL_MS);

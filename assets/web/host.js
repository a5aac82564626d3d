// All that the program asks of the browser. Web Workers import this too, so nothing here may touch the page as it loads.

export { showCanvas, showFault } from "./curtain.js";
export { Errand, postFault, postReply } from "./errands.js";
export { chooseFiles, download, nextDelivery } from "./files.js";
export { abandonedKeys, pageName, readKept, removeKept, writeKept } from "./kept.js";

/** Tests and benchmarks put a function here, which hears what each frame shows. */
const probed = /** @type {{ scmstarProbe?: (report: string) => void }} */ (globalThis);

export const isProbed = () => probed.scmstarProbe !== undefined;

/** @param {string} report */
export const tellProbe = (report) => probed.scmstarProbe?.(report);

export const address = () => location.href;

export const isApple = () => /Mac|iPad|iPhone/.test(navigator.userAgent);

/** @param {string} title */
export function setTitle(title) {
  document.title = title;
}

/**
 * Puts a lesson's card in the address, so that a reload comes back to it, or takes it out.
 * @param {string | undefined} fragment
 */
export function keepCard(fragment) {
  if (fragment !== undefined || /[#&]lesson=/.test(location.hash)) {
    history.replaceState(null, "", location.href.split("#")[0] + (fragment ?? ""));
  }
}

/**
 * Even a pause of no time lets the page draw and take input.
 * @param {number} milliseconds
 * @returns {Promise<void>}
 */
export const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

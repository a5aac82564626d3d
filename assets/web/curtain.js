// What covers the canvas while the program loads, and when it cannot go on.

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} text */
export function sayOnCurtain(text) {
  element("message").textContent = text;
  element("curtain").hidden = false;
  element("progress").hidden = true;
}

/** @param {number | undefined} share From 0 to 1, if it is known. */
export function showProgress(share) {
  const bar = element("progress");
  bar.hidden = false;
  if (share === undefined) bar.removeAttribute("value");
  else bar.setAttribute("value", String(share));
}

export function showCanvas() {
  element("curtain").hidden = true;
  // In a frame, taking the focus would scroll the page around it.
  if (window.top === window) element("scmstar").focus();
}

/** @param {string} cause */
export function showFault(cause) {
  sayOnCurtain(`This is a fault in scmstar: ${cause}. Reload the page: your unsaved work is kept.`);
}

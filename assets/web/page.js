// Loads the program behind a progress bar, and starts it on the page's canvas.

import { sayOnCurtain, showProgress } from "./curtain.js";
import { readyWorkers } from "./errands.js";
import { listenForDeliveries } from "./files.js";
import { claimPage } from "./kept.js";
import init, { startPage } from "./scmstar.js";

const NO_WEBGL2 =
  "scmstar draws with WebGL2, which this browser lacks or has turned off. " +
  "Turn on its graphics acceleration, or try a current Chrome, Edge, Firefox or Safari.";

function hasWebGl2() {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
}

/** The program is gzipped in its file, so that it is small from a server that compresses nothing. */
async function compileProgram() {
  const response = await fetch(new URL("scmstar.wasm.gzip", import.meta.url));
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const total = Number(response.headers.get("Content-Length"));
  let loaded = 0;
  const counter = new TransformStream({
    transform(chunk, stream) {
      loaded += chunk.length;
      showProgress(total ? loaded / total : undefined);
      stream.enqueue(chunk);
    },
  });
  const program = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(program, { headers: { "Content-Type": "application/wasm" } }));
}

/** The canvas takes every key that it hears, so it must not hear those for the browser, nor the one that pastes. */
function leaveBrowserKeysAlone() {
  const withCommand = /^([dflnprtvw1-9]|tab|pageup|pagedown)$/i;
  const listener = (/** @type {KeyboardEvent} */ event) => {
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey && withCommand.test(event.key);
    if (isCommand || event.key === "F12") event.stopPropagation();
  };
  addEventListener("keydown", listener, { capture: true });
}

/** A page that comes by plain HTTP has no `navigator.clipboard`. */
function supplyClipboard() {
  const writeText = async (/** @type {string} */ text) => {
    const fill = (/** @type {ClipboardEvent} */ event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
      event.stopPropagation();
    };
    addEventListener("copy", fill, { capture: true });
    document.execCommand("copy");
    removeEventListener("copy", fill, { capture: true });
  };
  if (!navigator.clipboard) Object.defineProperty(navigator, "clipboard", { value: { writeText } });
}

async function start() {
  sayOnCurtain("Loading…");
  showProgress(0);
  const module = await compileProgram();
  sayOnCurtain("Starting…");
  showProgress(undefined);
  readyWorkers(module);
  await Promise.all([init({ module_or_path: module }), claimPage()]);
  listenForDeliveries();
  leaveBrowserKeysAlone();
  supplyClipboard();
  document.querySelector("canvas")?.addEventListener("webglcontextlost", () => {
    sayOnCurtain("The browser has taken its graphics away from this page. Reload it: your unsaved work is kept.");
  });
  startPage();
}

if (hasWebGl2()) {
  start().catch((error) =>
    sayOnCurtain(`scmstar could not be loaded (${error?.message ?? error}). Reload the page to try again.`),
  );
} else {
  sayOnCurtain(NO_WEBGL2);
}

// A Web Worker. Its first message is the compiled program, and each later one is an order.

import { postFault } from "./errands.js";
import { initSync, serve } from "./scmstar.js";

const MOST_IDLE_BYTES = 128 << 20;

/** @type {WebAssembly.Memory} */
let memory;

onmessage = (/** @type {MessageEvent<WebAssembly.Module | Uint8Array>} */ { data }) => {
  if (!(data instanceof Uint8Array)) {
    ({ memory } = initSync({ module: data }));
    return;
  }
  try {
    serve(data);
    if (memory.buffer.byteLength > MOST_IDLE_BYTES) postMessage({ hasGrown: true });
  } catch (error) {
    // A panic has told its own cause by now.
    postFault(`its Web Worker ended, perhaps for lack of memory (${error})`);
  }
};

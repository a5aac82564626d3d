// Long work in Web Workers. Each runs the page's own compiled program, so it costs no second download.

/** @typedef {{ reply: Uint8Array } | { fault: string } | { hasGrown: true }} FromWorker */

const MOST_IDLE = 2;

/** @type {WebAssembly.Module} */
let program;
/** @type {Worker[]} */
const idle = [];

/** @param {WebAssembly.Module} module */
export function readyWorkers(module) {
  program = module;
  keepOneReady();
}

function startWorker() {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.postMessage(program);
  return worker;
}

/** @param {Worker} worker */
function rest(worker) {
  const dismiss = () => {
    worker.terminate();
    idle.splice(idle.indexOf(worker), Number(idle.includes(worker)));
  };
  // A worker never gives memory back, so one that has grown says so after its answer.
  worker.onmessage = worker.onerror = dismiss;
  idle.push(worker);
  if (idle.length > MOST_IDLE) dismiss();
}

/** So that the search after an edit need not wait for a worker to start. */
function keepOneReady() {
  if (idle.length === 0) rest(startWorker());
}

/** One order, with the replies that have come and have not been taken. */
export class Errand {
  /** @type {Uint8Array[]} */
  #replies = [];
  /** @type {string | undefined} */
  #fault;
  #hasGrown = false;
  #wake = () => {};
  #worker = idle.shift() ?? startWorker();

  /** @param {Uint8Array} order A view of the program's memory. */
  constructor(order) {
    this.#worker.onmessage = (/** @type {MessageEvent<FromWorker>} */ { data }) => {
      if ("reply" in data) this.#replies.push(data.reply);
      else if ("fault" in data) this.#fault ??= data.fault;
      else this.#hasGrown = true;
      this.#wake();
    };
    this.#worker.onerror = (event) => {
      this.#fault ??= `its Web Worker ended (${event.message ?? "it could not be loaded"})`;
      this.#wake();
    };
    const bytes = order.slice();
    this.#worker.postMessage(bytes, [bytes.buffer]);
    keepOneReady();
  }

  /** The oldest reply, if there is one. After the last reply of a worker that died, it throws the cause. */
  take() {
    if (this.#replies.length === 0 && this.#fault !== undefined) throw this.#fault;
    return this.#replies.shift();
  }

  /**
   * Until there is something to take, or the time has passed.
   * @param {number} milliseconds
   * @returns {Promise<void>}
   */
  wait(milliseconds) {
    return new Promise((resume) => {
      this.#wake = resume;
      setTimeout(resume, milliseconds);
    });
  }

  /** @param {boolean} isDone Only a worker that has answered can take another order. */
  end(isDone) {
    if (isDone && !this.#hasGrown) rest(this.#worker);
    else this.#worker.terminate();
  }
}

/** @param {Uint8Array} view Of the worker's memory. */
export function postReply(view) {
  const reply = view.slice();
  postMessage({ reply }, { transfer: [reply.buffer] });
}

/** @param {string} fault */
export const postFault = (fault) => postMessage({ fault });

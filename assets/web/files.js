// What the user hands the page, which is files and links, and the downloads that it hands back.

/** @typedef {{ files: { name: string, bytes: Uint8Array }[], link?: string, refusal?: string }} Delivery */

const MOST_MIB = 256;

/** @type {ReadableStreamDefaultController<Delivery>} */
let deliveries;
/** @type {ReadableStreamDefaultReader<Delivery>} */
let waiting;

export function listenForDeliveries() {
  waiting = new ReadableStream({ start: (queue) => void (deliveries = queue) }).getReader();
  addEventListener("hashchange", () => deliveries.enqueue({ files: [], link: location.href }));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", async (event) => {
    event.preventDefault();
    deliveries.enqueue(await read([...(event.dataTransfer?.files ?? [])]));
  });
}

export const nextDelivery = async () => (await waiting.read()).value;

/**
 * @param {File[]} given
 * @returns {Promise<Delivery>}
 */
async function read(given) {
  const files = [];
  let room = MOST_MIB << 20;
  for (const file of given) {
    room -= file.size;
    const bytes = room < 0 ? undefined : await file.arrayBuffer().catch(() => undefined);
    if (bytes === undefined) {
      const tooLarge = `a page can hold ${MOST_MIB} MiB of files. Open it in the desktop program.`;
      return {
        files: [],
        refusal: `${file.name}: ${room < 0 ? tooLarge : "the browser cannot read it. If it is a folder, zip it."}`,
      };
    }
    files.push({ name: file.name, bytes: new Uint8Array(bytes) });
  }
  return { files };
}

/**
 * The browser's file dialog.
 * @param {string} endings Such as ".ron,.map".
 * @returns {Promise<Delivery>}
 */
export async function chooseFiles(endings) {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true, accept: endings });
  await new Promise((answered) => {
    input.onchange = input.oncancel = answered;
    // A browser shows no dialog unless the user has just pressed something.
    if (navigator.userActivation?.isActive === false) answered(undefined);
    else input.click();
  });
  const delivery = await read([...(input.files ?? [])]);
  // The program first closes its own dialog, which would take the message along.
  if (delivery.refusal) setTimeout(() => deliveries.enqueue(delivery));
  return delivery;
}

/**
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export function download(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

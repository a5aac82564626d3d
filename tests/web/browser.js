// The built page in real Chromium, from a plain file server, driven by its widgets' labels.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, delimiter, extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

/**
 * @typedef {[number, number]} Point
 * @typedef {{ role: string, label: string, rect: [number, number, number, number] }} Widget
 * @typedef {{ status: string, cost: number | null, generated: number, seconds: number }} Outcome
 * @typedef {{ frame: number, workspace: string, step: number, outcome: Outcome | null, widgets: Widget[],
 *   map: { origin: Point, scale: number }, inputs: number, pointer: Point | null, is_settled: boolean }} Report
 */

const TARGET = process.env.CARGO_TARGET_DIR ?? fileURLToPath(new URL("../../target", import.meta.url));
export const SITE = join(TARGET, "web");
/** The page must run from any folder of a site. */
const FOLDER = "/courses/mapf/";
/** Generous, since it only decides how soon a failure is reported. */
const PATIENCE = 120_000;
/** A finger may rest this long before it moves, which must not count as a long press. */
const HESITATION = 1000;

/**
 * What the desktop program prints.
 * @param {string[]} args
 */
export const desktop = (...args) =>
  execFileSync(join(TARGET, "release", "scmstar"), args, { encoding: "utf8", stdio: "pipe" });

function findChromium() {
  const places = (process.env.PATH ?? "").split(delimiter);
  const found = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => places.map((at) => join(at, name)));
  return process.env.CHROMIUM ?? found.find(existsSync);
}

/** Sends no header but the type of a page and of a script, and the length. */
async function serve() {
  const types = new Map([
    [".html", "text/html"],
    [".js", "text/javascript"],
  ]);
  const server = createServer(async ({ url = "" }, response) => {
    const name = url === FOLDER ? "index.html" : basename(url);
    const bytes = url.startsWith(FOLDER) ? await readFile(join(SITE, name)).catch(() => undefined) : undefined;
    const headers = { "Content-Type": types.get(extname(name)) ?? "application/octet-stream" };
    response.writeHead(bytes ? 200 : 404, { ...headers, "Content-Length": bytes?.length ?? 0 }).end(bytes);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { server, address: `http://127.0.0.1:${port}${FOLDER}` };
}

export async function startBrowser() {
  const { server, address } = await serve();
  const args = ["--enable-unsafe-swiftshader", "--disable-quic", "--disable-background-networking"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  return {
    /** A new profile, with empty storage. */
    async newTab(/** @type {import("playwright-core").BrowserContextOptions} */ options = {}) {
      const permissions = ["clipboard-read", "clipboard-write"];
      const context = await browser.newContext({ viewport: { width: 1100, height: 640 }, permissions, ...options });
      context.setDefaultTimeout(PATIENCE);
      await context.addInitScript("globalThis.scmstarProbe = (report) => (globalThis.lastReport = report)");
      return new Tab(await context.newPage(), address);
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

export class Tab {
  /**
   * Uncaught errors, and requests that failed or went elsewhere.
   * @type {string[]}
   */
  troubles = [];

  /**
   * @param {import("playwright-core").Page} page
   * @param {string} address
   */
  constructor(page, address) {
    this.page = page;
    this.address = address;
    page.on("pageerror", (error) => this.troubles.push(String(error)));
    page.on(
      "response",
      (response) => void (response.ok() || this.troubles.push(`${response.status()} ${response.url()}`)),
    );
    page.on(
      "request",
      (request) => void (request.url().includes(new URL(address).host) || this.troubles.push(request.url())),
    );
  }

  /** Loads the page or, if it is loaded, only changes its fragment. */
  async open(fragment = "") {
    await this.page.goto(this.address + fragment);
    await this.widget("Map");
  }

  /** @returns {Promise<Report>} */
  async report() {
    return JSON.parse(await this.page.evaluate('globalThis.lastReport ?? \'{"frame":0,"widgets":[]}\''));
  }

  /**
   * @template T
   * @param {string} what
   * @param {(report: Report) => T} find
   * @returns {Promise<Exclude<T, false | null | undefined>>}
   */
  async until(what, find) {
    for (const deadline = Date.now() + PATIENCE; ; await sleep(25)) {
      const report = await this.report();
      const found = find(report);
      if (found) return /** @type {Exclude<T, false | null | undefined>} */ (found);
      if (Date.now() > deadline || this.troubles.length > 0) {
        const labels = report.widgets.map(({ label }) => label).filter(Boolean);
        throw new Error(`never saw ${what} among ${JSON.stringify(labels)}\n${this.troubles.join("\n")}`);
      }
    }
  }

  /**
   * The widget with that label or, failing that, one whose label holds it.
   * @param {string} text
   */
  widget(text) {
    return this.until(
      text,
      ({ widgets }) => widgets.find(({ label }) => label === text) ?? widgets.find(({ label }) => label.includes(text)),
    );
  }

  /** @param {number} cost */
  solvedAt(cost) {
    return this.until(`a plan that costs ${cost}`, ({ outcome }) => outcome?.cost === cost && outcome);
  }

  /**
   * Sends so many `inputs`, and waits until the page has heard them all and drawn what came of them.
   * @param {() => Promise<unknown>} send
   */
  async act(send, inputs = 1) {
    const due = (await this.report()).inputs + inputs;
    await send();
    await this.until("the input", (report) => report.inputs >= due && report.is_settled);
  }

  /** @param {string} key */
  key(key) {
    return this.act(() => this.page.keyboard.press(key));
  }

  /** @param {Point} point */
  async pointAt(point) {
    const [x, y] = point.map(Math.round);
    // By way of a neighbouring pixel, so that the pointer moves even if it is there already.
    for (const to of [x + 1, x]) {
      await this.page.mouse.move(to, y);
      await this.until("the pointer", (now) => now.is_settled && String(now.pointer?.map(Math.round)) === `${to},${y}`);
    }
  }

  /** @param {string} label */
  async click(label) {
    // A dialog or a menu takes some frames to find its place.
    for (let last = ""; ;) {
      const { rect } = await this.widget(label);
      if (String(rect) === last) break;
      last = String(rect);
      await this.pointAt([(rect[0] + rect[2]) / 2, (rect[1] + rect[3]) / 2]);
    }
    await this.act(() => Promise.all([this.page.mouse.down(), this.page.mouse.up()]), 2);
  }

  /**
   * Where a point of the map is on the page.
   * @param {Point} point
   * @returns {Promise<Point>}
   */
  async onMap([x, y]) {
    const { origin, scale } = (await this.report()).map;
    return [origin[0] + x * scale, origin[1] + y * scale];
  }

  /**
   * Between two points of the map.
   * @param {Point} from
   * @param {Point} to
   */
  async drag(from, to) {
    await this.pointAt(await this.onMap(from));
    await this.act(() => this.page.mouse.down());
    await this.pointAt(await this.onMap([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]));
    await this.pointAt(await this.onMap(to));
    await this.act(() => this.page.mouse.up());
  }

  /**
   * Puts fingers on the first places, moves them through the others, and lifts them.
   * @param {Point[][]} places
   */
  async touch(...places) {
    const session = await this.page.context().newCDPSession(this.page);
    for (const [nth, fingers] of [...places, []].entries()) {
      const type = nth === 0 ? "touchStart" : nth === places.length ? "touchEnd" : "touchMove";
      const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
      await this.act(() => session.send("Input.dispatchTouchEvent", { type, touchPoints }));
      if (nth === 0) await sleep(HESITATION);
    }
  }

  /** @param {() => Promise<unknown>} cause */
  async download(cause) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), cause()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  /** @param {Record<string, string | Uint8Array>} files By name. */
  async drop(files) {
    const encoded = Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]);
    await this.page.evaluate((encoded) => {
      const dataTransfer = new DataTransfer();
      for (const [name, word] of encoded) {
        dataTransfer.items.add(new File([Uint8Array.from(atob(word), (byte) => byte.charCodeAt(0))], name));
      }
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }, encoded);
  }

  close() {
    return this.page.context().close();
  }
}

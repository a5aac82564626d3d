import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";

import { Tab, desktop, startBrowser } from "./browser.js";

/** An edge costs 1, and has one seat. */
const SCENE = `(
    network: Grid(width: 6, height: 4),
    resources: [(name: "Seats", supply: 1, satisfying: 1)],
    delta: 1,
    agents: [(from: (0, 1), to: (5, 1))],
)`;

const data = (name) => readFileSync(new URL(`../data/${name}`, import.meta.url));
const leastCost = (link) => JSON.parse(desktop("solve", link, "--json")).cost;
const folder = mkdtempSync(join(tmpdir(), "scmstar-"));
let browser;

before(async () => (browser = await startBrowser()));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

function inTab(name, steps, options) {
  test(name, async () => {
    const tab = await browser.newTab(options);
    try {
      await steps(tab);
      assert.deepEqual(tab.troubles, []);
    } finally {
      await tab.close();
    }
  });
}

async function openOwnScene(tab) {
  await tab.open("#scene=one-agent&step=0");
  await tab.drop({ "mine.ron": SCENE });
  await tab.solvedAt(5);
  await tab.key("2");
}

async function share(tab) {
  await tab.click("Menu");
  await tab.click("Share this moment…");
  await tab.click("Done");
  return tab.page.evaluate(() => navigator.clipboard.readText());
}

inTab("a link opens its moment, which is stepped and shared again", async (tab) => {
  await tab.open("#scene=figure-3&step=7&workspace=debug&agent=1");
  await tab.solvedAt(11);
  assert.deepEqual(await tab.report().then(({ workspace, step }) => [workspace, step]), ["Debug", 7]);
  await tab.key("ArrowRight");
  assert.equal(await share(tab), `${tab.address}#scene=figure-3&workspace=debug&step=8&agent=1`);

  await tab.open("#lesson=2&card=2");
  await tab.until("the lesson", ({ widgets }) => widgets.some(({ label }) => /Classic M/.test(label)));
  await tab.open("#v=1&data=eNrLSM3JyQcABiw");
  await tab.widget("damaged or cut off");
});

inTab("a dragged agent gets a new plan, which is shared, downloaded and reopened", async (tab) => {
  await openOwnScene(tab);
  await tab.drag([5, 1], [3, 1]);
  await tab.widget("Cost 3");
  assert.equal(leastCost(await share(tab)), 3);
  const { name, bytes } = await tab.download(() => tab.key("Control+s"));
  assert.equal(name, "mine.ron");

  await tab.open("#scene=figure-3&step=0");
  await tab.solvedAt(11);
  const [chooser] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.key("Control+o")]);
  await chooser.setFiles({ name, buffer: bytes, mimeType: "text/plain" });
  await tab.solvedAt(3);
});

inTab("a reload comes back to unsaved work and settings, which a second tab leaves alone", async (tab) => {
  await openOwnScene(tab);
  await tab.drag([5, 1], [2, 1]);
  await tab.solvedAt(2);
  for (const label of ["Menu", "View", "Dark theme"]) await tab.click(label);

  const second = new Tab(await tab.page.context().newPage(), tab.address);
  await second.open("#scene=figure-3&step=0");
  await second.solvedAt(11);
  assert.ok(!(await second.report()).widgets.some(({ label }) => label === "Restore"));
  await second.page.close();

  await tab.page.reload();
  await tab.click("Restore");
  await tab.solvedAt(2);
  await tab.key("Control+Equal");
  assert.match(
    await tab.page.evaluate(() => localStorage.getItem("scmstar/settings.ron")),
    /dark: true,\s+ui_scale: 1.125/,
  );
});

inTab("the page answers during an endless search, which Stop or an edit ends", async (tab) => {
  await tab.open("#scene=rush-hour&solver=sc-astar&step=0");
  await tab.until("a step of the running search", ({ step }) => step > 0 || void tab.page.keyboard.press("ArrowRight"));
  assert.equal((await tab.report()).outcome, null);
  await tab.click("Stop");
  await tab.until("the end", ({ outcome }) => outcome?.status === "limit");

  await tab.open("#scene=rush-hour&solver=sc-astar&step=1");
  await tab.until("a second search", ({ outcome }) => outcome === null);
  await tab.click("Solve with fast");
  await tab.solvedAt(leastCost("#scene=rush-hour&solver=fast"));
  await tab.until("the searching worker gone", () => tab.page.workers().length <= 2);
});

inTab("each solver's search equals the desktop's, event for event", async (tab) => {
  const names = ["sc-mstar", "exact", "fast", "sc-astar", "sc-cbs", "sc-rmstar", "sc-odrmstar", "sc-epermstar"];
  const solvers = names.map((solver) => `figure-3&solver=${solver}`);
  for (const [nth, scene] of [...solvers, "rush-hour", "rush-hour-100", "bug-no-reopen&bug=no-reopen"].entries()) {
    // Each link has another step than the one before, which tells when it has opened.
    const [link, file] = [`#scene=${scene}&step=${nth % 2}`, join(folder, "search.trace.json")];
    await tab.open(link);
    await tab.until("the search", ({ step, outcome }) => step === nth % 2 && outcome);
    await tab.key("Control+e");
    const { bytes } = await tab.download(() => tab.click("Posthoc trace…"));
    try {
      desktop("export", link, "--out", file);
    } catch (error) {
      assert.ok(scene.includes("bug") && error.status === 1, error);
    }
    assert.ok(bytes.equals(readFileSync(file)), scene);
  }
});

inTab("other programs' files are dropped, and pictures come as downloads", async (tab) => {
  await tab.open("#scene=one-agent&step=end");
  await tab.key("Control+e");
  await tab.click("The plan, animated");
  const gif = await tab.download(() => tab.click("Save the picture…"));
  assert.deepEqual([gif.name, gif.bytes.toString("ascii", 0, 6)], ["one-agent.gif", "GIF89a"]);

  await tab.drop({ "tee.yaml": data("tee/instance.yaml"), "paths.txt": data("tee/paths.txt") });
  await tab.widget("The plan is valid");
  await tab.drop({ "notes.txt": "Dear class," });
  await tab.widget("notes.txt");
  await tab.click("OK");

  await tab.open("#scene=figure-3&step=0");
  await tab.solvedAt(11);
  const lines = desktop("trace", "figure-3").split("\n");
  const faulty = ["Searching 3 agents...", ...lines.filter((line) => !line.includes('"backprop"'))];
  await tab.drop({ "mine.jsonl": faulty.join("\n") });
  await tab.widget("Go to the fault");
});

inTab("a map with its scenario asks how many trips, and what is wrong is said without flags", async (tab) => {
  const [map, scenario] = [data("yard.map"), data("yard-1.scen")];
  const hasNoFlagOrFolder = async () => {
    const labels = (await tab.report()).widgets.map(({ label }) => label);
    assert.doesNotMatch(labels.join("\n"), /--[a-z]|folder/);
  };
  await tab.open("#scene=one-agent&step=0");
  await tab.drop({ "yard-1.scen": scenario });
  await tab.widget('"yard.map"');
  await hasNoFlagOrFolder();
  await tab.click("OK");

  await tab.drop({ "yard (1).map": map, "trips.scen": "version 1\n0 yard.map 5 3 0 0 4" });
  await tab.widget("trips.scen (cannot be read)");
  await hasNoFlagOrFolder();
  await tab.click("Cancel");

  await tab.drop({ "yard-1.scen": scenario });
  await tab.widget("yard-1.scen (3 trips)");
  await tab.click("Cancel");

  const [chooser] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.key("Control+o")]);
  const file = (name, buffer) => ({ name, buffer, mimeType: "text/plain" });
  await chooser.setFiles([file("yard (1).map", map), file("yard-1.scen", scenario)]);
  await tab.widget("yard-1.scen (3 trips)");
  await tab.click("Open");
  await tab.solvedAt(leastCost(fileURLToPath(new URL("../data/yard-1.scen", import.meta.url))));
});

inTab(
  "work outlives a download that the browser refuses",
  async (tab) => {
    await openOwnScene(tab);
    await tab.drag([5, 1], [2, 1]);
    await tab.key("Control+s");
    await tab.widget("mine.ron is on its way");
    await tab.open("#scene=figure-3&step=0");
    await tab.solvedAt(11);
    await tab.page.reload();
    for (const label of ["Decide later", "Menu", "Recover unsaved work…", "Restore"]) await tab.click(label);
    await tab.solvedAt(2);
  },
  { acceptDownloads: false },
);

inTab("a reload keeps a lesson's card, and what was changed on it once the lesson is left", async (tab) => {
  await tab.open("#lesson=2&card=7");
  await tab.click("Next");
  await tab.widget("· 8 of");
  await tab.page.reload();
  await tab.widget("· 8 of");
  await tab.click("Do it for me");
  await tab.click("Leave");
  await tab.until("the kept copy", ({ widgets }) => widgets.some(({ label }) => label.includes("unsaved edits")));
  await tab.page.waitForFunction(() => Object.keys(localStorage).some((key) => key.includes("recovery")));
  await tab.page.reload();
  await tab.click("Restore");
  await tab.widget("unsaved edits");
});

inTab("a zipped feed is read, and its city is shown before and after planning", async (tab) => {
  const [feed, zip] = [fileURLToPath(new URL("../data/harbour", import.meta.url)), join(folder, "harbour.zip")];
  execFileSync("python3", ["-m", "zipfile", "--create", zip, feed]);
  await tab.open("#scene=one-agent&step=0");
  await tab.drop({ "harbour.zip": readFileSync(zip) });
  await tab.widget("Read 3 routes");
  await tab.solvedAt(leastCost(zip));
  assert.equal((await tab.report()).workspace, "City");
});

inTab("Compare fills its table, and an experiment is downloaded", async (tab) => {
  await tab.open("#scene=figure-3&workspace=compare&step=end");
  await tab.click("All 8 solvers");
  await tab.until(
    "the least cost, from six solvers",
    ({ widgets }) => widgets.filter(({ label }) => label === "10.5, proven least").length === 6,
  );
  for (const label of ["The paper’s experiments", "Path cost", "Run"]) await tab.click(label);
  await tab.widget("trial 0");
  await tab.click("Stop");
  const zip = await tab.download(() => tab.click("Save CSV and charts…"));
  assert.equal(zip.name, "path-cost.zip");
  assert.ok(zip.bytes.includes("path-cost,4,0.05,1.0,0,"));
});

inTab(
  "fingers drag an agent, pan and pinch",
  async (tab) => {
    await openOwnScene(tab);
    const finger = async (...points) => Promise.all(points.map(async (point) => [await tab.onMap(point)]));
    await tab.touch(...(await finger([5, 1], [4.5, 1], [4, 1])));
    await tab.solvedAt(4);

    const before = (await tab.report()).map;
    await tab.touch(...(await finger([2, 2.5], [2.5, 2.5], [3, 2.5])));
    const panned = (await tab.report()).map;
    assert.ok(panned.origin[0] > before.origin[0] + 0.4 * before.scale && panned.scale === before.scale);

    const [x, y] = await tab.onMap([2, 2]);
    await tab.touch(
      ...[40, 60, 80].map((reach) => [
        [x - reach, y],
        [x + reach, y],
      ]),
    );
    assert.ok(Math.abs((await tab.report()).map.scale / before.scale - 2) < 0.05);
  },
  { hasTouch: true },
);

inTab("an embedded page shows Watch alone, and keeps nothing", async (tab) => {
  await tab.open("#scene=figure-3&step=3&embed");
  await tab.solvedAt(11);
  await tab.key("2");
  const { workspace, widgets } = await tab.report();
  const labels = widgets.map(({ label }) => label);
  assert.deepEqual([workspace, labels.includes("Play"), labels.includes("Menu")], ["Watch", true, false]);
  assert.equal(await tab.page.evaluate(() => localStorage.length), 0);
});

inTab("a worker that dies becomes a message", async (tab) => {
  const dying =
    "onmessage = ({ data }) => { if (data instanceof Uint8Array) throw new RangeError('no memory left'); };";
  await tab.page
    .context()
    .route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body: dying }));
  tab.page.removeAllListeners("pageerror");
  await tab.open("#scene=figure-3");
  await tab.widget("no memory left");
});

inTab("without WebGL2 the page says so, and loads no program", async (tab) => {
  await tab.page.addInitScript("HTMLCanvasElement.prototype.getContext = () => null");
  tab.page.on("request", (request) => request.url().includes("wasm") && tab.troubles.push(request.url()));
  await tab.page.goto(tab.address);
  await tab.page.getByText("draws with WebGL2, which this browser lacks").waitFor();
});

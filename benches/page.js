// The page's size, the time to its first frame, and its worker's speed beside the desktop's.
// Run scripts/test-web first, and then: node benches/page.js

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { SITE, desktop, startBrowser } from "../tests/web/browser.js";

const ROUNDS = 5;
const SCENES = ["tests/cases/transit/wifi-200-T0.35-d6-a.ron", "tests/cases/tight/ring.ron"];

/** @param {number[]} values */
const median = (values) => values.toSorted((first, second) => first - second)[values.length >> 1];

/**
 * @param {(round: number) => Promise<number> | number} measure
 * @returns {Promise<number[]>}
 */
async function rounds(measure) {
  const values = [];
  for (let round = 0; round < ROUNDS; round++) values.push(await measure(round));
  return values;
}

const sizes = readdirSync(SITE).map((name) => {
  const bytes = readFileSync(join(SITE, name));
  return name.endsWith(".gzip") ? bytes.length : gzipSync(bytes).length;
});
console.log(`Size, gzipped: ${(sizes.reduce((sum, size) => sum + size) / 1e6).toFixed(2)} MB`);

const browser = await startBrowser();
const starts = await rounds(async () => {
  const tab = await browser.newTab();
  await tab.open("#scene=one-bus&step=0");
  const milliseconds = await tab.page.evaluate(() => performance.now());
  await tab.close();
  return milliseconds / 1000;
});
console.log(`First frame, from loopback with nothing cached: ${median(starts).toFixed(1)} s`);

const tab = await browser.newTab();
await tab.open("#scene=one-agent&workspace=edit");
for (const file of SCENES) {
  const onDesktop = await rounds(() => JSON.parse(desktop("solve", file, "--solver", "fast", "--json")).stats.seconds);
  const withFast = join(SITE, "..", "page-bench.ron");
  desktop("export", file, "--solver", "fast", "--out", withFast);
  const inWorker = await rounds(async (round) => {
    const [name, last] = [`${round}.ron`, (await tab.report()).outcome?.seconds];
    await tab.drop({ [name]: readFileSync(withFast) });
    await tab.widget(name);
    return (await tab.until("the plan", ({ outcome }) => outcome?.seconds !== last && outcome)).seconds;
  });
  const [near, far] = [median(onDesktop), median(inWorker)];
  const first = `${inWorker[0].toFixed(3)} s at first`;
  console.log(
    `${file}: ${near.toFixed(3)} s on the desktop, ${far.toFixed(3)} s in the worker (${(far / near).toFixed(1)} ×; ${first})`,
  );
}

await tab.open("#scene=rush-hour&solver=sc-astar&step=0");
const longestStall = await tab.page.evaluate(async () => {
  let longest = 0;
  for (const end = performance.now() + 10_000; performance.now() < end;) {
    const asked = performance.now();
    await new Promise((resume) => setTimeout(resume));
    longest = Math.max(longest, performance.now() - asked);
  }
  return longest;
});
console.log(`Longest stall of the page in 10 s of sc-astar on rush-hour: ${longestStall.toFixed(0)} ms`);
await browser.close();

// The built add-in in Chromium, through the real office.js and the tests' stand-in for Excel.
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { startHost } from "../../test/e2e/host/index.js";
import { filesBeforeFirstCell } from "../../test/e2e/host/start-up.js";
import { significant } from "../support.mjs";

const SIZES = [11_000, 110_000];
/** Pauses and peaks depend on when the browser collects garbage, so one run says little. */
const RUNS = 7;
/** A new window costs the browser half a second of work, which on two cores would be taken for the page's. */
const SECONDS_FOR_THE_WINDOW_TO_OPEN = 2;
const SECONDS_UNTIL_WORKERS_RETIRE = 32;

/** Runs in the page. Each thousand calls is a message: 10 BVN cells to each MVNDIST cell, all different. */
async function recalculate(cells) {
  const { excel } = window;
  let longestTask = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longestTask = Math.max(longestTask, duration);
  }).observe({ type: "longtask" });
  const loadings = [0.9, 0.7, -0.4, 0.5, 0.3];
  const correlation = loadings.map((a, i) => loadings.map((b, j) => (i === j ? 1 : a * b + 0.05 * Math.cos(i * j))));
  const callAt = (index) =>
    index % 11 === 0
      ? { name: "MVNDIST", args: ["none", [[1, 0.5, 1.5, 2, index / cells]], correlation] }
      : { name: "BVN", args: [index / cells, 1, Math.sin(index)] };

  let numbers = 0;
  const count = (rows) => (numbers += Number(rows[0]?.[0] > 0));
  const start = performance.now();
  for (let first = 0; first < cells; first += 1000) {
    for (const { result } of excel.start(Array.from({ length: 1000 }, (_, i) => callAt(first + i)))) result.then(count);
    await new Promise((resolve) => setTimeout(resolve));
  }
  while (excel.busy() > 0) await new Promise((resolve) => setTimeout(resolve, 10));
  return { numbers, seconds: (performance.now() - start) / 1000, longestTask };
}

/** Gives a function for the private megabytes of the process that holds the page and its workers. Linux only. */
async function memoryGauge({ browser }) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const files = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => `/proc/${id}/status`);
  const megabytes = (file) => /RssAnon:\s*(\d+)/.exec(readFileSync(file, "utf8"))?.[1] / 1024 || 0;
  return () => Math.round(Math.max(0, ...files.filter(existsSync).map(megabytes))) || NaN;
}

async function onceIdle(page, memory) {
  await sleep(1000 * SECONDS_UNTIL_WORKERS_RETIRE);
  await page.requestGC();
  await sleep(1000);
  return memory();
}

async function loadOnce(host, cells, waitsUntilIdle) {
  const page = await host.openExcel({ hidden: true });
  await sleep(1000 * SECONDS_FOR_THE_WINDOW_TO_OPEN);
  const memory = await memoryGauge(host);
  const before = memory();
  let peak = before;
  const watch = setInterval(() => (peak = Math.max(peak, memory())), 50);
  const run = await page.evaluate(recalculate, cells).finally(() => clearInterval(watch));
  const after = waitsUntilIdle ? await onceIdle(page, memory) : "";
  await host.closePages();
  return { ...run, before, peak, after };
}

async function load(host) {
  const rows = [];
  for (const cells of SIZES) {
    const runs = [];
    while (runs.length < RUNS) runs.push(await loadOnce(host, cells, runs.length === 0));
    const rising = (key) => runs.map((run) => run[key]).sort((a, b) => a - b);
    const medianAndWorst = (key, show) => `${show(rising(key)[RUNS >> 1])} (${show(rising(key).at(-1))})`;
    rows.push([
      ...[(cells * 10) / 11, cells / 11, rising("numbers")[0]].map((count) => significant(count, 6)),
      medianAndWorst("seconds", significant),
      medianAndWorst("longestTask", (milliseconds) => Math.round(milliseconds) || "under 50"),
      runs[0].before,
      medianAndWorst("peak", String),
      runs[0].after,
    ]);
  }
  return {
    title: "A large workbook",
    method: `One recalculation of cells that all differ, in Chromium ${host.browser.version()} through office.js 1.1.110 with 2 workers, not in Excel: the median of ${RUNS} runs, with the worst in brackets. Each starts once the browser has finished opening its window; while it is still busy with that, a task can take up to twice as long. Calls arrive 1,000 to a message; office.js sends results back at most twice a second. MVNDIST has five variables and its default tolerance. Memory is the private memory of the page's process, workers and office.js included; "after" is once idle workers have retired and garbage has been collected. Most of the peak is garbage that the browser has not yet collected, and about half of it is office.js's and the stand-in's.`,
    columns: [
      "BVN cells",
      "MVNDIST cells",
      "Answered",
      "Seconds",
      "Longest task (ms)",
      "MB before",
      "MB at peak",
      "MB after",
    ],
    rows,
  };
}

/** The least milliseconds that a cell takes, each time after office.js's pause between sends is over. */
async function cellTime(page, callFor) {
  const times = [];
  for (let run = 0; run < 3; run++) {
    await sleep(600);
    const timed = async (call) => {
      const start = performance.now();
      const answer = await window.excel.call(...call);
      if (answer.error) throw new Error(answer.message);
      return performance.now() - start;
    };
    times.push(await page.evaluate(timed, callFor(run)));
  }
  return Math.min(...times);
}

async function waiting(host) {
  const page = await host.openExcel({ hidden: true });
  const quickCells = async (rho) => [
    Math.round(await cellTime(page, (run) => ["BVN", run, 0, rho])),
    Math.round(await cellTime(page, (run) => ["MVNDIST", "none", [[run, 1, 1, 1, 1]], rho, null, "method=sov"])),
  ];
  const idle = await quickCells(0.4);
  await page.evaluate(() => {
    const options = "dim=2; generator=random; abstol=1e-12; maxevals=1e12";
    window.excel.start(
      Array.from({ length: 20 }, (_, i) => ({ name: "QMCINT", args: ["x1>x2", 0, i + 1, null, options] })),
    );
  });
  const busy = await quickCells(0.5);
  await host.closePages();
  return {
    title: "A quick cell among slow ones",
    method: "Milliseconds from Excel's call to its answer, with 2 workers. office.js holds every result for 50 ms.",
    columns: ["Other work", "BVN", "MVNDIST, 5 variables"],
    rows: [
      ["none", ...idle],
      ["20 endless integrals", ...busy],
    ],
  };
}

async function sharing(host) {
  const options = (run) => `method=sov; abstol=1e-12; maxevals=1.2e6; output=full; seed=${run}`;
  const times = [];
  for (const workers of [1, 2]) {
    const page = await host.openExcel({ hidden: true, workers });
    times.push(await cellTime(page, (run) => ["MVNDIST", "none", [new Array(30).fill(1)], 0.5, null, options(run)]));
    await host.closePages();
  }
  return {
    title: "One large problem on several workers",
    method: `A 30-variable MVNDIST with a fixed number of points, from Excel's call to its answer, on ${availableParallelism()} cores.`,
    columns: ["Workers", "Seconds", "Gain"],
    rows: times.map((time, index) => [index + 1, significant(time / 1000), significant(times[0] / time)]),
  };
}

async function startUp(host) {
  const { files } = await filesBeforeFirstCell(host);
  await host.closePages();
  const bytes = Object.values(files).reduce((sum, size) => sum + size);
  return {
    title: "Start-up",
    method: "Everything fetched before the first cell answers with the task pane closed, office.js aside.",
    columns: ["Files", "kB gzipped", "Budget"],
    rows: [[Object.keys(files).length, Math.round(bytes / 1000), 300]],
  };
}

export default async function () {
  const host = await startHost();
  try {
    return [await load(host), await waiting(host), await sharing(host), await startUp(host)];
  } finally {
    await host.close();
  }
}

// The page of the suites that draw charts. They call these one after another.
import { readTable, loadGrid } from "../../src/index.ts";
import { nextFrame, timeFirstDraw, timeFrames } from "../../src/viewer/bench/timing.ts";
import { generate, panned, workloadOf, zoomed } from "../../src/viewer/bench/workloads.ts";
import { CONTENDERS } from "./contenders.js";
import { checksum, countGl, watchTasks } from "./probes.js";

const root = document.getElementById("root");
const MOVES = { pan: panned, zoom: zoomed };
let contender, workload, show, counts, longestTask;

/** The mobility file as whole series, which every contender can take. */
async function mobility(variant) {
  const { columns, rowCount } = await readTable(new Uint8Array(await (await fetch("/mobility.csv")).arrayBuffer()));
  const { entries } = await loadGrid("us_states");
  const named = (name) => columns.find((column) => column.name === name);
  const days = columns.filter(({ name }) => /^\d{4}-/.test(name));
  const x = Float64Array.from(days, ({ name }) => Date.parse(name));
  const series = Array.from({ length: rowCount }, (_, row) => {
    const state = named("admin1").get(row);
    const region = state === "Washington, D.C." ? "DC" : entries.find(({ name }) => name === state)?.code;
    return { region, name: `${row}`, group: "group 0", x, y: Float64Array.from(days, (day) => day.get(row) ?? NaN) };
  });
  return workloadOf(
    series.filter(({ region }) => region),
    entries,
    [0, 200],
    variant,
  );
}

function add(tag, properties) {
  return new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement(tag), { ...properties, onload, onerror })),
  );
}

/** Makes the data, and gives the bytes of its columns. */
export async function makeData(name, variant = {}) {
  workload = name === "mobility" ? await mobility(variant) : await generate(name, variant);
  return [...new Set(workload.series.flatMap(({ x, y }) => [x, y]))].reduce(
    (sum, { byteLength }) => sum + byteLength,
    0,
  );
}

/** Gives how long the library took to load, and then to draw the data that is in memory. */
export async function firstDraw(name) {
  contender = CONTENDERS[name];
  contender.convert?.(workload);
  counts = countGl();
  const start = performance.now();
  for (const path of contender.scripts ?? []) await add("script", { src: `/modules/${path}` });
  if (contender.style) await add("link", { rel: "stylesheet", href: `/modules/${contender.style}` });
  if (contender.module) await import(/* @vite-ignore */ contender.module);
  const load = performance.now() - start;
  await nextFrame();
  longestTask = watchTasks();
  const [first, mounted] = await timeFirstDraw(() => contender.mount(root, workload));
  show = mounted;
  return { load, first };
}

/** Opens a file with no settings. The time is from the element's creation, so it holds the download from this machine. */
export async function openFile(src) {
  counts = countGl();
  await import(/* @vite-ignore */ CONTENDERS["geofacet-gl"].module);
  await nextFrame();
  longestTask = watchTasks();
  const [first, { facets }] = await timeFirstDraw(async () => {
    const element = root.appendChild(Object.assign(document.createElement("geo-facet"), { src }));
    element.style.cssText = "display:block;width:100%;height:100%";
    await element.settled();
    return element.describe();
  });
  return { first, longest: longestTask(), points: facets.reduce((sum, { points }) => sum + points, 0) };
}

/** Frame times. The same steps are then shown again, untimed, and each must differ from the one before. */
export async function frames(move, count, limitMs) {
  const times = await timeFrames((step) => show(MOVES[move](workload, step)), count, limitMs);
  const longest = longestTask();
  const start = performance.now();
  for (let step = 0, last; step < times.length + 1 && (step < 2 || performance.now() - start < limitMs); step++) {
    await show(MOVES[move](workload, step));
    if (last === (last = checksum(root)))
      throw new Error(`Step ${step} of the ${move} drew the same picture as the one before.`);
  }
  // The task of the last checksum is the benchmark's own.
  await new Promise((resolve) => setTimeout(resolve));
  longestTask = watchTasks();
  return { times, longest };
}

/** Shows the steps of a move, untimed. */
export async function run(move, steps) {
  for (let step = 1; step <= steps; step++) await show(MOVES[move](workload, step));
}

/** What GL is asked to do in each of some pan frames, on average. */
export async function perPan(steps) {
  await show(panned(workload, 0));
  const before = { ...counts };
  await run("pan", steps);
  return Object.fromEntries(["draws", "vertices", "bytes"].map((key) => [key, (counts[key] - before[key]) / steps]));
}

export async function reload() {
  root.firstChild.data = workload.series = workload.series.map((one) => ({ ...one, y: one.y.slice() }));
  await root.firstChild.settled();
}

export const longestTaskSoFar = () => longestTask();

export const glCounts = () => ({ ...counts });

/** The facet nearest the middle, in the page's pixels. An empty canvas has one of a usual size. */
export function middleFacet() {
  const away = ({ x, y }) => Math.hypot(x - root.clientWidth / 2, y - root.clientHeight / 2);
  const facets = root.firstChild.describe?.().facets ?? [{ rect: { x: 740, y: 450, width: 120, height: 100 } }];
  return facets.map(({ rect }) => rect).sort((a, b) => away(a) - away(b))[0];
}

let recording;

/** Starts to note the times between frames, and each change of the view. The empty canvas is cleared at each input. */
export async function record() {
  await show(panned(workload, 4));
  const { signal } = (recording = Object.assign(new AbortController(), { frames: [], changes: [] }));
  const { frames, changes } = recording;
  const element = root.querySelector("geo-facet");
  let clearing;
  const onInput = (event) => {
    if (event.type === "pointermove" && event.buttons === 0) return;
    event.preventDefault();
    changes.push(performance.now());
    clearing ??= show().then(() => (clearing = undefined));
  };
  if (element) root.addEventListener("view-change", () => changes.push(performance.now()), { signal });
  else {
    root.style.touchAction = "none";
    for (const type of ["pointermove", "wheel"]) root.addEventListener(type, onInput, { signal, passive: false });
  }
  void (async () => {
    while (!signal.aborted) {
      await nextFrame();
      frames.push(performance.now());
    }
  })();
}

/**
 * The frames from the first change of the view to the last. `sharp` is the time from the last change until its
 * full-quality frame has been drawn, with the pointer still down.
 */
export async function stopRecording() {
  const { frames, changes } = recording;
  for (let count; count !== changes.length;) {
    count = changes.length;
    await (root.firstChild.settled?.() ?? nextFrame());
  }
  const sharp = performance.now() - changes.at(-1);
  await nextFrame();
  recording.abort();
  if (changes.length < 10) throw new Error(`The gesture changed the view only ${changes.length} times.`);
  const times = frames.flatMap((at, i) =>
    frames[i - 1] > changes[0] && frames[i - 2] < changes.at(-1) ? [at - frames[i - 1]] : [],
  );
  return { times, sharp };
}

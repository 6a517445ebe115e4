// Real drags, wheels, pinches and hovers, sent through the browser, on the element and on an empty canvas.
import { setTimeout as sleep } from "node:timers/promises";
import { quantile, startTable } from "../measure.mjs";
import { measure, OURS, taskTime, withServer, workloads } from "../pages/charts.mjs";
import { scriptTime } from "../pages/driver.mjs";

/** A gesture is this many events, at the pace of a hand's. They do not wait for the page. */
const EVENTS = 120;
const EVENT_MS = 16;

const HOVERS = 40;

/** For a facet's rectangle, each gesture's first event, the event of each step, and its last. */
function gesturesOn({ x, y, width, height }) {
  // A facet may be a few pixels wide, but a hand's movements are not.
  const [across, down] = [Math.max(width, 100), Math.max(height, 100)];
  const at = (step) => ({
    x: Math.round(x + width / 2 + 0.3 * across * Math.sin(step / 6)),
    y: Math.round(y + height / 2 + 0.1 * down * Math.sin(step / 4)),
  });
  const mouse = (type, more) => ["Input.dispatchMouseEvent", { type, ...at(0), ...more }];
  const left = { button: "left", buttons: 1, clickCount: 1 };
  const touch = (type, apart) => {
    const touchPoints = (apart ? [-apart, apart] : []).map((aside) => ({ ...at(0), x: at(0).x + across * aside }));
    return ["Input.dispatchTouchEvent", { type, touchPoints }];
  };
  return [
    [
      mouse("mousePressed", left),
      (step) => mouse("mouseMoved", { ...left, ...at(step) }),
      mouse("mouseReleased", left),
    ],
    [
      mouse("mouseMoved"),
      (step) => mouse("mouseWheel", { deltaX: 0, deltaY: step % 40 < 20 ? -15 : 15 }),
      mouse("mouseMoved"),
    ],
    [touch("touchStart", 0.2), (step) => touch("touchMove", 0.3 - 0.1 * Math.cos(step / 6)), touch("touchEnd")],
  ];
}

async function makeGestures(page, result) {
  const session = await page.context().newCDPSession(page);
  result.gestures = [];
  for (const [start, move, end] of gesturesOn(await page.call("middleFacet"))) {
    await session.send(...start);
    await page.call("record");
    const sent = [];
    for (let step = 1; step <= EVENTS; step++) {
      await sleep(EVENT_MS);
      sent.push(session.send(...move(step)));
    }
    await Promise.all(sent);
    const { times, sharp } = await page.call("stopRecording");
    result.gestures.push({ slow: quantile(times, 0.95), sharp });
    await session.send(...end);
  }
}

async function hoverAndRest(page, result) {
  const { x, y, width, height } = await page.call("middleFacet");
  const hover = async () => {
    for (let step = 0; step < HOVERS; step++) {
      await page.mouse.move(
        x + width * (0.5 + 0.4 * Math.sin(step / 4)),
        y + height * (0.5 + 0.2 * Math.cos(step / 4)),
      );
    }
  };
  const { draws } = await page.call("glCounts");
  await hover();
  const hits = await page.evaluateHandle(() => {
    const hits = [];
    document.addEventListener("facet-hover", ({ detail }) => detail && hits.push(detail));
    return hits;
  });
  result.hover = (await scriptTime(page, hover)) / HOVERS;
  if ((await hits.jsonValue()).length < HOVERS / 4) throw new Error("The pointer met too few values.");
  await sleep(300);
  result.draws = (await page.call("glCounts")).draws - draws;
}

await withServer(async (server) => {
  console.log("The 95th percentile frame in milliseconds, and over an empty canvas's under the same input.\n");
  const printRow = startTable([
    "Workload",
    "Drag",
    "Wheel",
    "Pinch",
    "Sharp after each, ms",
    "Hover script, ms",
    "Draws in hover and at rest",
    "Longest task, ms",
  ]);
  const { gestures: empty } = await measure(server, "empty", "small", { then: makeGestures });
  printRow(["empty canvas", ...empty.map(({ slow }) => slow.toFixed(1)), "", "", "", ""]);
  const then = async (page, result) => {
    await hoverAndRest(page, result);
    await makeGestures(page, result);
    result.longest = await page.call("longestTaskSoFar");
  };
  for (const workload of workloads("scatter", "scale")) {
    const { gestures, hover, draws, longest } = await measure(server, OURS, workload, { opens: 2, then });
    const frames = gestures.map(({ slow }, i) => `${slow.toFixed(1)}, ${(slow / empty[i].slow).toFixed(2)}×`);
    printRow([
      workload,
      ...frames,
      gestures.map(({ sharp }) => Math.round(sharp)).join(", "),
      hover.toFixed(1),
      draws,
      taskTime(longest),
    ]);
  }
  printRow();
});

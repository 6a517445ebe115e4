import "../../element/index.ts";
import { button, h, messageOf } from "../shared/dom.ts";
import { download } from "../shared/download.ts";
import { header } from "../shared/header.ts";
import { Results } from "./results.ts";
import { conditions, measure } from "./run.ts";

const STRATEGIES = { auto: "Automatic", mesh: "Mesh, on the GPU", spans: "Spans, on the CPU" };

const results = new Results();
const stage = h(
  "div",
  { class: "stage themed", inert: true },
  h("p", { class: "muted" }, "The workloads are drawn here."),
);
const status = h("p", { role: "status" });
const hardware = h("p", { class: "muted" });
const strategy = h(
  "select",
  {},
  Object.entries(STRATEGIES).map(([value, label]) => h("option", { value }, label)),
);
const start = button("Run", () => (running ? running.abort(new Error("Stopped.")) : run()), { class: "primary" });
const report = (): string => `${hardware.textContent}\n\n${navigator.userAgent}\n\n${results.toMarkdown()}`;
const save = button("Save results", () => download("geofacet-gl-speed.md", report(), "text/markdown"), {
  disabled: true,
});
let running: AbortController | undefined;

async function run(): Promise<void> {
  const { signal } = (running = new AbortController());
  const chosen = strategy.value;
  start.textContent = "Stop";
  results.clear();
  save.disabled = true;
  try {
    for (const name of results.chosen) {
      status.textContent = `Measuring ${name ?? "an empty canvas"}…`;
      results.show(name, await measure(stage, name, chosen, signal));
      if (!name) hardware.textContent = `${conditions(stage)}. Strategy: ${chosen}.`;
      save.disabled = false;
    }
    status.textContent = "Done.";
  } catch (error) {
    status.textContent = messageOf(error);
  }
  running = undefined;
  start.textContent = "Run";
}

document.addEventListener("visibilitychange", () =>
  running?.abort(new Error("Stopped, because a hidden page draws no frames.")),
);

document.body.prepend(
  header("bench"),
  h(
    "main",
    {},
    h(
      "div",
      { class: "side" },
      h("h1", {}, "Speed on this device"),
      h(
        "p",
        {},
        "Opens generated series, then pans and zooms them, every frame at full quality. No frame can be shorter than the screen's own: 16.7 ms at 60 Hz.",
      ),
      h("div", { class: "actions" }, start, h("label", {}, "Strategy", strategy)),
      status,
      results.element,
      hardware,
      save,
    ),
    stage,
  ),
);

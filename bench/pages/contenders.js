// Each contender draws a workload into `root`, and gives a function that shows an x domain in the next frame. The
// peers draw no axes and no titles, and are set up as their own documentation advises for speed.
/* global uPlot, echarts, Plot, Plotly */
import { mountElement, mountEmpty } from "../../src/viewer/bench/mounts.ts";
import { nextFrame } from "../../src/viewer/bench/timing.ts";

const PALETTE = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#882255",
  "#999933",
  "#332288",
  "#777777",
];
const colorOf = ({ group }) => `${PALETTE[Number(group.slice(6))]}80`;

/** Each cell's rectangle and series. */
function facetsOf(root, { cells, series }) {
  const [rows, cols] = ["row", "col"].map((key) => Math.max(...cells.map((cell) => cell[key])));
  const [across, down] = [root.clientWidth / cols, root.clientHeight / rows];
  const byRegion = Map.groupBy(series, ({ region }) => region);
  const gap = Math.ceil(Math.min(across, down) / 10);
  return cells.map(({ code, row, col }) => ({
    left: Math.round((col - 1) * across),
    top: Math.round((row - 1) * down),
    width: Math.floor(across - gap),
    height: Math.floor(down - gap),
    lines: byRegion.get(code) ?? [],
  }));
}

function boxFor(root, { left, top }) {
  const box = root.appendChild(document.createElement("div"));
  box.style.cssText = `position:absolute;left:${left}px;top:${top}px`;
  return box;
}

const inNextFrame = (draw) => async (domain) => {
  await nextFrame();
  await draw(domain);
};

export const CONTENDERS = {
  "geofacet-gl": {
    module: "/dist/geo-facet.js",
    mount: (root, workload) => mountElement(root, workload, workload.variant.strategy),
  },

  empty: { mount: mountEmpty },

  uPlot: {
    scripts: ["uplot/dist/uPlot.iife.min.js"],
    style: "uplot/dist/uPlot.min.css",
    // uPlot takes null, and not NaN, for a gap.
    convert: ({ series }) =>
      series.forEach((one) => one.y.includes(NaN) && (one.y = Array.from(one.y, (y) => (Number.isNaN(y) ? null : y)))),
    mount(root, workload) {
      const { irregular, freeY } = workload.variant;
      const charts = facetsOf(root, workload).map((facet) => {
        const style = (line) =>
          workload.mark === "point"
            ? { paths: () => null, points: { show: true, size: 1.5, width: 0, fill: colorOf(line) } }
            : { stroke: colorOf(line), width: 1, points: { show: false } };
        // Series with times of their own need its second mode, which has no shared x.
        const own = { facets: [{ scale: "x", sorted: 1 }, { scale: "y" }], paths: irregular && ownTimes() };
        const options = {
          width: facet.width,
          height: facet.height,
          mode: irregular ? 2 : 1,
          legend: { show: false },
          cursor: { show: false },
          axes: [{ show: false }, { show: false }],
          scales: { x: { time: false }, y: freeY ? {} : { auto: false, range: workload.y } },
          series: [{}, ...facet.lines.map((line) => ({ ...style(line), ...(irregular && own) }))],
        };
        const data = irregular
          ? [null, ...facet.lines.map(({ x, y }) => [x, y])]
          : [facet.lines[0]?.x ?? [], ...facet.lines.map(({ y }) => y)];
        return new uPlot(options, data, boxFor(root, facet));
      });
      return inNextFrame(([min, max]) =>
        charts.forEach((chart) => chart.batch(() => chart.setScale("x", { min, max }))),
      );
    },
  },

  ECharts: {
    scripts: ["echarts/dist/echarts.min.js"],
    convert: ({ series }) =>
      series.forEach(
        (one) =>
          (one.pairs = Float64Array.from({ length: 2 * one.x.length }, (_, i) => (i % 2 ? one.y : one.x)[i >> 1])),
      ),
    mount(root, workload) {
      const facets = facetsOf(root, workload);
      const axes = ([min, max]) => facets.map((_, gridIndex) => ({ type: "value", show: false, gridIndex, min, max }));
      const chart = echarts.init(root);
      const line = {
        type: "line",
        showSymbol: false,
        sampling: "minmax",
        silent: true,
        progressive: 0,
        dimensions: ["x", "y"],
      };
      chart.setOption({
        animation: false,
        grid: facets.map(({ left, top, width, height }) => ({ left, top, width, height, outerBoundsMode: "none" })),
        xAxis: axes(workload.x),
        yAxis: axes(workload.y),
        series: facets.flatMap(({ lines }, axis) =>
          lines.map((one) => ({
            ...line,
            xAxisIndex: axis,
            yAxisIndex: axis,
            data: one.pairs,
            lineStyle: { width: 1, color: colorOf(one) },
          })),
        ),
      });
      return inNextFrame((domain) => chart.setOption({ xAxis: axes(domain) }));
    },
  },

  Plot: {
    scripts: ["d3/dist/d3.min.js", "@observablehq/plot/dist/plot.umd.min.js"],
    mount(root, workload) {
      const facets = facetsOf(root, workload).map((facet) => ({ ...facet, box: boxFor(root, facet) }));
      // Plot has no view to change: its documentation says to render again and replace.
      const draw = (domain) => {
        for (const { box, width, height, lines } of facets) {
          const marks = lines.map((one) =>
            Plot.line(one.x, { x: one.x, y: one.y, stroke: colorOf(one), strokeWidth: 1 }),
          );
          box.replaceChildren(
            Plot.plot({ width, height, margin: 0, axis: null, x: { domain }, y: { domain: workload.y }, marks }),
          );
        }
      };
      draw(workload.x);
      return inNextFrame(draw);
    },
  },

  Plotly: {
    scripts: ["plotly.js-dist-min/plotly.min.js"],
    async mount(root, workload) {
      const facets = facetsOf(root, workload);
      const [width, height] = [root.clientWidth, root.clientHeight];
      const id = (facet) => (facet > 0 ? facet + 1 : "");
      const layout = { width, height, showlegend: false, hovermode: false, margin: { l: 0, r: 0, t: 0, b: 0 } };
      const traces = facets.flatMap((facet, i) => {
        layout[`xaxis${id(i)}`] = {
          visible: false,
          range: [...workload.x],
          anchor: `y${id(i)}`,
          domain: [facet.left / width, (facet.left + facet.width) / width],
        };
        layout[`yaxis${id(i)}`] = {
          visible: false,
          range: [...workload.y],
          anchor: `x${id(i)}`,
          domain: [1 - (facet.top + facet.height) / height, 1 - facet.top / height],
        };
        const axes = { xaxis: `x${id(i)}`, yaxis: `y${id(i)}` };
        return facet.lines.map((one) => ({
          type: "scattergl",
          mode: "lines",
          x: one.x,
          y: one.y,
          line: { width: 1, color: colorOf(one) },
          ...axes,
        }));
      });
      await Plotly.newPlot(root, traces, layout, { displayModeBar: false, plotGlPixelRatio: devicePixelRatio });
      return inNextFrame((range) =>
        Plotly.relayout(root, Object.fromEntries(facets.map((_, i) => [`xaxis${id(i)}.range`, [...range]]))),
      );
    },
  },
};

/** uPlot's own line builder, over the part of a series that is in view. */
function ownTimes() {
  const linear = uPlot.paths.linear();
  return (chart, index) => {
    const [x] = chart.data[index];
    const { min, max } = chart.scales.x;
    const seek = (value) => {
      let [low, high] = [0, x.length - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        [low, high] = x[middle] < value ? [middle + 1, high] : [low, middle];
      }
      return low;
    };
    return linear(chart, index, Math.max(0, seek(min) - 1), seek(max));
  };
}

import {
  BARE_EDGE,
  bareEnds,
  COAST,
  FALSE_CONTACT,
  FEW,
  HOLE,
  HOPELESS,
  INVERSION,
  offsetCosts,
  seaCost,
  SPECK,
  SQUASH,
  type Size,
} from "./costs.ts";
import { overlap } from "./land.ts";
import { countInversions, LineOrder } from "./order.ts";
import type { Plan } from "./plan.ts";
import { length } from "./shape.ts";

export const EMPTY = -1;
export const OUTSIDE = -2;
/** Cells outside the grid on every side, so that a look two cells away needs no bounds check. */
const MARGIN = 2;

/** Regions on a grid of one size. It prices a swap of two cells without making it. */
export class Board {
  readonly plan: Plan;
  readonly size: Size;
  readonly stride: number;
  /** The region in each cell, or `EMPTY`, or `OUTSIDE`. */
  readonly regionAt: Int32Array;
  readonly cellOf: Int32Array;
  private readonly rowAt: Int32Array;
  private readonly colAt: Int32Array;
  /** The share of each cell that is land. */
  readonly cover: Float64Array;
  /** How many of each cell's four sides are filled. */
  private readonly sides: Int8Array;
  /** A cell's place in `offsets`, such that `noOffset` plus the difference of two finds the way between them. */
  private readonly spotAt: Int32Array;
  private readonly spotOf: Int32Array;
  private readonly offsets: Float64Array;
  private readonly noOffset: number;
  /** The cost of leaving bare the top, bottom, left and right edge. */
  private readonly bare: Float64Array;
  private readonly sea: number;
  private readonly homeRow: Float64Array;
  private readonly homeCol: Float64Array;
  private readonly rowOrder: LineOrder;
  private readonly colOrder: LineOrder;
  private readonly inversion: number;
  /** From a cell to the four at its sides, and then to the four at its corners. */
  readonly steps: Int32Array;

  /** `cells` has each region's cell, counted row by row from 0. */
  constructor(plan: Plan, size: Size, cells: Int32Array) {
    const { rows, cols } = size;
    const stride = cols + 2 * MARGIN;
    const total = stride * (rows + 2 * MARGIN);
    const padded = (cell: number): number => (Math.floor(cell / cols) + MARGIN) * stride + (cell % cols) + MARGIN;
    this.plan = plan;
    this.size = size;
    this.stride = stride;
    this.steps = Int32Array.of(1, -1, stride, -stride, stride + 1, stride - 1, 1 - stride, -1 - stride);
    this.rowAt = Int32Array.from({ length: total }, (_, cell) => Math.floor(cell / stride) - MARGIN);
    this.colAt = Int32Array.from({ length: total }, (_, cell) => (cell % stride) - MARGIN);
    this.spotAt = this.rowAt.map((row, cell) => 3 * (row * 2 * cols + this.colAt[cell]));
    this.offsets = offsetCosts(size);
    this.noOffset = 3 * (rows * 2 * cols + cols);
    this.sea = seaCost(plan);

    this.regionAt = new Int32Array(total).fill(OUTSIDE);
    this.cover = new Float64Array(total);
    for (const [cell, share] of plan.land.cover(rows, cols).entries()) {
      this.regionAt[padded(cell)] = EMPTY;
      this.cover[padded(cell)] = share;
    }
    const { minX, minY, maxX, maxY } = plan.land.box;
    this.homeRow = Float64Array.from(plan.shapes, ({ y }) => (rows * (maxY - y)) / (maxY - minY) - 0.5);
    this.homeCol = Float64Array.from(plan.shapes, ({ x }) => (cols * (x - minX)) / (maxX - minX) - 0.5);
    const edges = [
      [this.rowAt, 0],
      [this.rowAt, rows - 1],
      [this.colAt, 0],
      [this.colAt, cols - 1],
    ] as const;
    this.bare = Float64Array.from(edges, ([lineAt, line]) =>
      plan.faithful && this.cover.some((share, cell) => lineAt[cell] === line && share > SPECK)
        ? BARE_EDGE * this.sea
        : 0,
    );
    this.sides = new Int8Array(total);
    this.rowOrder = new LineOrder(plan.down, rows);
    this.colOrder = new LineOrder(plan.across, cols);
    this.inversion = INVERSION / Math.max(plan.count, FEW);
    this.cellOf = cells.map(padded);
    this.spotOf = this.cellOf.map((cell) => this.spotAt[cell]);
    for (const [region, cell] of this.cellOf.entries()) {
      this.regionAt[cell] = region;
      this.rowOrder.add(region, this.rowAt[cell], 1);
      this.colOrder.add(region, this.colAt[cell], 1);
      this.addSides(cell, 1);
    }
  }

  /** The cell at a region's place on the map. */
  homeOf(region: number): number {
    return (Math.round(this.homeRow[region]) + MARGIN) * this.stride + Math.round(this.homeCol[region]) + MARGIN;
  }

  /** Each region's cell, counted row by row from 0. */
  cells(): Int32Array {
    return this.cellOf.map((cell) => this.rowAt[cell] * this.size.cols + this.colAt[cell]);
  }

  /**
   * The change in cost if the region in `from` changed places with whatever is in `to`. A swap that is far above
   * `limit` on its links alone, as most are, gives infinity.
   */
  swapChange(from: number, to: number, limit: number): number {
    const { regionAt, rowAt, colAt } = this;
    const region = regionAt[from];
    const other = regionAt[to];
    let change = this.linkChange(region, other, from, to);
    change +=
      other === EMPTY ? this.sea * (this.cover[from] - this.cover[to]) : this.linkChange(other, region, to, from);
    if (change > limit + (other === EMPTY ? 2 * HOPELESS : HOPELESS)) return Infinity;
    change +=
      this.inversion *
      (this.rowOrder.swapChange(region, other, rowAt[from], rowAt[to]) +
        this.colOrder.swapChange(region, other, colAt[from], colAt[to]));
    if (other === EMPTY) change += this.coastChange(from, to);
    if (this.plan.apart) {
      change += this.contacts(region, to, from) - this.contacts(region, from, to);
      if (other !== EMPTY) change += this.contacts(other, from, to) - this.contacts(other, to, from);
    }
    return change;
  }

  swap(from: number, to: number): void {
    const region = this.regionAt[from];
    const other = this.regionAt[to];
    this.move(region, from, to);
    if (other === EMPTY) {
      this.regionAt[from] = EMPTY;
      this.addSides(from, -1);
      this.addSides(to, 1);
    } else {
      this.move(other, to, from);
    }
  }

  /** Moves the regions from `start` on one step each, into the empty cell `end`, and gives the change in cost. */
  shift(start: number, end: number, step: number): number {
    let change = 0;
    for (let to = end; to !== start; to -= step) {
      change += this.swapChange(to - step, to, Infinity);
      this.swap(to - step, to);
    }
    return change;
  }

  /** The whole cost, of which `swapChange` gives the changes. */
  cost(): number {
    const { plan, cellOf, spotOf } = this;
    const inversions =
      countInversions(
        plan.down,
        cellOf.map((cell) => this.rowAt[cell]),
      ) +
      countInversions(
        plan.across,
        cellOf.map((cell) => this.colAt[cell]),
      );
    let cost = this.inversion * inversions + this.bareEdges(0, 0);
    for (const [region, cell] of cellOf.entries()) {
      for (let link = plan.linkStart[region]; link < plan.linkStart[region + 1]; link++) {
        cost += this.linkCost(link, spotOf[region]) / 2;
      }
      cost += this.straying(region, cell);
      cost +=
        this.sea * (1 - this.cover[cell]) + COAST * (4 - this.sides[cell]) + this.contacts(region, cell, cell) / 2;
    }
    for (const cell of this.regionAt.keys()) cost += this.hole(cell);
    return cost;
  }

  /** The cost for comparing grids of different sizes, in which land left bare counts as well as sea that is filled. */
  verdict(): number {
    const { cellOf, cover, plan } = this;
    const atSea = cellOf.reduce((total, cell) => total + 1 - cover[cell], 0);
    const { minX, minY, maxX, maxY } = plan.land.box;
    const stretch = (this.size.cols * (maxY - minY)) / (this.size.rows * (maxX - minX));
    const misfit = this.sea * (1 - overlap(cover, cellOf)) + SQUASH * (stretch + 1 / stretch - 2);
    return this.cost() - this.sea * atSea + plan.count * misfit;
  }

  private move(region: number, from: number, to: number): void {
    const { rowAt, colAt } = this;
    this.regionAt[to] = region;
    this.cellOf[region] = to;
    this.spotOf[region] = this.spotAt[to];
    if (rowAt[from] !== rowAt[to]) {
      this.rowOrder.add(region, rowAt[from], -1);
      this.rowOrder.add(region, rowAt[to], 1);
    }
    if (colAt[from] !== colAt[to]) {
      this.colOrder.add(region, colAt[from], -1);
      this.colOrder.add(region, colAt[to], 1);
    }
  }

  private addSides(cell: number, change: number): void {
    for (let side = 0; side < 4; side++) this.sides[cell + this.steps[side]] += change;
  }

  private linkChange(region: number, partner: number, from: number, to: number): number {
    const { linkStart, linkTo } = this.plan;
    const before = this.spotAt[from];
    const after = this.spotAt[to];
    let change = this.straying(region, to) - this.straying(region, from);
    for (let link = linkStart[region], end = linkStart[region + 1]; link < end; link++) {
      // The link between the two that swap turns round, and each of its ends counts half of that.
      if (linkTo[link] === partner)
        change += (this.linkCost(link, 2 * after - before) - this.linkCost(link, before)) / 2;
      else change += this.linkCost(link, after) - this.linkCost(link, before);
    }
    return change;
  }

  private straying(region: number, cell: number): number {
    const weight = this.plan.anchor[region];
    return weight === 0
      ? 0
      : weight * length(this.rowAt[cell] - this.homeRow[region], this.colAt[cell] - this.homeCol[region]);
  }

  private linkCost(link: number, spot: number): number {
    const { offsets, plan } = this;
    const at = this.noOffset + this.spotOf[plan.linkTo[link]] - spot;
    return (
      plan.linkWeight[link] *
      (offsets[at] - offsets[at + 1] * plan.linkEast[link] - offsets[at + 2] * plan.linkSouth[link])
    );
  }

  private bareEdges(from: number, to: number): number {
    const { rowAt, colAt, bare } = this;
    return (
      bareEnds(this.rowOrder.sizes, rowAt[from], rowAt[to], bare[0], bare[1]) +
      bareEnds(this.colOrder.sizes, colAt[from], colAt[to], bare[2], bare[3])
    );
  }

  private contacts(region: number, cell: number, ignored: number): number {
    const { apart, count } = this.plan;
    let found = 0;
    for (let side = 0; apart && side < 8; side++) {
      const near = cell + this.steps[side];
      const other = this.regionAt[near];
      if (other >= 0 && near !== ignored) found += apart[region * count + other] * (side < 4 ? 1 : 0.5);
    }
    return FALSE_CONTACT * found;
  }

  private coastChange(from: number, to: number): number {
    const change = this.plan.faithful ? this.bareEdges(from, to) - this.bareEdges(from, from) : 0;
    const region = this.regionAt[from];
    const coast = this.fill(from, EMPTY, -1) + this.fill(to, region, 1);
    this.regionAt[from] = region;
    this.regionAt[to] = EMPTY;
    this.addSides(from, 1);
    this.addSides(to, -1);
    return change + coast;
  }

  /** Fills or empties a cell, and gives the change in the cost of coast and holes. */
  private fill(cell: number, region: number, change: number): number {
    let cost = change * COAST * (4 - 2 * this.sides[cell]) - this.hole(cell);
    this.regionAt[cell] = region;
    for (let side = 0; side < 4; side++) {
      const near = cell + this.steps[side];
      cost -= this.hole(near);
      this.sides[near] += change;
      cost += this.hole(near);
    }
    return cost + this.hole(cell);
  }

  private hole(cell: number): number {
    return this.regionAt[cell] === EMPTY ? HOLE[this.sides[cell]] * (0.3 + 0.7 * this.cover[cell]) : 0;
  }
}

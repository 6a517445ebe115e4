import { overlap } from "./land.ts";
import { countInversions, LineOrder } from "./order.ts";
import type { Plan } from "./plan.ts";
import { length } from "./shape.ts";

// Costs, in units of one pair of neighbours whose cells do not touch.
/** Neighbours that touch only at a corner. */
const CORNER = 0.08;
/** Each further cell between neighbours that do not touch. */
const STRETCH = 0.5;
/** An inverted pair, over the square root of the count of regions: a step across one line passes about that many. */
const INVERSION = 1.6;
/** A cell that is all sea. */
const SEA = 2.5;
/** A side of a cell that faces an empty one. */
const COAST = 0.1;
/** An empty cell on land, by how many of its sides are filled. */
const HOLE = [0, 0, 0, 0.6, 3];
/** Touching cells whose regions are far apart over the sea. */
const FALSE_CONTACT = 0.8;
/** An empty row or column at the edge, which would stretch the rest away from the outline. */
const BARE_EDGE = 3;

export const EMPTY = -1;
export const OUTSIDE = -2;
/** Cells outside the grid on every side, so that a look two cells away needs no bounds check. */
const MARGIN = 2;

export interface Size {
  readonly rows: number;
  readonly cols: number;
}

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
  private readonly cover: Float64Array;
  /** How many of each cell's four sides are filled. */
  private readonly sides: Int8Array;
  /** A cell's place in `linkCost`, such that the difference of two gives the cost of a link between them. */
  private readonly spotAt: Int32Array;
  private readonly spotOf: Int32Array;
  private readonly linkCost: Float64Array;
  private readonly rowOrder: LineOrder;
  private readonly colOrder: LineOrder;
  private readonly inversion: number;
  private readonly steps: Int32Array;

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
    this.spotAt = this.rowAt.map((row, cell) => row * 2 * cols + this.colAt[cell]);
    this.linkCost = new Float64Array(2 * rows * cols);
    for (let row = 0; row < rows; row++) {
      for (let col = 1 - cols; col < cols; col++)
        this.linkCost[Math.abs(row * 2 * cols + col)] = linkCost(row, Math.abs(col));
    }
    this.regionAt = new Int32Array(total).fill(OUTSIDE);
    this.cover = new Float64Array(total);
    for (const [cell, share] of plan.land.cover(rows, cols).entries()) {
      this.regionAt[padded(cell)] = EMPTY;
      this.cover[padded(cell)] = share;
    }
    this.sides = new Int8Array(total);
    this.rowOrder = new LineOrder(plan.down, rows);
    this.colOrder = new LineOrder(plan.across, cols);
    this.inversion = INVERSION / Math.sqrt(plan.count);
    this.cellOf = cells.map(padded);
    this.spotOf = this.cellOf.map((cell) => this.spotAt[cell]);
    for (const [region, cell] of this.cellOf.entries()) {
      this.regionAt[cell] = region;
      this.rowOrder.add(region, this.rowAt[cell], 1);
      this.colOrder.add(region, this.colAt[cell], 1);
      this.addSides(cell, 1);
    }
  }

  /** Each region's cell, counted row by row from 0. */
  cells(): Int32Array {
    return this.cellOf.map((cell) => this.rowAt[cell] * this.size.cols + this.colAt[cell]);
  }

  /** The change in cost if the region in `from` changed places with whatever is in `to`. */
  swapChange(from: number, to: number): number {
    const { regionAt, rowAt, colAt } = this;
    const region = regionAt[from];
    const other = regionAt[to];
    const inversions =
      this.rowOrder.swapChange(region, other, rowAt[from], rowAt[to]) +
      this.colOrder.swapChange(region, other, colAt[from], colAt[to]);
    let change = this.inversion * inversions + this.linkChange(region, other, from, to);
    change += other === EMPTY ? this.outlineChange(from, to) : this.linkChange(other, region, to, from);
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
    let cost =
      this.inversion * inversions + bareEdges(this.rowOrder.sizes, 0, 0) + bareEdges(this.colOrder.sizes, 0, 0);
    for (const [region, cell] of cellOf.entries()) {
      for (let link = plan.linkStart[region]; link < plan.linkStart[region + 1]; link++) {
        cost += (plan.linkWeight[link] * this.linkCost[Math.abs(spotOf[region] - spotOf[plan.linkTo[link]])]) / 2;
      }
      cost += SEA * (1 - this.cover[cell]) + COAST * (4 - this.sides[cell]) + this.contacts(region, cell, cell) / 2;
    }
    for (const cell of this.regionAt.keys()) cost += this.hole(cell);
    return cost;
  }

  /** The cost for comparing grids of different sizes, in which land left bare counts as well as sea that is filled. */
  verdict(): number {
    const { cellOf, cover, plan } = this;
    const atSea = cellOf.reduce((total, cell) => total + 1 - cover[cell], 0);
    return this.cost() + SEA * (0.6 * plan.count * (1 - overlap(cover, cellOf)) - atSea);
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
    const { linkStart, linkTo, linkWeight } = this.plan;
    const { linkCost: costs, spotOf } = this;
    const before = this.spotAt[from];
    const after = this.spotAt[to];
    let change = 0;
    for (let link = linkStart[region], end = linkStart[region + 1]; link < end; link++) {
      if (linkTo[link] === partner) continue;
      const spot = spotOf[linkTo[link]];
      change += linkWeight[link] * (costs[Math.abs(after - spot)] - costs[Math.abs(before - spot)]);
    }
    return change;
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

  private outlineChange(from: number, to: number): number {
    const { rowAt, colAt } = this;
    const change =
      SEA * (this.cover[from] - this.cover[to]) +
      bareEdges(this.rowOrder.sizes, rowAt[from], rowAt[to]) -
      bareEdges(this.rowOrder.sizes, 0, 0) +
      bareEdges(this.colOrder.sizes, colAt[from], colAt[to]) -
      bareEdges(this.colOrder.sizes, 0, 0);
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

function linkCost(rows: number, cols: number): number {
  return rows < 2 && cols < 2 ? rows * cols * CORNER : 1 + STRETCH * (length(rows, cols) - 2);
}

/** The cost of an empty first or last line, once a region has gone from one line to another. */
function bareEdges(sizes: Int32Array, from: number, to: number): number {
  const last = sizes.length - 1;
  const inFirst = sizes[0] - (from === 0 ? 1 : 0) + (to === 0 ? 1 : 0);
  const inLast = sizes[last] - (from === last ? 1 : 0) + (to === last ? 1 : 0);
  return (inFirst === 0 ? BARE_EDGE : 0) + (inLast === 0 ? BARE_EDGE : 0);
}

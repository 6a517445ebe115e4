/** The shape that each value adds to a density. */
export type KernelName = "gaussian" | "epanechnikov" | "triangular" | "rectangular" | "biweight" | "cosine";

interface Kernel {
  /** In bandwidths, the distance from which it is 0. */
  readonly reach: number;
  /** The density at a distance within the reach, in bandwidths. */
  readonly height: (distance: number) => number;
}

/** A shape with an area of 1 over -1 to 1, stretched to a standard deviation of 1, as in R. */
const stretched = (reach: number, shape: (u: number) => number): Kernel => ({
  reach,
  height: (distance) => shape(distance / reach) / reach,
});

export const KERNELS: Record<KernelName, Kernel> = {
  // Farther out it is below the least double.
  gaussian: { reach: 39, height: (z) => Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI) },
  epanechnikov: stretched(Math.sqrt(5), (u) => 0.75 * (1 - u * u)),
  triangular: stretched(Math.sqrt(6), (u) => 1 - Math.abs(u)),
  rectangular: stretched(Math.sqrt(3), () => 0.5),
  biweight: stretched(Math.sqrt(7), (u) => (15 / 16) * (1 - u * u) ** 2),
  cosine: stretched(1 / Math.sqrt(1 / 3 - 2 / Math.PI ** 2), (u) => (1 + Math.cos(Math.PI * u)) / 2),
};

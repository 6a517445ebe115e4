// LOESS and the Gaussian density straight from their definitions, summed over every point.

export function directLoess(x, y, centre, { span = 0.75, degree = 2 } = {}) {
  const distances = Float64Array.from(x, (value) => Math.abs(value - centre));
  const radius = distances.toSorted()[Math.floor(x.length * span + 1e-5) - 1];
  const size = degree + 1;
  const rows = Array.from({ length: size }, () => new Float64Array(size + 1));
  for (let i = 0; i < x.length; i++) {
    if (distances[i] >= radius) continue;
    const u = (x[i] - centre) / radius;
    const cube = 1 - Math.abs(u * u * u);
    for (let row = 0, first = cube * cube * cube; row < size; row++, first *= u) {
      for (let column = 0, term = first; column < size; column++, term *= u) rows[row][column] += term;
      rows[row][size] += first * y[i];
    }
  }
  for (let pivot = degree; pivot > 0; pivot--) {
    for (let row = 0; row < pivot; row++) {
      const factor = rows[row][pivot] / rows[pivot][pivot];
      rows[row] = rows[row].map((value, column) => value - factor * rows[pivot][column]);
    }
  }
  return rows[0][size] / rows[0][0];
}

export const gaussian = (z) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

export function directDensity(values, centre, width, kernel = gaussian) {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += kernel((values[i] - centre) / width);
  return sum / values.length / width;
}

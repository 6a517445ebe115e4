/** The t within ± which Student's distribution has the share `level` of its mass. */
export function criticalT(level: number, freedom: number): number {
  const beta = betaWithHalf(freedom / 2);
  const outside = (t: number): number => {
    const [a, share] = [freedom / 2, (t * t) / (freedom + t * t)];
    const front = (Math.exp(-a * Math.log1p((t * t) / freedom)) * Math.sqrt(share)) / beta;
    // Each form of the incomplete beta function converges fast on its own side.
    return share > 1.5 / (a + 2.5)
      ? (front * betaFraction(a, 0.5, freedom / (freedom + t * t))) / a
      : 1 - 2 * front * betaFraction(0.5, a, share);
  };
  // The tail is convex, so Newton's steps from 0 rise to the root and never pass it.
  let t = 0;
  for (let round = 0; round < 200; round++) {
    const slope = (2 * Math.exp((-(freedom + 1) / 2) * Math.log1p((t * t) / freedom))) / (Math.sqrt(freedom) * beta);
    const step = (outside(t) - (1 - level)) / slope;
    t += step;
    if (step <= 1e-13 * t) break;
  }
  return t;
}

/** B(a, 1/2), by recurrence up to where the asymptotic series is exact in doubles. */
function betaWithHalf(start: number): number {
  let factor = 1;
  let a = start;
  for (; a < 100; a++) factor *= (a + 0.5) / a;
  return factor * Math.sqrt(Math.PI / a) * Math.exp(1 / (8 * a) - 1 / (192 * a ** 3) + 1 / (640 * a ** 5));
}

/** The continued fraction of the incomplete beta function (DLMF 8.17.22), by Lentz's method. */
function betaFraction(a: number, b: number, x: number): number {
  let value = 1;
  let above = 1;
  let below = 0;
  for (let term = 1, last = 0; term < 10_000; term++) {
    const m = term >> 1;
    const d = (x * (term % 2 ? -(a + m) * (a + b + m) : m * (b - m))) / ((a + term - 1) * (a + term));
    below = 1 / (1 + d * below || 1e-300);
    above = 1 + d / above || 1e-300;
    value *= above * below;
    if (term % 2 === 0) continue;
    if (Math.abs(value - last) < 1e-15 * Math.abs(value)) break;
    last = value;
  }
  return 1 / value;
}

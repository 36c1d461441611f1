// The law of the largest of several correlated |t|, as Dunnett's test needs it.
import { countEach, dot, range, sum } from "../../base/algebra.ts";
import { chiSquareTail, twoSidedP } from "../../base/distributions.ts";
import { Random } from "../../base/random.ts";
import { Studentized, tabulated } from "./studentized.ts";

const WIDEST = 8;
/** Of the trapezoid rule over the common factor. It is too coarse for a loading above `MOST_LOADING`. */
const STEP = 0.125;
const MOST_LOADING = 0.985;
/** Correlations this close to products of loadings are taken for them. */
const MOST_MISFIT = 0.03;
/** Multiplications spent on directions. */
const WORK = 4e7;
const BINS = 200;

let twoTails: ((z: number) => number) | undefined;

function upperTail(z: number): number {
  twoTails ??= tabulated((width) => twoSidedP(width, null), WIDEST);
  return z < 0 ? 1 - twoTails(-z) / 2 : twoTails(z) / 2;
}

/** The loadings whose products come closest to the correlations, by least squares on each in turn (Hsu, 1992). */
function loadingsOf(correlations: number[][]): number[] {
  const others = correlations.length - 1;
  const loadings = correlations.map((row) => Math.sqrt(Math.max(0, (sum(row) - 1) / others)));
  for (let pass = 0; pass < 50; pass++) {
    for (const [at, row] of correlations.entries()) {
      const squares = dot(loadings, loadings) - loadings[at] ** 2;
      if (squares > 1e-12) loadings[at] = (dot(row, loadings) - loadings[at]) / squares;
    }
  }
  return loadings;
}

/** Given the factor that they share, the normals are independent. */
function oneFactorTail(loadings: number[]): (width: number) => number {
  const counts = countEach(loadings.map((one) => Number(one.toFixed(6))));
  const kinds = Array.from(counts, ([loading, count]) => ({ loading, count, rest: Math.sqrt(1 - loading ** 2) }));
  const nodes = range(WIDEST / STEP).map((node) => (node + 0.5) * STEP);
  const masses = nodes.map((z) => STEP * Math.sqrt(2 / Math.PI) * Math.exp(-(z ** 2) / 2));
  const beyond = (width: number, z: number): number => {
    let inside = 1;
    for (const { loading, count, rest } of kinds)
      inside *= (1 - upperTail((width - loading * z) / rest) - upperTail((width + loading * z) / rest)) ** count;
    return 1 - inside;
  };
  return (width) => sum(nodes.map((z, node) => masses[node] * beyond(width, z)));
}

/** The lower root of a matrix that may be singular. */
function rootOf(matrix: number[][]): Float64Array[] {
  const root = matrix.map((_, row) => new Float64Array(row + 1));
  for (const [i, row] of root.entries()) {
    for (let j = 0; j <= i; j++) {
      const rest = matrix[i][j] - dot(root[j], row);
      row[j] = i === j ? Math.sqrt(Math.max(rest, 0)) : root[j][j] > 1e-6 ? rest / root[j][j] : 0;
    }
  }
  return root;
}

/** Normals are a direction times a length. The directions are sampled, from a fixed seed, and the length is χ. */
function sampledTail(correlations: number[][]): (width: number) => number {
  const [root, size, random] = [rootOf(correlations), correlations.length, new Random(1)];
  const draws = Math.ceil(WORK / (size * (size / 2 + 20)));
  const [normals, counts, totals] = [new Float64Array(size), new Float64Array(BINS + 1), new Float64Array(BINS + 1)];
  for (let draw = 0; draw < draws; draw++) {
    let largest = 0;
    for (let at = 0; at < size; at++) {
      normals[at] = random.normal();
      largest = Math.max(largest, Math.abs(dot(root[at], normals)));
    }
    const reach = Math.min(1, largest / Math.sqrt(dot(normals, normals)));
    counts[Math.floor(reach * BINS)]++;
    totals[Math.floor(reach * BINS)] += reach;
  }
  const longest = WIDEST + Math.sqrt(size);
  const lengthTail = tabulated((length) => chiSquareTail(length ** 2, size), longest);
  return (width) => sum(counts.map((count, bin) => count && count * lengthTail((width * count) / totals[bin]))) / draws;
}

/** Of two or more statistics. */
export function largestT(correlations: number[][]): Studentized {
  const loadings = loadingsOf(correlations);
  const hasOneFactor = correlations.every(
    (row, i) =>
      Math.abs(loadings[i]) <= MOST_LOADING &&
      row.every((entry, j) => i === j || Math.abs(entry - loadings[i] * loadings[j]) <= MOST_MISFIT),
  );
  return new Studentized(tabulated(hasOneFactor ? oneFactorTail(loadings) : sampledTail(correlations), WIDEST));
}

/** Rows sorted into groups 0 to count − 1. A row with code −1 is in none. */
export interface Groups {
  codes: Int32Array;
  count: number;
}

export interface Labels extends Groups {
  names: string[];
}

const LARGEST_LOOKUP = 1 << 23;

/** Gives each label a new name, or null to make it missing. Labels given one name become one. */
export function renameLabels(labels: Labels, rename: (name: string, code: number) => string | null): Labels {
  const index = new Map<string, number>();
  const target = labels.names.map((name, code) => {
    const next = rename(name, code);
    if (next === null) return -1;
    if (!index.has(next)) index.set(next, index.size);
    return index.get(next) as number;
  });
  const unmoved = target.every((next, code) => next === code);
  const codes = unmoved ? labels.codes : labels.codes.map((code) => (code < 0 ? -1 : target[code]));
  return { codes, count: index.size, names: [...index.keys()] };
}

function crossFew({ codes: left, count: lefts }: Groups, { codes: right, count: rights }: Groups): Groups {
  const [known, codes] = [new Int32Array(lefts * rights).fill(-1), new Int32Array(left.length)];
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const one = left[row];
    const other = right[row];
    let code = -1;
    if ((one | other) >= 0) {
      const pair = one * rights + other;
      code = known[pair];
      if (code < 0) {
        code = count++;
        known[pair] = code;
      }
    }
    codes[row] = code;
  }
  return { codes, count };
}

/** Small groups mostly lie inside one large one, so the first that each meets is kept out of the slow map. */
function crossMany({ codes: small, count: smalls }: Groups, { codes: large, count: larges }: Groups): Groups {
  const [firstMet, firstCode] = [new Int32Array(smalls).fill(-1), new Int32Array(smalls)];
  const [others, codes] = [new Map<number, number>(), new Int32Array(small.length).fill(-1)];
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const own = small[row];
    if (own < 0 || large[row] < 0) continue;
    if (firstMet[own] < 0) {
      firstMet[own] = large[row];
      firstCode[own] = count++;
    }
    if (firstMet[own] === large[row]) codes[row] = firstCode[own];
    else {
      const pair = own * larges + large[row];
      codes[row] = others.get(pair) ?? count;
      if (codes[row] === count) others.set(pair, count++);
    }
  }
  return { codes, count };
}

/** The groups of rows that agree on every part, numbered as they first appear. */
export function crossGroups(parts: readonly Groups[]): Groups {
  return parts.reduce((left, right) => {
    if (left.count * right.count <= Math.min(LARGEST_LOOKUP, 16 * left.codes.length)) return crossFew(left, right);
    return left.count > right.count ? crossMany(left, right) : crossMany(right, left);
  });
}

export function groupSizes({ codes, count }: Groups): Int32Array {
  const sizes = new Int32Array(count);
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) sizes[codes[row]]++;
  return sizes;
}

/** The indices of `keys`, sorted by key, and where each key's start. A negative key is left out. */
export function bucketed(keys: Int32Array, count: number): { starts: Int32Array; members: Int32Array } {
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < keys.length; at++) if (keys[at] >= 0) starts[keys[at] + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  const [next, members] = [starts.slice(), new Int32Array(starts[count])];
  for (let at = 0; at < keys.length; at++) if (keys[at] >= 0) members[next[keys[at]]++] = at;
  return { starts, members };
}

export function firstRows({ codes, count }: Groups): Int32Array {
  const first = new Int32Array(count).fill(-1);
  for (let row = codes.length - 1; row >= 0; row--) if (codes[row] >= 0) first[codes[row]] = row;
  return first;
}

/** For each group of `outer`, how many groups of `inner` it meets. */
export function spread(outer: Groups, inner: Groups): Int32Array {
  const met = new Int32Array(outer.count);
  for (const row of firstRows(crossGroups([outer, inner]))) met[outer.codes[row]]++;
  return met;
}

/** How many unbroken runs of one group the rows form. */
export function runCount({ codes }: Groups): number {
  let [runs, last] = [0, -1];
  for (const code of codes) {
    if (code >= 0 && code !== last) [runs, last] = [runs + 1, code];
  }
  return runs;
}

const collator = new Intl.Collator("en");

/** Text and numbers by turns, so that "plot 2" precedes "plot 10" and "0.25 kg" precedes "0.5 kg". */
function sortKey(name: string): (string | number)[] {
  if (name !== "" && Number.isFinite(Number(name))) return ["", Number(name)];
  return name.split(/(\d+(?:\.\d+)?)/).map((piece, at) => (at % 2 ? Number(piece) : piece));
}

export function naturalOrder(names: readonly string[]): string[] {
  const keyed = names.map((name) => ({ name, key: sortKey(name) }));
  keyed.sort((left, right) => {
    for (let at = 0; at < Math.min(left.key.length, right.key.length); at++) {
      const [x, y] = [left.key[at], right.key[at]];
      const order = x === y ? 0 : at % 2 ? Number(x) - Number(y) : collator.compare(String(x), String(y));
      if (order) return order;
    }
    return left.key.length - right.key.length || (left.name < right.name ? -1 : 1);
  });
  return keyed.map(({ name }) => name);
}

/** The number in each level's label, such as 0.2 in "0.2cwt", provided that the rest of the labels is the same. */
export function levelValues({ levels }: { levels: string[] }): number[] | null {
  const parts = levels.map((level) => /^(|\D*[^\d.,−-]|\D+-)((?:^[−-])?(?:\d+(?:\.\d+)?|\.\d+))(\D*)$/.exec(level));
  const values = parts.map((part) => Number(part?.[2].replace("−", "-")));
  const alike = parts.every((part) => part && part[1] === parts[0]?.[1] && part[3] === parts[0]?.[3]);
  return alike && new Set(values).size === levels.length ? values : null;
}

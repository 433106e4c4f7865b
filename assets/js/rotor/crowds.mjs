// Where the protons in the water are drawn. A box is its left, top, right and bottom, in ångströms.

const SCATTER = [0.754878, 0.56984]; // the steps of the R2 sequence, which covers a square evenly
const PLACES = 260; // in a square of 10 nm: twice the densest crowd
const LEAST_AREA = 0.11; // in such squares; in less water, pH 7 would have hardly a proton
const FEW = 7; // so many are drawn even where they lack the room, and a denser crowd is thinned to that
const PLAINLY_DENSER = 1.2;
const MARGIN = 4;

const isClearOf = (boxes, [x, y]) =>
  !boxes.some(([a, b, c, d]) => x > a - MARGIN && x < c + MARGIN && y > b - MARGIN && y < d + MARGIN);

/** Places from `near` to `far` on one side of the membrane. Any first few of them are spread evenly. */
function scatter([left, right], near, far, way) {
  const [width, depth] = [right - left - 2 * MARGIN, far - near - MARGIN];
  const size = Math.max(width, depth);
  const places = [];
  for (let i = 1; i <= PLACES * (size / 100) ** 2; i++) {
    const [x, y] = [((i * SCATTER[0]) % 1) * size, ((i * SCATTER[1]) % 1) * size];
    if (x < width && y < depth) places.push([left + MARGIN + x, way * (near + y)]);
  }
  return places;
}

/**
 * The protons of both sides, for their densities in a square of 10 nm. `membrane` is half its thickness.
 * Both are counted for one area, whatever the enzyme and the words cover, so their numbers can be compared.
 */
export function crowds(densities, [left, top, right, bottom], membrane, enzyme, words) {
  const [edges, layer] = [[-top, bottom], Math.min(-top, bottom)];
  const water = (side, far) =>
    scatter([left, right], membrane + 2 * MARGIN, far, side ? 1 : -1).filter((at) => isClearOf(enzyme, at));
  const free = [0, 1].map((side) => water(side, layer).filter((at) => isClearOf(words, at)));
  const room = Math.min(...free.map(({ length }) => length));
  const area = Math.min(Math.max(room / PLACES, LEAST_AREA), Math.max(room, FEW) / Math.max(...densities));
  const counts = densities.map((density) => Math.round(density * area));
  return free.flatMap((places, side) => {
    const isDenser = densities[side] > PLAINLY_DENSER * densities[1 - side];
    const count = Math.max(counts[side], isDenser ? counts[1 - side] + 1 : 0);
    if (count <= places.length) return places.slice(0, count);
    // In a small picture they spread into deeper water, and at last behind the words.
    const rank = (at) => (isClearOf(words, at) ? Number(Math.abs(at[1]) > layer) : 2);
    return water(side, edges[side])
      .sort((a, b) => rank(a) - rank(b))
      .slice(0, count);
  });
}

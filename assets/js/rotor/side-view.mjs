// The enzyme from the side and a little from below, in ångströms. The entry side is on top.
// A motor's near side moves to the left: anticlockwise as seen from F1, and clockwise from the entry side.
import { clamp } from "../dom.mjs";
import { crowds } from "./crowds.mjs";
import { arrow, box, charge, disc, dots, oval, range, shape, subunitLook, tube, TURN } from "./shapes.mjs";

const MEMBRANE = 24; // half its thickness
const RING = 27;
const TILT = 0.27;
const F1_Y = 108;
const F0_BOX = [-28, -34, 54, 36]; // left, top, right and bottom
const CENTRAL_STALK_BOX = [-26, 30, 24, 60]; // with the load's arrow
const PERIPHERAL_STALK_BOX = [46, 30, 66, 60];
const F1_BOX = [-50, 60, 70, 160];
const QUEUE = 3; // protons in a half-channel

/** A point on a circle round the axis. The angle is 0 at subunit a, and a quarter turn at the near side. */
const around = (radius, angle, y) => [radius * Math.cos(angle), y - TILT * radius * Math.sin(angle)];
const farToNear = (parts) => [...parts].sort((a, b) => Math.sin(a.angle) - Math.sin(b.angle));
const nearArrow = (radius, y, reach, ...rest) =>
  arrow((t) => around(radius, TURN / 4 + reach * t, y), ...rest);

/** 0 is at the ring and 1 at the mouth. Side 0 is the entry side. */
function alongChannel(side, share) {
  return [41 - 13 * (1 - share) ** 3, (side ? 1 : -1) * (5 + 26 * share ** 1.6)];
}

/** The left, top, right and bottom of what is drawn. */
export const extent = ({ load, protons }) => (load ? [-62, -40, 70, 161] : [-36, -56, protons ? 62 : 36, 56]);

/** Each is [name, the middle of its near edge, the point that it names], from the most needed to the least. */
export const LABELS = [
  ["atp", [-66, 130]],
  ["f1", [-54, 76], [-40, 88]],
  ["c-ring", [-36, -8], [-25, -8]],
  ["load", [-36, 50], [-22, 48]],
  ["stator", [61, -8], [50, -8]],
  ["adp", [-64, 98]],
  ["stalk", [68, 57], [4, 57]],
  ["second-stalk", [74, 100], [65, 100]],
  ["membrane", [-36, 11]],
];
export const ATP_SOURCE = [-30, F1_Y + 8];

export function still({ protons, load }, water, taken) {
  const [left, top, right, bottom] = water;
  const heads = range(Math.floor((right - left) / 5)).map((i) => left + 3 + 5 * i);
  const channel = (side) => `M${range(13).map((i) => alongChannel(side, i / 12))}`;
  const count = Math.abs(protons?.charges ?? 0);
  const enzyme = load ? [F0_BOX, CENTRAL_STALK_BOX, PERIPHERAL_STALK_BOX, F1_BOX] : [F0_BOX];
  const leaflet = (y) => [
    shape(heads.map((x) => `M${x - 1} ${y}v${-0.8 * y}m2 0V${y}`).join(""), "", "lipid", 0.25),
    dots(
      heads.map((x) => [x, y]),
      4.8,
      "lipid",
    ),
    // The charges take turns on the enzyme's two sides, and close up where there is little room.
    range(count).map((i) => {
      const [from, to] = i % 2 && right > 110 ? [64, right] : [-32, left];
      const x = from + ((to - from) * (i + 0.5)) / (count + 0.5);
      return charge([x, y * 1.02], 3.4, protons.charges * y < 0);
    }),
  ];
  return [
    box(left, top, right - left, bottom - top, "tint"),
    box(left, -MEMBRANE, right - left, 2 * MEMBRANE, "membrane"),
    [-MEMBRANE, MEMBRANE].map(leaflet),
    {
      ...dots(protons ? crowds(protons.crowds, water, MEMBRANE, enzyme, taken) : [], 4.4, "blue"),
      class: "crowds",
    },
    load && [
      tube("M48 20C50 50 68 72 66 106S44 158 6 154", 6, "stator", "edge"),
      farToNear(range(6).map((index) => ({ index, angle: ((index - 3) * TURN) / 6 }))).map(lobe),
      oval([0, 151], 14, 8, "stator", "edge", 0.8),
    ],
    protons && [
      shape("M35 -30h11q8 0 8 8v44q0 8 -8 8h-11q-8 0 -8 -8v-44q0 -8 8 -8", "stator", "edge", 0.8),
      [0, 1].map((side) => shape(channel(side), "", "tint", 7.5)),
    ],
  ];
}

function rod(site, radius, hasSites) {
  const [x, y] = around(RING - radius, site.angle, 0);
  const [fill, edge] = subunitLook(site);
  const cap = 0.45 * radius;
  const body = `M${x - radius} ${y + 25}v-50a${radius} ${cap} 0 0 1 ${2 * radius} 0v50`;
  const at = around(RING - 2, site.angle, 0);
  return [
    { ...shape(body, fill, edge, 0.8), class: site.index ? "" : "followed" },
    hasSites &&
      Math.sin(site.angle) > -0.3 &&
      disc(at, Math.min(2.6, radius), ...(site.isEmpty ? ["card", "red"] : ["blue", "card"]), 0.7),
  ];
}

/** One of F1's six subunits, α and β in turn. */
function lobe({ angle, index }) {
  const body = oval(around(29, angle, F1_Y), 21, 39, index % 2 ? "alpha" : "beta", "purple", 0.8);
  return [body, { d: body.d, fill: "url(#ring-shine)", stroke: "none" }];
}

function queue(side, passed) {
  const shares = range(QUEUE).map((i) => (i + ((((passed + 0.5) % 1) + 1) % 1)) / QUEUE);
  return shares.map((share) => disc(alongChannel(side, share), 2.4 * clamp(8 * (1 - share), 0, 1), "blue"));
}

export function moving({ protons, flow, load, atp }, sites, joined) {
  const radius = Math.min(12, RING / (1 + 1 / Math.sin(TURN / 2 / sites.length)));
  const rods = farToNear(sites).map((site) => rod(site, radius, protons));
  const bent = (x, out, y) => [x + out * Math.cos(sites[0].angle), y];
  const inside = `M-5 68C-5 80 ${bent(-8, 18, 96)} -2 134H2C${bent(8, 18, 96)} 5 80 5 68`;
  return [
    rods,
    oval([0, 25], RING - radius, TILT * (RING - radius), "lipid"),
    sites.map((site) =>
      oval(around(RING - radius, site.angle, 25), radius, 0.45 * radius, ...subunitLook(site), 0.8),
    ),
    load && [
      // Inside F1 the central stalk shows through. It is bent, so it presses on each β in turn.
      { ...shape(inside, "filled", "green", 0.8), opacity: 0.72 },
      shape("M-5 68V46Q-5 35 -12 27Q0 20 12 27Q5 35 5 46V68", "filled", "green", 0.8),
      load.torque && nearArrow(21, 51, 1.1, -load.torque, 1 + 3 * Math.abs(load.torque), "purple"),
      atp && arrow((t) => [-50 - 10 * t * t, 114 + 15 * t], atp.way, 1.4, "ink"),
    ],
    flow?.turning && nearArrow(RING, -9, 0.6, flow.turning, 1 + 2 * Math.abs(flow.turning), "ink"),
    protons && joined.map((passed, side) => queue(side, passed)),
  ];
}

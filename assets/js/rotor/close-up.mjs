// The c-ring and subunit a, cut through at the sites and seen from the exit side. A motor turns anticlockwise.
import { arrow, charge, disc, polar, range, shape, subunitLook, TURN } from "./shapes.mjs";

const RING = 68;
const LEAST_OPENING = 0.17; // radians; closer half-channels would merge into one
const WALL_ANGLE = 0.17; // from a half-channel to the edge of the membrane

/** The angle from the arginine to each half-channel. */
const opening = ({ protons, subunits }) => Math.max(LEAST_OPENING, (protons.gap * TURN) / subunits / 2);
const pocket = (scene, side, out) => polar(RING + out, (side ? -1 : 1) * (opening(scene) + out / 500));
const wallAngle = (scene) => opening(scene) + WALL_ANGLE;

/** The left, top, right and bottom of what is drawn. Subunit a reaches far round a ring of few subunits. */
export function extent(scene) {
  const height = Math.max(74, scene.protons ? 108 * Math.sin(wallAngle(scene) + 0.15) : 0);
  return [-74, -height, scene.protons ? 108 : 74, height];
}

/** As in side-view.mjs. */
export function labels(scene) {
  if (!scene.protons) return [];
  const wall = (sign) => polar(RING + 8, sign * wallAngle(scene));
  return [
    ["arginine", [112, 0], [RING + 21, 0]],
    ["rule", [112, -54], wall(1)],
    ["entry-channel", [112, -26], pocket(scene, 0, 25)],
    ["exit-channel", [112, 26], pocket(scene, 1, 25)],
    ["subunit-a", [112, 54], polar(RING + 24, -wallAngle(scene) - 0.14)],
  ];
}

export function still(scene) {
  const ground = disc([0, 0], RING + 5, "membrane");
  if (!scene.protons) return [ground];
  const reach = wallAngle(scene) + 0.1;
  const arc = (radius) => range(13).map((i) => polar(radius, reach * (i / 6 - 1)));
  const body = `M${[...arc(RING + 10), ...arc(RING + 30).reverse()]}z`;
  return [
    ground,
    shape(body, "", "edge", 16),
    shape(body, "stator", "stator", 14),
    [0, 1].map((side) => shape(`M${pocket(scene, side, 6)} ${pocket(scene, side, 21)}`, "", "tint", 14)),
  ];
}

/** A site is a cup, which closes round its proton as the grip tightens. */
function subunit(site, radius, protons) {
  const look = subunitLook(site);
  const body = disc(polar(RING - radius, site.angle), radius, ...look, 1.2);
  const shapes = [{ ...body, class: site.index ? "" : "followed" }];
  if (!protons) return shapes;
  const cup = Math.min(6, 0.7 * radius);
  const [x, y] = polar(RING - cup - 0.5, site.angle);
  const jaw = 1.9 - 1.7 * protons.grip;
  const [from, to] = [jaw, -jaw].map((turn) => polar(cup, site.angle + turn)).map(([a, b]) => [x + a, y + b]);
  return [
    shapes,
    disc([x, y], cup, "card"),
    shape(`M${from}A${cup} ${cup} 0 ${Number(jaw < TURN / 4)} 0 ${to}`, "", look[1], 1.6),
    !site.isEmpty && disc([x, y], 0.68 * cup, "blue"),
  ];
}

/** In the colour of the site that it stops: a brick wall, or a hill as high as the barrier. */
function barrier({ wall, height }, angle, fill) {
  const corners = (...points) => `M${points.map(([out, turn]) => polar(RING + 8 - out, angle + turn))}z`;
  if (!wall) return shape(corners([0, -0.06], [24 * height, 0], [0, 0.06]), fill, "ink", 0.8);
  const brick = (out) => corners([out, -0.04], [out, 0.04], [out + 6, 0.04], [out + 6, -0.04]);
  return shape([0, 6, 12, 18].map(brick).join(""), fill, "ink", 0.8);
}

export function subunits({ protons }, sites) {
  const radius = Math.min(23, RING / (1 + 1 / Math.sin(TURN / 2 / sites.length)));
  const band = disc([0, 0], RING - radius, "", "green", 3); // joins a ring of few subunits
  return [band, sites.map((site) => subunit(site, radius, protons))];
}

export function overRing(scene, joined) {
  const { protons, rules, flow } = scene;
  // One proton waits in each half-channel. As it goes to the ring or comes from it, the next one fades.
  const waiting = (passed, side) => {
    const share = passed - Math.floor(passed);
    return [
      disc(pocket(scene, side, 19), 4 * (1 - share), "blue"),
      disc(pocket(scene, side, 19 * share), 4 * Math.min(1, 5 * share), "blue"),
    ];
  };
  return [
    rules && [-1, 1].map((sign) => barrier(rules[0], sign * wallAngle(scene), "red")),
    rules && barrier(rules[1], 0, "green"),
    protons && [charge([RING + 15, 0], 5.5, true), joined.map(waiting)],
    flow?.turning &&
      arrow(
        (t) => polar(scene.subunits < 8 ? 12 : 17, TURN / 2 + 2 * t),
        flow.turning,
        1 + 3 * Math.abs(flow.turning),
        "ink",
      ),
  ];
}

/** The key's symbols, by the names of their words. */
export function symbol(name, [x, y], size, { flow }) {
  const site = (look, centre) => [disc([x, y], size, ...look), centre && disc([x, y], 0.45 * size, centre)];
  if (name === "proton") return disc([x, y], 0.5 * size, "blue");
  if (name === "filled") return site(["filled", "green"], "blue");
  if (name === "empty") return site(["empty", "red"], "card");
  if (name === "followed") return site(["green", "green"]);
  const pointAt = (t) => polar(0.8 * size, TURN / 2 + 2 * t).map((value, i) => value + [x, y][i]);
  return flow?.turning && arrow(pointAt, flow.turning, size / 5, "ink");
}

// The picture of the motor: two views of one sample. components/cards/rotor/scene.py says what there is to draw.
import { all, byId, clamp } from "../dom.mjs";
import * as closeUp from "./close-up.mjs";
import { boxesOf, placeLabels } from "./labels.mjs";
import { paint, TURN } from "./shapes.mjs";
import * as sideView from "./side-view.mjs";
import { fit, SHINE, sitesOf } from "./views.mjs";

const PAPER_WIDTH = 660; // pixels
const ATP_FLIGHT_MS = 1100;

export class Ring {
  element = byId("ring");

  constructor() {
    // What moves has a layer of its own, so that the rest is not painted again for each frame.
    const layer = `<svg aria-hidden="true" stroke-linecap="round" stroke-linejoin="round"><g/><g/><g/></svg>`;
    byId("ring-drawing").innerHTML = layer.replace("<g/>", `<defs>${SHINE}</defs><g/>`) + layer;
    [this.still, this.moving] = all("svg", this.element).map((svg) => all("g", svg));
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.prepare()));
    for (const part of [this.element, ...all("p", this.element)]) observer.observe(part);
  }

  update({ scene }) {
    if (this.scene?.atp && !scene?.atp) byId("ring-molecule").getAnimations()[0]?.cancel();
    if (scene) this.prepare(scene);
  }

  /** Tells the style sheet the picture's size, from which it arranges the two views. */
  measure() {
    const { clientWidth: width, clientHeight: height, classList, style } = this.element;
    const em = parseFloat(getComputedStyle(this.element).fontSize);
    const isStacked = classList.toggle("stacked", width <= 1.25 * height);
    classList.toggle("wide", width >= (isStacked ? 34 : 40) * em);
    classList.toggle("low", height <= 18 * em);
    style.setProperty("--width", `${width}px`);
    style.setProperty("--height", `${height}px`);
    style.setProperty("--zoom", Math.min(1, PAPER_WIDTH / width));
  }

  /** Call when the scene, the size or the words have changed. */
  prepare(scene = this.scene) {
    const { element, still } = this;
    this.scene = scene;
    if (!scene || !element.clientWidth) return;
    this.measure();
    const [side, entry, exit, face] = ["side", "entry", "exit", "face"].flatMap((id) =>
      boxesOf(byId(`ring-${id}`)),
    );
    const em = parseFloat(getComputedStyle(byId("ring-side")).fontSize);
    element.style.setProperty("--em", `${em}px`);

    // F1 may reach down beside the exit side's name, where the view is wide enough.
    const isWide = side[2] - side[0] > 22 * em;
    const room = [side[0], entry[3], side[2], exit[1]];
    const stage = [side[0], entry[3] - 0.3 * em, side[2], isWide && scene.load ? side[3] - 4 : exit[1]];
    const beforeF1 = Math.max(4.4 * em, isWide ? exit[2] - side[0] - 2 * em : 0);
    const afterMembrane = Math.max(5.3 * em, byId("ring-stator").scrollWidth + 0.6 * em);
    // The close-up's labels are given less width where they have the height to wrap.
    const afterStator = clamp(
      0.38 * (face[2] - face[0]),
      (face[3] - face[1] > 13 * em ? 6.8 : 8.6) * em,
      12 * em,
    );
    const views = [
      fit(sideView.extent(scene), stage, beforeF1, isWide ? afterMembrane : 0),
      fit(closeUp.extent(scene), face, 0, scene.protons ? afterStator : 0),
    ];
    const leaders = [
      placeLabels(sideView.LABELS, views[0].toPixels, room),
      placeLabels(closeUp.labels(scene), views[1].toPixels, face),
    ];
    const symbols = all("#ring-key p:not(:empty)").map((item) => {
      const [[left, top]] = boxesOf(item);
      const name = item.id.slice("ring-".length);
      return closeUp.symbol(name, [left + em / 2, top + 0.57 * em], 0.45 * em, scene);
    });
    const water = views[0].fromPixels(side);
    const taken = all("#ring-side :is(.part, span, b)").flatMap(boxesOf).map(views[0].fromPixels);
    this.closeUpTransform = views[1].transform;
    this.atpSource = views[0].toPixels(sideView.ATP_SOURCE);
    for (const group of [still[0], this.moving[0]]) group.setAttribute("transform", views[0].transform);
    for (const group of [still[1], this.moving[2]]) group.setAttribute("transform", views[1].transform);
    paint(still[0], sideView.still(scene, water, taken));
    paint(still[1], closeUp.still(scene));
    paint(still[2], [leaders, symbols]);
    if (this.sample) this.draw(this.sample);
  }

  /** `joined` counts the protons that have left the ring for each side, net. The rest is for `sitesOf`. */
  draw(sample) {
    const { scene } = this;
    const { position, bound, joined } = (this.sample = sample);
    if (!scene) return;
    const sites = sitesOf(scene, position, bound);
    const [side, wheel, stator] = this.moving;
    paint(side, sideView.moving(scene, sites, joined));
    // The close-up's ring turns as a whole, which costs less than moving each of its shapes.
    const unturned = sites.map((site) => ({ ...site, angle: (-site.index * TURN) / sites.length }));
    paint(wheel, closeUp.subunits(scene, unturned));
    wheel.setAttribute("transform", `${this.closeUpTransform} rotate(${(-360 * sites[0].angle) / TURN})`);
    paint(stator, closeUp.overRing(scene, joined));
  }

  /** One ATP leaves F1 for the counter, or comes back to be split. */
  passAtp(isMade) {
    const molecule = byId("ring-molecule");
    if (!this.atpSource || molecule.getAnimations().length) return;
    const [[x, y] = []] = boxesOf(byId("ring-atp").firstChild);
    const [fromX, fromY] = this.atpSource;
    const flight = [
      { translate: `${fromX}px ${fromY}px`, scale: 0.3, visibility: "visible" },
      { scale: 1.35, offset: 0.4 },
      { translate: `${x}px ${y}px`, scale: 1, visibility: "visible" },
    ];
    const direction = isMade ? "normal" : "reverse";
    molecule.animate(flight, { duration: ATP_FLIGHT_MS, direction, easing: "ease-in-out" });
  }
}

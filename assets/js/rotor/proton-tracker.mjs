// Which proton is where. The model only counts them, so this is bookkeeping for the picture.
//
// Protons queue in single file in each channel, where place 1 is next to the ring. One that binds leaves the
// queue and one that is released joins it, so none is ever drawn twice. One of them is marked.

export const QUEUE = 3; // the place of a channel's mouth

export class ProtonTracker {
  joined = [0, 0]; // how many have joined each queue from the ring, net
  mark = null; // { side, place } in a channel, or { site } on the ring

  restart(player, scene) {
    this.joined = joinedBy(player);
    this.vacancy = vacancyOf(player);
    this.markAnother(scene);
  }

  markAnother(scene) {
    this.mark = { side: scene?.flow?.source ?? 0, place: QUEUE };
  }

  /** Call after each jump that binds, releases or completes a step. */
  follow(player, scene) {
    const joined = joinedBy(player);
    const moves = joined.map((count, side) => count - this.joined[side]);
    const [before, vacancy] = [this.vacancy, vacancyOf(player)];
    Object.assign(this, { joined, vacancy });
    if (!scene?.protons) return;
    const isOn = (site) => site !== null && (this.mark.site - site) % scene.subunits === 0;
    // Once a site has passed channel 1, the one behind it is the nearer to channel 2.
    const { turns } = player.totals;
    const facing = [turns, player.place < scene.protons.gap ? turns : turns + 1];
    moves.forEach((move, side) => {
      if (move > 0 && isOn(facing[side])) this.mark = { side, place: 0 };
      if (this.mark.side !== side) return;
      this.mark.place += move;
      if (this.mark.place === 0) this.mark = { site: facing[side] };
    });
    // The model has one empty site at most. Where that slips through the membrane, it passes to a neighbour.
    if (isOn(vacancy)) this.mark.site = before ?? vacancy + 1;
    if (this.mark.place > QUEUE + 1) this.markAnother(scene);
  }
}

const joinedBy = ({ totals }) => [-totals.uptake, totals.release];
const vacancyOf = (player) => (player.group ? null : player.totals.turns);

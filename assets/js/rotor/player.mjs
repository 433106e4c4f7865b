// Plays any continuous-time Markov chain, jump by jump (Gillespie's method).
//
// A table gives each state a `place`, a `group` and a chance to `start` there. The jumps out of state i
// are first[i] to first[i + 1]; each has a `target`, a `rate` and its `counts`.

export class Player {
  time = 0;

  constructor(table, seed) {
    this.random = seeded(seed);
    this.totals = Object.fromEntries(Object.keys(table.counts).map((name) => [name, 0]));
    this.state = pick(table.start, 0, table.start.length, this.random());
    this.use(table);
  }

  get place() {
    return this.table.place[this.state];
  }

  get position() {
    return this.totals.turns + this.place;
  }

  get group() {
    return this.table.group[this.state];
  }

  /** Goes on with other rates, from the most alike state. A wait has no memory, so it is drawn again. */
  change(table) {
    const { place, group } = this;
    const distances = table.place.map((at, i) => Math.abs(at - place) + 0.1 * (table.group[i] !== group));
    this.state = distances.indexOf(Math.min(...distances));
    this.use(table);
  }

  use(table) {
    this.table = table;
    this.isCounted = table.rate.map((_, jump) => Object.values(table.counts).some((count) => count[jump]));
    const ratesOutOf = (i) => table.rate.slice(table.first[i], table.first[i + 1]);
    this.leaving = table.place.map((_, i) => ratesOutOf(i).reduce((a, b) => a + b, 0));
    this.wait();
  }

  wait() {
    this.nextJump = this.time - Math.log(this.random()) / this.leaving[this.state];
  }

  /**
   * Plays for `duration`, or less if that takes more than `limit` jumps. The path depends on neither.
   * After each jump into one of the `marked` states, it calls `onMark` with the turns and the time.
   */
  advance(duration, limit = Infinity, marked = [], onMark) {
    const { first, target, rate, counts } = this.table;
    const end = this.time + duration;
    for (let jumps = 0; this.nextJump <= end; jumps++) {
      if (jumps >= limit) return;
      const mark = this.random() * this.leaving[this.state];
      const jump = pick(rate, first[this.state], first[this.state + 1], mark);
      this.state = target[jump];
      this.time = this.nextJump;
      this.wait();
      if (this.isCounted[jump]) for (const name in counts) this.totals[name] += counts[name][jump];
      if (marked.includes(this.state)) onMark(this.totals.turns, this.time);
    }
    this.time = end;
  }
}

/** The index at which the running sum of weights passes `mark`. */
function pick(weights, from, to, mark) {
  let index = from;
  for (let sum = weights[from]; sum < mark && index < to - 1; sum += weights[index]) index++;
  return index;
}

/** Uniform numbers between 0 and 1, by the SFC32 algorithm: Math.random takes no seed. */
function seeded(seed) {
  const words = Uint32Array.of(0, seed, 0, 1);
  const next = () => {
    const result = (words[0] + words[1] + words[3]++) >>> 0;
    words[0] = words[1] ^ (words[1] >>> 9);
    words[1] = words[2] * 9;
    words[2] = ((words[2] << 21) | (words[2] >>> 11)) + result;
    return (result + 0.5) / 2 ** 32;
  };
  for (let i = 0; i < 15; i++) next();
  return next;
}

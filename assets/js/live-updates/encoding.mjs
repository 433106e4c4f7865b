// Reads the bytes that components/charts/encoding.py writes, and the link that a response adds to them.

const MISSING = -(2 ** 28);

export function unpack(buffer) {
  let end = 0;
  const take = (length) => buffer.slice(end, (end += length));
  const [textLength, coarseCount, exactCount] = new Uint32Array(take(12));
  const text = new TextDecoder().decode(take(textLength));
  const quanta = undifferenced(new Uint8Array(take(4 * coarseCount)), coarseCount);
  const doubles = new Float64Array(take(8 * exactCount));
  const content = JSON.parse(text, (_, value) => {
    if (!value?.$) return value;
    const [start, [rows, columns], quantum, zero, log] = value.$;
    const number = (i) => {
      if (!quantum) return doubles[i];
      if (quanta[i] === MISSING) return NaN;
      return log ? 10 ** (zero + quantum * quanta[i]) : zero + quantum * quanta[i];
    };
    const run = (from, length) => Array.from({ length }, (_, i) => number(from + i));
    return columns
      ? Array.from({ length: rows }, (_, row) => run(start + row * columns, columns))
      : run(start, rows);
  });
  return { ...content, query: new TextDecoder().decode(buffer.slice(end)) };
}

function undifferenced(bytes, count) {
  const quanta = new Int32Array(count);
  for (let i = 0, slope = 0, height = 0; i < count; i++) {
    const folded =
      bytes[i] | (bytes[count + i] << 8) | (bytes[2 * count + i] << 16) | (bytes[3 * count + i] << 24);
    slope += (folded >>> 1) ^ -(folded & 1);
    quanta[i] = height += slope;
  }
  return quanta;
}

/** The points of a `Grid`. */
export function gridPoints([low, high, length, log]) {
  const at = (share) => (log ? low * (high / low) ** share : low + (high - low) * share);
  return Array.from({ length }, (_, i) => at(i / (length - 1)));
}

// Reads the arrays that components/charts.py packs.

export function unpack(packed) {
  if (!packed?.bdata) return packed;
  const text = atob(packed.bdata);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const values = Array.from(new (packed.dtype === "f4" ? Float32Array : Float64Array)(bytes.buffer));
  if (!packed.shape) return values;
  const [rows, columns] = packed.shape.split(",").map(Number);
  return Array.from({ length: rows }, (_, row) => values.slice(row * columns, (row + 1) * columns));
}

/** A figure's traces with plain arrays. Those without an x of their own get the shared one. */
export function tracesOf(figure) {
  const shared = unpack(figure.x);
  return figure.data.map(({ x, y, z, ...trace }) => ({
    ...trace,
    x: unpack(x) ?? shared,
    y: unpack(y),
    ...(z && { z: unpack(z) }),
  }));
}

// Shapes and words on a canvas, in the theme's colours by name.

export const TURN = 2 * Math.PI;
/** Angles run anticlockwise on the screen, where y points down. */
export const polar = (radius, angle) => [radius * Math.cos(angle), -radius * Math.sin(angle)];

export class Painter {
  /** `type` is the size of the words, in the units of `view`. */
  constructor(canvas, view, type, style) {
    this.context = canvas.getContext("2d");
    this.context.setTransform(view);
    Object.assign(this.context, { textBaseline: "middle", lineJoin: "round", lineCap: "round" });
    const known = {};
    this.look = (name) => (known[name] ??= style.getPropertyValue(`--${name}`) || name);
    this.type = type;
    this.line = 1.17 * type;
  }

  paint(fill, stroke, width = 1.2) {
    const { context } = this;
    if (fill) Object.assign(context, { fillStyle: this.look(fill) }).fill();
    if (stroke) Object.assign(context, { strokeStyle: this.look(stroke), lineWidth: width }).stroke();
  }

  arc([x, y], radius, from, to, ...colours) {
    this.context.beginPath();
    this.context.arc(x, y, radius, -from, -to, to > from);
    this.paint(...colours);
  }

  disc(centre, radius, ...colours) {
    this.arc(centre, radius, 0, TURN, ...colours);
  }

  /** Through points, or through x, y, x, y …; closed if it is filled. */
  path(points, fill, ...stroke) {
    this.context.beginPath();
    const numbers = points.flat();
    for (let i = 0; i < numbers.length; i += 2) this.context.lineTo(numbers[i], numbers[i + 1]);
    if (fill) this.context.closePath();
    this.paint(fill, ...stroke);
  }

  box(left, top, width, height, ...colours) {
    this.context.beginPath();
    this.context.rect(left, top, width, height);
    this.paint(...colours);
  }

  /** Draws with the origin moved to `centre` and the x axis turned to `angle`. */
  at(centre, angle, draw) {
    this.context.save();
    this.context.translate(...centre);
    this.context.rotate(-angle);
    draw();
    this.context.restore();
  }

  /** Wraps at `width`, and returns the room taken as [left, top, right, bottom]. */
  write(text, [x, y], { align = "left", colour = "ink", bold = false, width = Infinity } = {}) {
    const { context } = this;
    const font = `${bold ? 600 : 400} ${this.type}px ${this.look("font")}`;
    Object.assign(context, { font, textAlign: align, fillStyle: this.look(colour) });
    const widthOf = (words) => context.measureText(words).width;
    const lines = [];
    for (const word of text.split(" ")) {
      const fits = lines.length && widthOf(`${lines.at(-1)} ${word}`) <= width;
      lines.push(fits ? `${lines.pop()} ${word}` : word);
    }
    lines.forEach((line, i) => context.fillText(line, x, y + i * this.line));
    return [x, y - this.line / 2, x + Math.max(...lines.map(widthOf)), y + (lines.length - 0.5) * this.line];
  }
}

// Where the words of a canvas were painted. Both functions run in the page.

/** An init script. It keeps the boxes of each canvas's last painting in its `labels`. */
export function recordLabels() {
  const { prototype } = CanvasRenderingContext2D;
  const { fillText, setTransform } = prototype;
  prototype.setTransform = function (...values) {
    this.canvas.labels = [];
    setTransform.apply(this, values);
  };
  prototype.fillText = function (text, x, y) {
    const ink = this.measureText(text);
    const corners = [
      { x: x - ink.actualBoundingBoxLeft, y: y - ink.actualBoundingBoxAscent },
      { x: x + ink.actualBoundingBoxRight, y: y + ink.actualBoundingBoxDescent },
    ].map((corner) => this.getTransform().transformPoint(corner));
    const sides = ["x", "y"].map((axis) => corners.map((corner) => corner[axis]).sort((a, b) => a - b));
    if (text) this.canvas.labels?.push({ text, sides });
    fillText.call(this, text, x, y);
  };
}

/** The pairs of labels that touch, once the canvas is painted. */
export async function overprints() {
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const { id, labels } = document.querySelector("canvas");
  const overlap = (a, b) => a.sides.every(([from, to], axis) => Math.min(to, b.sides[axis][1]) - Math.max(from, b.sides[axis][0]) > -1);
  return labels.flatMap((a, place) =>
    labels.slice(0, place).filter((b) => overlap(a, b)).map((b) => `${id}: “${a.text}” over “${b.text}”`),
  );
}

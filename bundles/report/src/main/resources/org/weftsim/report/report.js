"use strict";

// Draws each entry of the page's data into the element that has its number.
(() => {
  const COLOURS = ["#1f6fb2", "#c8501e", "#2e9460", "#8a5cb8", "#b98a00", "#2a9db8", "#c4508f", "#4b5563"];
  const DASHES = [[], [8, 4], [2, 3]];
  const heightFor = (width) => Math.min(380, Math.max(240, Math.round(width / 3.5)));
  const [LINEAR, LOGARITHMIC] = [1, 3];
  const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 6 });
  const exact = new Intl.NumberFormat("en", { maximumSignificantDigits: 8 });
  const ticks = (_, values) => values.map((value) => (value == null ? "" : compact.format(value)));
  const reading = (_, value) => (value == null ? "–" : exact.format(value));

  // A dashed line for each mark on the plot, with its label where there is room.
  const drawMarks = (marks) => (plot) => {
    const { ctx, bbox } = plot;
    const scale = devicePixelRatio;
    let free = -Infinity;
    ctx.save();
    ctx.strokeStyle = ctx.fillStyle = "#6b4fa0";
    ctx.lineWidth = scale;
    ctx.setLineDash([4 * scale, 3 * scale]);
    ctx.font = `${11 * scale}px sans-serif`;
    ctx.textAlign = "left";
    ctx.textBaseline = "bottom";
    for (const { at, label } of marks.toSorted((one, other) => one.at - other.at)) {
      if (at < plot.scales.x.min || at > plot.scales.x.max) continue;
      const x = plot.valToPos(at, "x", true);
      ctx.beginPath();
      ctx.moveTo(x, bbox.top);
      ctx.lineTo(x, bbox.top + bbox.height);
      ctx.stroke();
      const width = ctx.measureText(label).width;
      const left = Math.max(free, 0, Math.min(x - width / 2, ctx.canvas.width - width));
      if (left <= x + 4 * scale) {
        ctx.fillText(label, left, bbox.top);
        free = left + width + 8 * scale;
      }
    }
    ctx.restore();
  };

  const draw = ({ shape, unit, curves, marks }, place) => {
    const [across, ...lines] = curves;
    const fromZero = (_, least, most) => [0, most > 0 ? most * 1.05 : 1];
    const size = () => ({ width: place.clientWidth, height: heightFor(place.clientWidth) });
    const colour = (index) => COLOURS[index % COLOURS.length];
    const options = {
      ...size(),
      scales: {
        x: { time: false, distr: shape === "LOGARITHMIC_BINS" ? LOGARITHMIC : LINEAR },
        y: shape === "STEPS" ? {} : { range: fromZero },
      },
      axes: [
        { label: across.label, values: ticks, size: 32, labelSize: 18 },
        { label: unit, values: ticks, size: 62, labelSize: 18 },
      ],
      series: [
        { label: across.label, value: reading },
        ...lines.map(({ label }, index) => ({
          label,
          value: reading,
          stroke: colour(index),
          dash: DASHES[Math.floor(index / COLOURS.length) % DASHES.length],
          width: 1.5,
          fill: shape.endsWith("BINS") ? colour(index) + "40" : undefined,
          paths: shape === "LINE" ? undefined : uPlot.paths.stepped({ align: 1 }),
          points: { show: across.values.length === 1 },
        })),
      ],
      hooks: { draw: [drawMarks(marks)] },
    };
    const plot = new uPlot(options, curves.map((curve) => curve.values), place);
    addEventListener("resize", () => plot.setSize(size()));
  };

  JSON.parse(document.getElementById("data").textContent).forEach((plot, index) =>
    draw(plot, document.getElementById(`plot-${index}`)));
})();

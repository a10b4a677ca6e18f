"use strict";

// Draws each entry of the page's data into the element that has its number.
(() => {
  const COLOURS = ["#1f6fb2", "#c8501e"];
  const HEIGHT = 240;
  const [LINEAR, LOGARITHMIC] = [1, 3];
  const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 6 });
  const exact = new Intl.NumberFormat("en", { maximumSignificantDigits: 8 });
  const ticks = (_, values) => values.map((value) => (value == null ? "" : compact.format(value)));
  const reading = (_, value) => (value == null ? "–" : exact.format(value));

  // A dashed line for each swap or save, with its number in the table where there is room.
  const drawMarks = (marks) => (plot) => {
    const { ctx, bbox } = plot;
    const scale = devicePixelRatio;
    let free = -Infinity;
    ctx.save();
    ctx.strokeStyle = ctx.fillStyle = "#6b4fa0";
    ctx.lineWidth = scale;
    ctx.setLineDash([4 * scale, 3 * scale]);
    ctx.font = `${11 * scale}px sans-serif`;
    ctx.textAlign = "center";
    ctx.textBaseline = "bottom";
    marks.forEach((seconds, index) => {
      const x = Math.max(bbox.left, plot.valToPos(seconds, "x", true));
      ctx.beginPath();
      ctx.moveTo(x, bbox.top);
      ctx.lineTo(x, bbox.top + bbox.height);
      ctx.stroke();
      if (x >= free) {
        ctx.fillText(String(index + 1), x, bbox.top);
        free = x + 20 * scale;
      }
    });
    ctx.restore();
  };

  const draw = ({ shape, unit, curves, marks }, place) => {
    const [across, ...lines] = curves;
    const fromZero = (_, least, most) => [0, most > 0 ? most * 1.05 : 1];
    const options = {
      width: place.clientWidth,
      height: HEIGHT,
      scales: {
        x: { time: false, distr: shape === "LOGARITHMIC_BINS" ? LOGARITHMIC : LINEAR },
        y: shape === "STEPS" ? {} : { range: fromZero },
      },
      axes: [
        { label: across.label, values: ticks, size: 32, labelSize: 18 },
        { label: unit, values: ticks, labelSize: 18 },
      ],
      series: [
        { label: across.label, value: reading },
        ...lines.map(({ label }, index) => ({
          label,
          value: reading,
          stroke: COLOURS[index],
          width: 1.5,
          fill: shape.endsWith("BINS") ? COLOURS[index] + "40" : undefined,
          paths: shape === "LINE" ? undefined : uPlot.paths.stepped({ align: 1 }),
          points: { show: across.values.length === 1 },
        })),
      ],
      hooks: { draw: [drawMarks(marks)] },
    };
    const plot = new uPlot(options, curves.map((curve) => curve.values), place);
    addEventListener("resize", () => plot.setSize({ width: place.clientWidth, height: HEIGHT }));
  };

  JSON.parse(document.getElementById("data").textContent).forEach((plot, index) =>
    draw(plot, document.getElementById(`plot-${index}`)));
})();

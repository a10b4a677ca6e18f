"use strict";

// Plays each movie of the page. A frame is its number, and then its changes one after another.
(() => {
  const RAMP = [[38, 24, 90], [44, 100, 160], [38, 160, 140], [140, 205, 80], [252, 228, 60]];
  const STATES = ["#1f6fb2", "#c8501e", "#2e9460", "#e0a800", "#8a5cb8", "#49b6d6", "#d36aa4", "#6b7280"];
  const SHADES = 64;
  const [LEAST_FRAMES_A_SECOND, LONGEST_SECONDS] = [8, 20];
  const HEXAGON_ROW = Math.sqrt(3) / 2;
  const number = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 });

  const shade = (share) => {
    const at = share * (RAMP.length - 1);
    const low = Math.min(Math.floor(at), RAMP.length - 2);
    return `rgb(${RAMP[low].map((part, i) => Math.round(part + (at - low) * (RAMP[low + 1][i] - part)))})`;
  };
  const shades = Array.from({ length: SHADES }, (_, i) => shade(i / (SHADES - 1)));
  const stateColour = (state) => STATES[state] ?? `hsl(${state * 137.5} 55% 50%)`;

  const add = (parent, tag, text, background) => {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text;
    element.style.background = background ?? "";
    return element;
  };

  // Fills in the key, and returns what gives a value its colour.
  const colouring = ({ frames, states, label }, stride, key) => {
    if (label) add(key, "b", label);
    if (states.length) {
      states.forEach((name, state) => {
        add(key, "i", "", stateColour(state));
        add(key, "span", name);
      });
      return (value) => (value in states ? stateColour(value) : "#000");
    }
    let [least, most] = [Infinity, -Infinity];
    for (const frame of frames) {
      for (let i = 2; i < frame.length; i += stride) {
        if (frame[i] !== null) [least, most] = [Math.min(least, frame[i]), Math.max(most, frame[i])];
      }
    }
    if (!(least < most)) return () => STATES[0];
    add(key, "span", number.format(least));
    add(key, "i", "", `linear-gradient(to right, ${shades})`).className = "ramp";
    add(key, "span", number.format(most));
    return (value) => shades[Math.round(((value - least) / (most - least)) * (SHADES - 1))];
  };

  // Each scene has a size, and draws one cell or point at so many pixels to the unit.
  const SCENES = {
    SQUARES: ({ width, height }) => ({
      size: [width, height],
      draw: (pen, unit, cell) => {
        const [column, row] = [cell % width, Math.floor(cell / width)];
        const [x, y] = [Math.round(column * unit), Math.round(row * unit)];
        pen.fillRect(x, y, Math.max(1, Math.round((column + 1) * unit) - x), Math.max(1, Math.round((row + 1) * unit) - y));
      },
    }),
    HEXAGONS: ({ width, height }) => ({
      size: [width + 0.5, (height + 1 / 3) * HEXAGON_ROW],
      draw: (pen, unit, cell) => {
        const row = Math.floor(cell / width);
        const [x, y] = [(cell % width) + 0.5 + (row % 2) / 2, (row + 2 / 3) * HEXAGON_ROW];
        const radius = unit / Math.sqrt(3) + 0.3;
        pen.beginPath();
        for (let corner = 0; corner < 6; corner++) {
          const angle = (corner * Math.PI) / 3;
          pen.lineTo(x * unit + radius * Math.sin(angle), y * unit + radius * Math.cos(angle));
        }
        pen.fill();
      },
    }),
    POINTS: ({ width, height }) => ({
      size: [width, height],
      draw: (pen, unit, _, x, y, count) => {
        pen.beginPath();
        pen.arc(x * unit, (height - y) * unit, (count > 5000 ? 1.5 : count > 500 ? 3 : 5) * devicePixelRatio, 0, 2 * Math.PI);
        pen.fill();
      },
    }),
  };

  const open = (figure, movie) => {
    const [button, slider, clock, canvas, key] = ["button", "input", "output", "canvas", ".key"].map((part) => figure.querySelector(part));
    const { frames, step, timeUnit } = movie;
    const stride = movie.scene === "POINTS" ? 4 : 2;
    const colour = colouring(movie, stride, key);
    const { size, draw } = SCENES[movie.scene](movie);
    const last = frames.at(-1)[0];
    const shown = new Map();
    let [applied, position, request] = [0, last, 0];

    const paint = () => {
      const fit = Math.min(figure.clientWidth / size[0], Math.min(720, 0.8 * innerHeight) / size[1]);
      const unit = fit * devicePixelRatio;
      [canvas.width, canvas.height] = size.map((side) => Math.max(1, Math.round(side * unit)));
      canvas.style.width = `${canvas.width / devicePixelRatio}px`;
      const pen = canvas.getContext("2d");
      shown.forEach(([frame, at], id) => {
        pen.fillStyle = colour(frame[at + 1]);
        draw(pen, unit, id, frame[at + 2], frame[at + 3], shown.size);
      });
    };

    const seek = (target) => {
      position = target;
      if (applied > 0 && frames[applied - 1][0] > target) {
        shown.clear();
        applied = 0;
      }
      for (; applied < frames.length && frames[applied][0] <= target; applied++) {
        const frame = frames[applied];
        for (let at = 1; at < frame.length; at += stride) {
          if (frame[at + 1] === null) shown.delete(frame[at]);
          else shown.set(frame[at], [frame, at]);
        }
      }
      slider.value = Math.floor(target);
      clock.textContent = `time ${number.format(Math.floor(target) * step)} ${timeUnit}`.trim();
      paint();
    };

    const pause = () => {
      cancelAnimationFrame(request);
      request = 0;
      button.textContent = "Play";
    };

    const play = () => {
      const from = position >= last ? 0 : position;
      const began = performance.now();
      const advance = () => {
        const seconds = (performance.now() - began) / 1000;
        seek(Math.min(last, from + seconds * Math.max(LEAST_FRAMES_A_SECOND, last / LONGEST_SECONDS)));
        if (position < last) request = requestAnimationFrame(advance);
        else pause();
      };
      button.textContent = "Pause";
      advance();
    };

    Object.assign(slider, { min: 0, max: last, step: 1 });
    slider.addEventListener("input", () => {
      pause();
      seek(slider.valueAsNumber);
    });
    button.addEventListener("click", () => (request ? pause() : play()));
    addEventListener("resize", paint);
    seek(last);
  };

  document.querySelectorAll(".movie script").forEach((data) => open(data.parentElement, JSON.parse(data.textContent)));
})();

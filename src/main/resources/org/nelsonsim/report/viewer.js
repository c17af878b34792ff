// Draws what Animation.data() writes: clouds of paths, each with variables, each with a frame for every time.
(() => {
  const byId = (name) => document.getElementById(`viewer${name}`);
  const data = JSON.parse(byId("-data").textContent);
  const slider = byId("-time");
  const button = byId("-play");
  const SIDE = 320;
  const TOP = 22;
  const FLOOR = SIDE - 36;
  const RIGHT = SIDE - 12;
  const TRAILS = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#000"];
  const add = (parent, tag) => parent.appendChild(document.createElement(tag));
  const named = (variable) => (variable.unit ? `${variable.name} (${variable.unit})` : variable.name);
  // A measured track may lack a frame. The canvas draws nothing at NaN.
  const portion = (frame, path) => (frame.particles[path] ?? Number.NaN) / 1000;
  const position = (frame, path) => frame.from + portion(frame, path) * (frame.to - frame.from);
  const colour = (frame, path) => (frame.stopped.includes(path) ? "#999" : "#d55e00");
  const painters = [];
  let timer = 0;

  // The drawing returns the panel's title.
  function panel(draw) {
    const figure = add(byId("-panels"), "figure");
    const caption = add(figure, "figcaption");
    const canvas = add(figure, "canvas");
    canvas.width = 2 * SIDE;
    canvas.height = 2 * SIDE;
    canvas.setAttribute("role", "img");
    const pen = canvas.getContext("2d");
    pen.scale(2, 2);
    pen.font = "12px sans-serif";
    painters.push((now) => {
      pen.clearRect(0, 0, SIDE, SIDE);
      pen.save();
      caption.textContent = draw(pen, now);
      pen.restore();
      canvas.setAttribute("aria-label", caption.textContent);
    });
  }

  function line(pen, stroke, points, width = 1.5, dashes = []) {
    pen.strokeStyle = stroke;
    pen.lineWidth = width;
    pen.setLineDash(dashes);
    pen.beginPath();
    for (const [x, y] of points) {
      pen.lineTo(x, y);
    }
    pen.stroke();
  }

  function dot(pen, fill, x, y) {
    pen.fillStyle = fill;
    pen.beginPath();
    pen.arc(x, y, 2.3, 0, 7);
    pen.fill();
  }

  function label(pen, text, x, y, align) {
    pen.fillStyle = "#333";
    pen.textAlign = align;
    pen.fillText(text, x, y, SIDE - 24);
  }

  // Round values, each with its text. Long texts get fewer.
  function ticks({ from, to }) {
    const far = Math.max(Math.abs(from), Math.abs(to));
    const rough = (to - from) / (far > 1000 * (to - from) ? 3 : 6);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
    const first = Math.ceil(from / step - 1e-9);
    return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, i) => {
      const value = Number(((first + i) * step).toPrecision(14));
      const text = value !== 0 && (far < 1e-3 || step >= 1e4) ? value.toExponential() : String(value);
      return [value, text.replace("e+", "e").replaceAll("-", "−")];
    });
  }

  // Draws the axes, keeps later drawing within them, and returns the maps from values to the canvas.
  function axes(pen, across, acrossName, up, upName) {
    const rows = up ? ticks(up) : [];
    const left = Math.max(12, ...rows.map(([, text]) => pen.measureText(text).width + 8));
    const x = (value) => left + ((value - across.from) / (across.to - across.from)) * (RIGHT - left);
    const y = (value) => FLOOR - ((value - up.from) / (up.to - up.from)) * (FLOOR - TOP);
    pen.fillStyle = "#777";
    pen.fillRect(left, FLOOR, RIGHT - left, 1);
    let free = 0;
    for (const [value, text] of ticks(across)) {
      const half = pen.measureText(text).width / 2 + 1;
      pen.fillRect(x(value), FLOOR, 1, 4);
      const middle = Math.max(half, Math.min(SIDE - half, x(value)));
      if (middle - half >= free) {
        label(pen, text, middle, FLOOR + 16, "center");
        free = middle + half + 4;
      }
    }
    for (const [value, text] of rows) {
      label(pen, text, left - 5, y(value) + 4, "right");
      pen.fillStyle = "#e5e5e5";
      pen.fillRect(left, y(value), RIGHT - left, 1);
    }
    label(pen, acrossName, (left + RIGHT) / 2, SIDE - 5, "center");
    label(pen, upName, 4, 14, "left");
    pen.beginPath();
    pen.rect(left - 3, TOP - 3, RIGHT - left + 6, FLOOR - TOP + 6);
    pen.clip();
    return { x, y, left };
  }

  // Walls and levels: upright lines if they belong to the horizontal axis.
  function marks(pen, frame, plot, upright) {
    for (const [i, [at, text]] of frame.marks.entries()) {
      const start = upright ? [plot.x(at), TOP] : [plot.left, plot.y(at)];
      const end = upright ? [plot.x(at), FLOOR] : [RIGHT, plot.y(at)];
      line(pen, "#555", [start, end], 1.2, [5, 3]);
      if (upright) {
        const side = start[0] > SIDE / 2 ? -4 : 4;
        label(pen, text, start[0] + side, TOP + 10 + 13 * (i % 3), side < 0 ? "right" : "left");
      } else {
        label(pen, text, plot.left + 4 + 70 * (i % 3), start[1] + (start[1] < TOP + 14 ? 13 : -4), "left");
      }
    }
  }

  // The scale stays while the window does, but a start at one point must not flatten the later frames.
  function peak(variable, frame) {
    const highest = (one) => Math.max(...(one.density.length ? one.density : one.histogram));
    const alike = variable.frames.filter((other) => other.from === frame.from && other.to === frame.to);
    const peaks = alike.map(highest).sort((a, b) => a - b);
    const usual = Math.min(peaks.at(-1), 1.5 * peaks[(peaks.length - 1) >> 1]);
    return Math.max(300, 1.15 * usual, 1.15 * highest(frame), ...frame.histogram);
  }

  function drawDistribution(pen, variable, now) {
    const frame = variable.frames[now];
    const { histogram, density, potential } = frame;
    const plot = axes(pen, frame, named(variable), null, frame.note);
    const at = (share) => plot.left + share * (RIGHT - plot.left);
    const along = (values, height) => values.map((value, i) => [at(i / (values.length - 1)), height(value)]);
    const room = potential.length ? 130 : 175;
    const scale = room / peak(variable, frame);
    const level = (value) => 88 - 0.062 * value;
    pen.fillStyle = "#56b4e9";
    for (const [i, value] of histogram.entries()) {
      pen.fillRect(at(i / histogram.length), FLOOR, (RIGHT - plot.left) / histogram.length - 0.5, -scale * value);
    }
    const curve = along(density, (value) => FLOOR - scale * value);
    line(pen, "#000", curve);
    line(pen, "#777", along(potential, level));
    for (const path of frame.particles.slice(0, 60).keys()) {
      const place = portion(frame, path) * (potential.length - 1);
      const cell = Math.max(0, Math.min(potential.length - 2, Math.floor(place)));
      const resting = potential[cell] + (place - cell) * (potential[cell + 1] - potential[cell]);
      const height = potential.length ? level(resting) - 3 : 52 + 0.6 * path;
      dot(pen, colour(frame, path), at(portion(frame, path)), height);
    }
    if (density.length) {
      label(pen, `— ${variable.densityLabel}`, plot.left + 4, FLOOR - room - 3, "left");
    }
    marks(pen, frame, plot, true);
  }

  function drawPaths(pen, variable, now) {
    const frame = variable.frames[now];
    const plot = axes(pen, { from: data.times[0], to: data.times.at(-1) }, "time t", frame, `↑ ${named(variable)}`);
    for (let path = 0; path < Math.min(2 * TRAILS.length, frame.particles.length); path++) {
      const end = variable.frames.findIndex((one, i) => i === now || one.stopped.includes(path));
      const trail = variable.frames.slice(0, end + 1);
      const points = trail.map((one, i) => [plot.x(data.times[i]), plot.y(position(one, path))]);
      line(pen, TRAILS[path % TRAILS.length], points, 0.8);
      dot(pen, colour(frame, path), ...points.at(-1));
    }
    marks(pen, frame, plot, false);
  }

  function drawPlane(pen, across, up, now) {
    const plot = axes(pen, across.frames[now], named(across), up.frames[now], `↑ ${named(up)}`);
    const point = (i, path) => [plot.x(position(across.frames[i], path)), plot.y(position(up.frames[i], path))];
    for (const path of across.frames[now].particles.keys()) {
      dot(pen, colour(across.frames[now], path), ...point(now, path));
    }
    const trail = data.times.slice(0, now + 1).map((_, i) => point(i, 0));
    line(pen, TRAILS[0], trail, 1);
    marks(pen, across.frames[now], plot, true);
    marks(pen, up.frames[now], plot, false);
  }

  // Lengths are in units of half the window, and wavenumbers in units of its inverse.
  function drawWigner(pen, variable, now, reach) {
    const [variance, chirp] = data.wigner[now];
    const { left } = axes(pen, variable.frames[now], named(variable), null, "↑ momentum p");
    const cells = 74;
    const [width, height] = [(RIGHT - left) / cells, 3.5];
    for (let i = 0; i < cells; i++) {
      for (let j = 0; j < cells; j++) {
        const x = (2 * i + 1) / cells - 1;
        const k = reach * (1 - (2 * j + 1) / cells) - 2 * chirp * x;
        const level = Math.exp((-x * x) / (2 * variance) - 2 * variance * k * k);
        if (level > 0.005) {
          pen.fillStyle = `rgba(0, 114, 178, ${level.toFixed(3)})`;
          pen.fillRect(left + i * width, TOP + j * height, width, height);
        }
      }
    }
  }

  // Returns a function that gives the chosen variable.
  function choice(text, variables, first, wanted) {
    if (!wanted) {
      return () => variables[first];
    }
    const caption = add(byId("-choices"), "label");
    caption.append(`${text} `);
    const list = add(caption, "select");
    for (const variable of variables) {
      add(list, "option").textContent = variable.name;
    }
    list.selectedIndex = first;
    list.addEventListener("change", show);
    return () => variables[list.selectedIndex];
  }

  function addCloud({ title, variables }) {
    const shown = choice("State", variables, 0, variables.length > 1);
    const inPotential = variables[0].frames[0].potential.length > 0;
    if (!inPotential) {
      panel((pen, now) => {
        drawPaths(pen, shown(), now);
        return `The first paths of ${shown().name}`;
      });
    }
    panel((pen, now) => {
      drawDistribution(pen, shown(), now);
      return inPotential ? title : `The distribution of ${shown().name}`;
    });
    if (variables.length > 1) {
      const second = choice("Phase plane with", variables, 1, variables.length > 2);
      panel((pen, now) => {
        const up = second() === shown() ? variables.find((other) => other !== shown()) : second();
        drawPlane(pen, shown(), up, now);
        return `Phase plane: ${up.name} against ${shown().name}`;
      });
    }
  }

  function addReadouts() {
    const head = byId("-numbers").createTHead().insertRow();
    for (const text of ["observable", "mean", "standard error", "reference"]) {
      add(head, "th").textContent = text;
    }
    const body = byId("-numbers").createTBody();
    for (const { name, mean, error, reference } of data.readouts) {
      const row = body.insertRow();
      row.insertCell().textContent = name;
      for (const series of [mean, error, reference]) {
        const cell = row.insertCell();
        cell.className = "number";
        painters.push((now) => {
          cell.textContent = series[now];
        });
      }
    }
  }

  function show() {
    const now = slider.valueAsNumber;
    byId("-clock").textContent = `t = ${data.clock[now]}`;
    slider.setAttribute("aria-valuetext", `t = ${data.clock[now]}`);
    for (const paint of painters) {
      paint(now);
    }
  }

  function tick() {
    slider.value = (slider.valueAsNumber + 1) % data.times.length;
    show();
  }

  function play(on) {
    clearInterval(timer);
    timer = on ? setInterval(tick, Math.max(60, 2000 / data.times.length)) : 0;
    button.textContent = on ? "Pause" : "Play";
  }

  data.clouds.forEach(addCloud);
  if (data.wigner.length) {
    const spread = ([s, chirp]) => Math.sqrt(1 / (4 * s) + 4 * chirp * chirp * s);
    const reach = 4 * Math.max(...data.wigner.map(spread));
    panel((pen, now) => {
      drawWigner(pen, data.clouds[0].variables[0], now, reach);
      return "Wigner function";
    });
  }
  if (data.readouts.length) {
    addReadouts();
  }
  button.addEventListener("click", () => play(!timer));
  slider.addEventListener("input", () => {
    play(false);
    show();
  });
  slider.addEventListener("keydown", (event) => {
    if (event.key === " ") {
      event.preventDefault();
      play(!timer);
    }
  });
  byId("-heading").textContent = data.heading;
  byId("-caption").textContent = data.caption;
  slider.max = data.times.length - 1;
  byId("").hidden = false;
  show();
})();

// Draws what ViewerData writes: clouds of paths, each with variables, each with a frame for every time.
(() => {
  const byId = (name) => document.getElementById(`viewer${name}`);
  const data = JSON.parse(byId("-data").textContent);
  const slider = byId("-time");
  const button = byId("-play");
  const last = data.times.length - 1;
  const HEIGHT = 280;
  const TOP = 24;
  const FLOOR = HEIGHT - 36;
  // The standard deviations that a Gaussian's patch spans on each side, as in PhaseSpace.
  const DEVIATIONS = 4;
  const TRAILS = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#888"];
  const LIGHT = { paper: "#fff", ink: "#222", faint: "#666", grid: "#e5e5e5", bars: "#56b4e9", plus: [0, 90, 170] };
  const DARK = { paper: "#16181c", ink: "#eee", faint: "#aaa", grid: "#333", bars: "#2a76a3", plus: [86, 180, 233] };
  const MINUS = [230, 90, 0];
  const PREFIXES = ["p", "n", "µ", "m", "", "k", "M", "G", "T"];
  const night = matchMedia("screen and (prefers-color-scheme: dark)");
  const add = (parent, tag) => parent.appendChild(document.createElement(tag));
  const named = ({ name, unit }) => (unit ? `${name} (${unit})` : name);
  const brief = (value, digits) => String(Number(value.toPrecision(digits))).replaceAll("-", "−");
  // A measured track may lack a frame. The canvas draws nothing at NaN.
  const portion = (frame, path) => (frame.particles[path] ?? Number.NaN) / 1000;
  const between = ({ from, to }, share) => from + share * (to - from);
  const position = (frame, path) => between(frame, portion(frame, path));
  const colour = (frame, path) => (frame.stopped.includes(path) ? "#999" : "#d55e00");
  const painters = [];
  let timer = 0;
  let printing = false;
  let theme = LIGHT;
  // Of the panel that is being drawn. A unit of the pen is a pixel of the page, so labels never shrink.
  let width = 0;
  let right = 0;

  // The drawing returns the panel's title.
  function panel(name, draw, wanted = () => true) {
    const figure = add(byId("-panels"), "figure");
    const caption = add(figure, "figcaption");
    const canvas = add(figure, "canvas");
    canvas.id = `viewer-${name}`;
    canvas.setAttribute("role", "img");
    const pen = canvas.getContext("2d");
    painters.push((now) => {
      figure.hidden = !wanted();
      if (figure.hidden) {
        return;
      }
      width = canvas.clientWidth;
      right = width - 12;
      canvas.width = 2 * width;
      canvas.height = 2 * HEIGHT;
      pen.scale(2, 2);
      pen.font = "12px sans-serif";
      pen.fillStyle = theme.paper;
      pen.fillRect(0, 0, width, HEIGHT);
      caption.textContent = draw(pen, now);
      canvas.setAttribute("aria-label", caption.textContent);
    });
  }

  function line(pen, stroke, points, thickness = 1.5, dashes = []) {
    pen.strokeStyle = stroke;
    pen.lineWidth = thickness;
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
    pen.fillStyle = theme.ink;
    pen.textAlign = align;
    pen.fillText(text, x, y);
  }

  // Round values, each with its text in a unit of some size. Long texts get fewer.
  function ticks(range, size = 1) {
    const [from, to] = [range.from / size, range.to / size];
    const far = Math.max(Math.abs(from), Math.abs(to));
    const rough = (to - from) / (far > 1000 * (to - from) ? 3 : 6);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
    const first = Math.ceil(from / step - 1e-9);
    return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, i) => {
      const value = Number(((first + i) * step).toPrecision(14));
      const text = value !== 0 && (far < 1e-3 || step >= 1e4) ? value.toExponential() : String(value);
      return [value * size, text.replace("e+", "e").replaceAll("-", "−")];
    });
  }

  // Energies and velocities change by decades within a run, so each frame has a prefix of its own.
  function prefixed({ name, unit }, { from, to }) {
    if (unit !== "Hz" && unit !== "m/s") {
      return { name, unit, size: 1 };
    }
    const thousands = Math.max(-4, Math.min(4, Math.floor(Math.log10(Math.max(-from, to)) / 3)));
    return { name, unit: PREFIXES[thousands + 4] + unit, size: 1000 ** thousands };
  }

  // Draws the axes, keeps later drawing within them, and returns the maps from values to the canvas.
  function axes(pen, across, acrossQuantity, up, upQuantity, note = "") {
    const vertical = up ? prefixed(upQuantity, up) : null;
    const rows = up ? ticks(up, vertical.size) : [];
    const left = Math.max(up ? 40 : 12, ...rows.map(([, text]) => pen.measureText(text).width + 8));
    const x = (value) => left + ((value - across.from) / (across.to - across.from)) * (right - left);
    const y = (value) => FLOOR - ((value - up.from) / (up.to - up.from)) * (FLOOR - TOP);
    let free = 0;
    for (const [value, text] of ticks(across)) {
      const half = pen.measureText(text).width / 2 + 1;
      pen.fillStyle = theme.faint;
      pen.fillRect(x(value), FLOOR, 1, 4);
      const middle = Math.max(half, Math.min(width - half, x(value)));
      if (middle - half >= free) {
        label(pen, text, middle, FLOOR + 16, "center");
        free = middle + half + 4;
      }
    }
    for (const [value, text] of rows) {
      label(pen, text, left - 5, y(value) + 4, "right");
      pen.fillStyle = theme.grid;
      pen.fillRect(left, y(value), right - left, 1);
    }
    pen.fillStyle = theme.faint;
    pen.fillRect(left, FLOOR, right - left, 1);
    label(pen, named(acrossQuantity), (left + right) / 2, HEIGHT - 5, "center");
    label(pen, up ? `↑ ${named(vertical)}` : "", 4, 15, "left");
    label(pen, note, right, 15, "right");
    pen.beginPath();
    pen.rect(left - 3, TOP - 3, right - left + 6, FLOOR - TOP + 6);
    pen.clip();
    // The points of a curve that is given in thousandths, evenly across the axis.
    const along = (values, height) =>
      values.map((value, i) => [x(between(across, i / (values.length - 1))), height(value ?? Number.NaN)]);
    return { x, y, left, along };
  }

  // Walls and levels: upright lines if they belong to the horizontal axis.
  function marks(pen, frame, plot, upright) {
    for (const [i, [at, text]] of frame.marks.entries()) {
      const start = upright ? [plot.x(at), TOP] : [plot.left, plot.y(at)];
      const end = upright ? [plot.x(at), FLOOR] : [right, plot.y(at)];
      line(pen, theme.faint, [start, end], 1.2, [5, 3]);
      if (upright) {
        const side = start[0] > width / 2 ? -4 : 4;
        label(pen, text, start[0] + side, TOP + 10 + 13 * (i % 3), side < 0 ? "right" : "left");
      } else {
        label(pen, text, plot.left + 4 + 70 * (i % 3), start[1] + (start[1] < TOP + 14 ? 13 : -4), "left");
      }
    }
  }

  function drawPotential(pen, variable, now) {
    const frame = variable.frames[now];
    const curve = variable.potential.frames[now];
    const { values, external, top } = curve;
    const plot = axes(pen, curve, variable, { from: -0.05 * top, to: top }, variable.potential);
    const height = (value) => plot.y((top * Math.min(value, 5000)) / 1000);
    line(pen, theme.faint, plot.along(external, height), 1.2, [4, 3]);
    line(pen, theme.ink, plot.along(values, height));
    for (const path of frame.particles.slice(0, 60).keys()) {
      const x = position(frame, path);
      const place = ((x - curve.from) / (curve.to - curve.from)) * (values.length - 1);
      const cell = Math.floor(place);
      const resting = values[cell] + (place - cell) * (values[cell + 1] - values[cell]);
      dot(pen, colour(frame, path), plot.x(x), height(resting) - 3);
    }
    marks(pen, frame, plot, true);
    return variable.potential.title + (external.length ? "; dashed, without the mean field" : "");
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
    const { histogram, density } = frame;
    // Above the plot, where no wall has its label.
    label(pen, density.length ? `— ${variable.densityLabel}` : "", 4, 15, "left");
    const plot = axes(pen, frame, variable, null, null, frame.note);
    const scale = (FLOOR - TOP) / peak(variable, frame);
    const bar = (right - plot.left) / histogram.length;
    pen.fillStyle = theme.bars;
    for (const [i, value] of histogram.entries()) {
      pen.fillRect(plot.left + i * bar, FLOOR, bar - 0.5, -scale * value);
    }
    const curve = plot.along(density, (value) => FLOOR - scale * value);
    line(pen, theme.ink, curve);
    marks(pen, frame, plot, true);
    return `The distribution of ${variable.name}`;
  }

  function drawPaths(pen, variable, now) {
    const frame = variable.frames[now];
    const [from, end, to] = [data.times[0], data.times[Math.max(0, data.end)], data.times[last]];
    // A long hold would squeeze the protocol to a line.
    const early = now <= data.end && end > from && to - from > 3 * (end - from);
    const plot = axes(pen, { from, to: early ? end : to }, { name: "time t", unit: data.timeUnit }, frame, variable);
    if (data.end < last && !early) {
      pen.fillStyle = "#e69f0022";
      pen.fillRect(plot.x(end), TOP, right - plot.x(end), FLOOR - TOP);
      label(pen, data.afterEnd, right - 4, TOP + 12, "right");
    }
    for (let path = 0; path < Math.min(2 * TRAILS.length, frame.particles.length); path++) {
      const stop = variable.frames.findIndex((one, i) => i === now || one.stopped.includes(path));
      const trail = variable.frames.slice(0, stop + 1);
      const points = trail.map((one, i) => [plot.x(data.times[i]), plot.y(position(one, path))]);
      line(pen, TRAILS[path % TRAILS.length], points, 0.8);
      dot(pen, colour(frame, path), ...points.at(-1));
    }
    marks(pen, frame, plot, false);
    return `The first paths of ${variable.name}`;
  }

  function drawPlane(pen, across, up, now) {
    const plot = axes(pen, across.frames[now], across, up.frames[now], up);
    const point = (i, path) => [plot.x(position(across.frames[i], path)), plot.y(position(up.frames[i], path))];
    for (const path of across.frames[now].particles.keys()) {
      dot(pen, colour(across.frames[now], path), ...point(now, path));
    }
    const trail = data.times.slice(0, now + 1).map((_, i) => point(i, 0));
    line(pen, TRAILS[0], trail, 1);
    marks(pen, across.frames[now], plot, true);
    marks(pen, up.frames[now], plot, false);
    return `Phase plane: ${up.name} against ${across.name}`;
  }

  // From −1 to 1, by position and then by momentum.
  function levels(patch, side) {
    if (patch.cells) {
      return Array.from(atob(patch.cells), (letter) => ((letter.charCodeAt(0) << 24) >> 24) / 127);
    }
    const square = (i) => (DEVIATIONS * ((2 * i + 1) / side - 1)) ** 2;
    return Array.from({ length: side * side }, (_, i) => Math.exp(-(square(i % side) + square((i / side) | 0)) / 2));
  }

  function picture(cells, side) {
    const canvas = new OffscreenCanvas(side, side);
    const image = new ImageData(side, side);
    for (const [i, level] of cells.entries()) {
      const pixel = (i % side) * side + ((i / side) | 0);
      image.data.set([...(level < 0 ? MINUS : theme.plus), 255 * Math.abs(level) ** 0.8], 4 * pixel);
    }
    canvas.getContext("2d").putImageData(image, 0, 0);
    return canvas;
  }

  function drawPhaseSpace(pen, variable, now, unsheared) {
    const { title, name, unit, side, frames } = data.phaseSpace;
    const patch = frames[now];
    const [momentum, shear] = unsheared ? [0, 0] : [patch.momentum, patch.shear];
    const up = { name: unsheared ? `${name.split(" ")[0]} less the local flow` : name, unit };
    const plot = axes(pen, variable.frames[now], variable, unsheared ? patch.unsheared : patch.plain, up);
    const half = (patch.to - patch.from) / 2;
    const point = (u, v) => [
      plot.x(patch.from + half * (1 + u)),
      plot.y(momentum + shear * half * u + patch.reach * v),
    ];
    const [[x, y], [edge, risen], [, top]] = [point(0, 0), point(1, 0), point(0, 1)];
    const cells = levels(patch, side);
    pen.save();
    pen.transform(edge - x, risen - y, 0, top - y, x, y);
    pen.drawImage(picture(cells, side), -1, -1, 2, 2);
    pen.restore();
    if (!patch.cells) {
      // The outline stays visible when the ellipse is thinner than a pixel.
      const turns = Array.from({ length: 65 }, (_, i) => (i * Math.PI) / 32);
      const outline = turns.map((turn) => point((2 * Math.cos(turn)) / DEVIATIONS, (2 * Math.sin(turn)) / DEVIATIONS));
      line(pen, theme.ink, outline, 0.8);
      return `${title}; the line is at two standard deviations`;
    }
    const [lowest, highest] = [Math.min(0, ...cells), Math.max(...cells)].map((level) => brief(level * patch.peak, 2));
    return `${title}: πħW from ${lowest} to ${highest}; orange is negative, and blue positive`;
  }

  // Returns a function that gives the chosen one of some named things.
  function choice(text, things, first, wanted = things.length > 1) {
    if (!wanted) {
      return () => things[first];
    }
    const caption = add(byId("-choices"), "label");
    caption.append(`${text} `);
    const list = add(caption, "select");
    for (const { name } of things) {
      add(list, "option").textContent = name;
    }
    list.selectedIndex = first;
    list.addEventListener("change", show);
    return () => things[list.selectedIndex];
  }

  function addPanels(cloud) {
    const { variables } = cloud();
    const state = choice("State", variables, 0);
    const shown = () => cloud().variables[variables.indexOf(state())];
    const hasPotential = () => shown().potential !== null;
    panel("potential", (pen, now) => drawPotential(pen, shown(), now), hasPotential);
    panel("paths", (pen, now) => drawPaths(pen, shown(), now));
    panel("histogram", (pen, now) => drawDistribution(pen, shown(), now));
    if (variables.length > 1) {
      const second = choice("Phase plane with", variables, 1, variables.length > 2);
      const up = () => (second() === state() ? variables.find((other) => other !== state()) : second());
      panel("plane", (pen, now) => drawPlane(pen, state(), up(), now));
    }
    if (data.phaseSpace) {
      const thin = data.phaseSpace.frames.some(
        ({ from, to, shear, reach }) => Math.abs(shear) * (to - from) > 10 * reach,
      );
      const ways = [{ name: "as it is" }, { name: "without its shear" }];
      const way = choice("Phase space", ways, thin ? 1 : 0);
      panel("phase-space", (pen, now) => drawPhaseSpace(pen, shown(), now, way() === ways[1]));
    }
  }

  function addReadouts(cloud) {
    const head = byId("-numbers").createTHead().insertRow();
    for (const text of ["", "ensemble", "standard error", "reference"]) {
      add(head, "th").textContent = text;
    }
    const body = byId("-numbers").createTBody();
    for (const [i, { name }] of cloud().readouts.entries()) {
      const row = body.insertRow();
      row.insertCell().textContent = name;
      for (const series of ["mean", "error", "reference"]) {
        const cell = row.insertCell();
        cell.className = "number";
        painters.push((now) => {
          cell.textContent = cloud().readouts[i][series][now];
        });
      }
    }
  }

  function show() {
    const now = slider.valueAsNumber;
    theme = night.matches && !printing ? DARK : LIGHT;
    byId("-clock").textContent = `t = ${data.clock[now]}`;
    byId("-settings").textContent = data.settings[now] ?? "";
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

  function press(event) {
    const now = slider.valueAsNumber;
    const goal = new Map([
      ["ArrowLeft", now - 1],
      ["ArrowRight", now + 1],
      ["Home", 0],
      ["End", last],
    ]).get(event.key);
    if (event.altKey || event.ctrlKey || event.metaKey) {
      return;
    }
    if (goal !== undefined) {
      event.preventDefault();
      slider.value = goal;
      play(false);
      show();
    } else if (event.key === " " && event.target !== button) {
      event.preventDefault();
      play(!timer);
    }
  }

  const cloud = choice("Paths of the", data.clouds, data.clouds.length - 1);
  addPanels(cloud);
  if (cloud().readouts.length) {
    addReadouts(cloud);
  }
  button.addEventListener("click", () => play(!timer));
  slider.addEventListener("input", () => {
    play(false);
    show();
  });
  byId("").addEventListener("keydown", press);
  night.addEventListener("change", show);
  for (const type of ["resize", "beforeprint", "afterprint"]) {
    addEventListener(type, () => {
      printing = type === "resize" ? printing : type === "beforeprint";
      show();
    });
  }
  byId("-heading").textContent = data.heading;
  byId("-caption").textContent = data.caption;
  byId("-hold").hidden = data.end === last;
  byId("-hold").textContent = data.afterEnd;
  byId("-hold").style.width = `${(100 * (last - Math.max(0, data.end))) / last}%`;
  slider.max = last;
  byId("").hidden = false;
  show();
})();

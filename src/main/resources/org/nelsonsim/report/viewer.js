(() => {
  const byId = (name) => document.getElementById(`viewer${name}`);
  const data = JSON.parse(byId("-data").textContent);
  const frames = data.frames;
  const slider = byId("-time");
  const button = byId("-play");
  const WIDTH = 320;
  const HEIGHT = 320;
  const peak = 1.3 * Math.max(...frames.flatMap((frame) => frame.density));
  const stiffest = (k) => Math.max(1, ...frames.map((f) => Math.abs(f.ensembles[k].stiffness)));
  const across = (x) => ((x + 1) * WIDTH) / 2;
  let timer = 0;

  function panel(title) {
    const figure = document.createElement("figure");
    const caption = figure.appendChild(document.createElement("figcaption"));
    const canvas = figure.appendChild(document.createElement("canvas"));
    caption.textContent = title;
    canvas.width = 2 * WIDTH;
    canvas.height = 2 * HEIGHT;
    canvas.setAttribute("role", "img");
    canvas.setAttribute("aria-label", title);
    byId("-panels").appendChild(figure);
    const pen = canvas.getContext("2d");
    pen.scale(2, 2);
    pen.font = "12px sans-serif";
    return pen;
  }

  function curve(pen, colour, count, height) {
    pen.strokeStyle = colour;
    pen.lineWidth = 1.5;
    pen.beginPath();
    for (let i = 0; i < count; i++) {
      pen.lineTo((i * WIDTH) / (count - 1), height(i, (2 * i) / (count - 1) - 1));
    }
    pen.stroke();
  }

  function label(pen, text, x, y, align) {
    pen.fillStyle = "#333";
    pen.textAlign = align;
    pen.fillText(text, x, y);
  }

  function positionAxis(pen) {
    label(pen, `−${data.extent}`, 3, HEIGHT - 5, "left");
    label(pen, "position x", WIDTH / 2, HEIGHT - 5, "center");
    label(pen, data.extent, WIDTH - 3, HEIGHT - 5, "right");
  }

  function drawEnsemble(pen, frame, k, scale) {
    const { stiffness, particles, histogram } = frame.ensembles[k];
    const potential = (x) => 85 - (130 * stiffness * x * x) / scale;
    const floor = HEIGHT - 20;
    const tall = (value) => (160 * value) / peak;
    const bar = WIDTH / histogram.length;
    pen.clearRect(0, 0, WIDTH, HEIGHT);
    curve(pen, "#777", 61, (_, x) => potential(x));
    pen.fillStyle = "#d55e00";
    for (const particle of particles) {
      pen.beginPath();
      pen.arc(across(particle / 1000), potential(particle / 1000) - 3, 2.5, 0, 7);
      pen.fill();
    }
    pen.clearRect(0, 140, WIDTH, HEIGHT);
    pen.fillStyle = "#56b4e9";
    for (const [i, value] of histogram.entries()) {
      pen.fillRect(i * bar, floor, bar - 0.5, -tall(value));
    }
    curve(pen, "#000", frame.density.length, (i) => floor - tall(frame.density[i]));
    label(pen, `stiffness: ${stiffness.toPrecision(3)} × initial`, WIDTH / 2, 14, "center");
    label(pen, data.densityLabel, 4, 160, "left");
    positionAxis(pen);
  }

  // Lengths are in units of the extent, and wavenumbers in units of its inverse.
  function drawWigner(pen, [variance, chirp], reach) {
    const side = 80;
    pen.clearRect(0, 0, WIDTH, HEIGHT);
    for (let i = 0; i < side; i++) {
      for (let j = 0; j < side; j++) {
        const x = (2 * i + 1) / side - 1;
        const k = reach * (1 - (2 * j + 1) / side) - 2 * chirp * x;
        const level = Math.exp((-x * x) / (2 * variance) - 2 * variance * k * k);
        if (level > 0.005) {
          pen.fillStyle = `rgba(0, 114, 178, ${level.toFixed(3)})`;
          pen.fillRect((i * WIDTH) / side, (j * HEIGHT) / side, WIDTH / side, HEIGHT / side);
        }
      }
    }
    label(pen, "↑ momentum p", 4, 14, "left");
    positionAxis(pen);
  }

  const painters = data.titles.map((title, k) => {
    const pen = panel(title);
    const scale = stiffest(k);
    return (frame) => drawEnsemble(pen, frame, k, scale);
  });
  if (frames[0].wigner) {
    const pen = panel("Wigner function");
    const spread = ([s, chirp]) => Math.sqrt(1 / (4 * s) + 4 * chirp * chirp * s);
    const reach = 4 * Math.max(...frames.map((frame) => spread(frame.wigner)));
    painters.push((frame) => drawWigner(pen, frame.wigner, reach));
  }

  function show() {
    const frame = frames[slider.valueAsNumber];
    byId("-clock").textContent = `t = ${frame.time}`;
    slider.setAttribute("aria-valuetext", `t = ${frame.time}`);
    for (const paint of painters) {
      paint(frame);
    }
  }

  function tick() {
    slider.value = (slider.valueAsNumber + 1) % frames.length;
    show();
  }

  function play(on) {
    clearInterval(timer);
    timer = on ? setInterval(tick, 60) : 0;
    button.textContent = on ? "Pause" : "Play";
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
  slider.max = frames.length - 1;
  byId("").hidden = false;
  show();
})();

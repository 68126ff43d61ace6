"use strict";
// The file holds one blade of each material; the others are turned copies made here.
// plotly only draws. The one camera of all the panes is kept here, so they cannot fall out of step.
(async function () {
  const figure = document.getElementById("scene");
  if (!figure) return;
  const find = (selector) => figure.querySelector(selector);
  const scene = JSON.parse(find("#scene-data").textContent);
  const [fieldMenu, loadMenu, allBlades, play] = ["#quantity", "#load", "#all-blades", "#play"].map(find);

  const probe = document.createElement("canvas");
  if (!probe.getContext("webgl2") && !probe.getContext("webgl")) {
    figure.textContent = "This browser has WebGL turned off, so the 3D view is left out.";
    figure.ariaBusy = "false";
    return;
  }

  const VIRIDIS = ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"];
  const ROOM = 1.25; // half the side of plotly's box, outside which it draws nothing

  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]];
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
  const xyz = ([x, y, z]) => ({ x, y, z });

  // ---- The data: the reverse of `_Pack` in scene.py.

  const packed = new Blob([Uint8Array.from(atob(scene.packed), (c) => c.charCodeAt(0))]);
  const bytes = new Uint8Array(await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer());
  const numbers = new Int32Array(bytes.length / 4);
  for (let n = 0, size = numbers.length, sum = 0; n < size; n++) {
    const change = bytes[n] | bytes[size + n] << 8 | bytes[2 * size + n] << 16 | bytes[3 * size + n] << 24;
    numbers[n] = sum += (change >>> 1) ^ -(change & 1);
  }

  // Gives a function of a row's number: its value, or its three values.
  const scalars = ({ start, step }) => (n) => step * numbers[start + n];
  const vectors = ({ start, size, step }) => (n) =>
    [step * numbers[start + n], step * numbers[start + size / 3 + n], step * numbers[start + 2 * size / 3 + n]];
  const rows = (array) => array.size / 3;

  const copies = () => (allBlades.checked ? scene.blades : 1);
  function turned([x, y, z], copy) {
    const angle = (2 * Math.PI * copy) / scene.blades, c = Math.cos(angle), s = Math.sin(angle);
    return [x, c * y - s * z, s * y + c * z];
  }

  function places(body, count, shape) {
    const point = vectors(body.points), motion = shape && vectors(shape), size = rows(body.points);
    const [x, y, z] = [0, 1, 2].map(() => new Float32Array(size * count));
    for (let n = 0; n < size; n++) {
      const at = shape ? plus(point(n), motion(n), scene.swing * Math.cos(phase)) : point(n);
      for (let copy = 0, m = n; copy < count; copy++, m += size) [x[m], y[m], z[m]] = turned(at, copy);
    }
    return { x, y, z };
  }

  function surface(body, count, shape) {
    const corner = scalars(body.triangles), faces = rows(body.triangles), size = rows(body.points);
    const [i, j, k] = [0, 1, 2].map((column) => Int32Array.from(
      { length: faces * count }, (_, n) => corner(column * faces + n % faces) + size * Math.floor(n / faces)));
    return {
      type: "mesh3d", scene: "scene2", i, j, k, ...places(body, count, shape),
      lighting: { ambient: 0.75, diffuse: 0.35, specular: 0.05, vertexnormalsepsilon: 1e-24, facenormalsepsilon: 1e-24 },
    };
  }

  // ---- The camera, which has no perspective. Its azimuth runs from aft toward starboard.
  // A pane is 2 / zoom high, so at a zoom of 1 all that is drawn fits, however it is turned.

  let view;
  function eyeOf({ azimuth, elevation }) {
    const toward = [Math.cos(elevation) * Math.cos(azimuth), Math.cos(elevation) * Math.sin(azimuth), Math.sin(elevation)];
    const right = [-Math.sin(azimuth), Math.cos(azimuth), 0];
    return { toward, right, up: cross(toward, right) };
  }

  // Without perspective, plotly zooms by making its box larger.
  const box = () => xyz(Array(3).fill(2 * ROOM * view.zoom));
  function camera() {
    const centre = plus([0, 0, 0], view.centre, view.zoom), eye = plus(centre, eyeOf(view).toward, 4 * view.zoom);
    return { eye: xyz(eye), center: xyz(centre), up: xyz([0, 0, 1]), projection: { type: "orthographic" } };
  }

  // Of the area that is seen, the share that is face and not back.
  function faceShare(eye) {
    let face = 0, all = 0;
    for (let copy = 0; copy < copies(); copy++) {
      for (const band of scene.face) {
        const seen = dot(turned(band, copy), eye.toward);
        face += Math.max(seen, 0);
        all += Math.abs(seen);
      }
    }
    return face / all;
  }

  function sideName(eye) {
    const share = faceShare(eye), sizes = eye.toward.map(Math.abs), axis = sizes.indexOf(Math.max(...sizes));
    const from = [["ahead", "aft"], ["port", "starboard"], ["below", "above"]][axis][+(eye.toward[axis] > 0)];
    const [face, back, both] = scene.rudder
      ? ["Port side (face)", "Starboard side (back)", "Both sides"]
      : ["Face", "Back", "Face and back"];
    const side = share > 0.9 ? face : share < 0.1 ? back : both;
    return scene.rudder && axis === 1 ? side : `${side}, seen from ${from}`;
  }

  // Whether a triangle lies between the eye and the peak.
  function isCovered(pane, eye) {
    const peak = vectors(pane.material().points)(pane.field().peak.nearest);
    return pane.traces.some(({ x, y, z, i, j, k }) => {
      const [u, v, height] = [eye.right, eye.up, eye.toward].map((axis) => {
        const origin = dot(peak, axis);
        return x.map((_, n) => x[n] * axis[0] + y[n] * axis[1] + z[n] * axis[2] - origin);
      });
      const area = (a, b) => u[a] * v[b] - u[b] * v[a];
      return i.some((a, n) => {
        const b = j[n], c = k[n], ofA = area(b, c), ofB = area(c, a), ofC = area(a, b);
        return ofA * ofB > 0 && ofA * ofC > 0
          && (ofA * height[a] + ofB * height[b] + ofC * height[c]) / (ofA + ofB + ofC) > 1e-4;
      });
    });
  }

  const leading = () => panes.filter((pane) => pane.field().peak)
    .sort((a, b) => b.field().peak.size - a.field().peak.size)[0];

  // Toward the side that has the highest peak of any pane, and aside if something covers that.
  function openingView() {
    const pane = leading(), peak = pane?.field().peak, back = peak?.side === "back";
    const square = scene.rudder ? (back ? 90 : -90) : back ? 180 : 0;
    const views = [15, -15, 35, -35, 55, -55, 75, -75, 90, -90].map((aside) => (
      { azimuth: (square + aside) * Math.PI / 180, elevation: 0.25, zoom: 1, centre: [0, 0, 0] }));
    const onSide = views.filter((each) => Math.abs(faceShare(eyeOf(each)) - !back) < 0.1);
    const clear = peak && !peak.buried && [...onSide, ...views].find((each) => !isCovered(pane, eyeOf(each)));
    return clear || (onSide[0] ?? views[0]);
  }

  function mark(pane, eye) {
    const { peak } = pane.field();
    pane.marker.hidden = !peak;
    if (!peak) return;
    const [x, y] = [eye.right, eye.up].map((axis) => view.zoom * dot(plus(peak.point, view.centre, -1), axis));
    const unseen = peak.buried ?? (isCovered(pane, eye) && "hidden");
    pane.marker.style.cssText = `--x: ${x.toFixed(4)}; --y: ${y.toFixed(4)}`;
    pane.marker.classList.toggle("unseen", Boolean(unseen));
    pane.marker.classList.toggle("low", y < -0.5);
    pane.marker.firstChild.textContent = unseen ? `${peak.amount} (${unseen})` : peak.amount;
  }

  function annotate() {
    const eye = eyeOf(view);
    find("#side").textContent = sideName(eye);
    for (const pane of panes) mark(pane, eye);
  }

  let pending;
  function look(change) {
    view = { ...view, ...change };
    pending ??= requestAnimationFrame(() => {
      pending = undefined;
      for (const { plot } of panes) {
        // A new box is slow, since it builds the surfaces again.
        const zoomed = plot.layout.scene2.aspectratio.x !== box().x;
        Plotly.relayout(plot, { "scene2.camera": camera(), ...(zoomed && { "scene2.aspectratio": box() }) });
      }
      annotate();
    });
  }

  // The point `fixed` stays where it is on the screen.
  function zoomBy(factor, fixed = leading()?.field().peak.point ?? view.centre) {
    const zoom = clamp(view.zoom * factor, 1, 8);
    look({ zoom, centre: zoom > 1.001 ? plus(fixed, plus(view.centre, fixed, -1), view.zoom / zoom) : [0, 0, 0] });
  }

  function steer(stage) {
    // The point that is so many pixels to the right of the view's centre, and below it.
    function beside(x, y) {
      const { right, up } = eyeOf(view), pixel = 2 / view.zoom / stage.clientHeight;
      return plus(plus(view.centre, right, x * pixel), up, -y * pixel);
    }
    let last;
    stage.addEventListener("pointerdown", (event) => {
      if (!event.isPrimary) return;
      last = event;
      stage.setPointerCapture(event.pointerId);
    });
    stage.addEventListener("pointermove", (event) => {
      if (!stage.hasPointerCapture(event.pointerId) || !event.isPrimary) return;
      const x = event.clientX - last.clientX, y = event.clientY - last.clientY;
      // A finger that starts up or down is about to scroll the page.
      if (event.pointerType === "touch" && last.type === "pointerdown" && Math.abs(x) <= Math.abs(y)) return;
      last = event;
      if (event.shiftKey || event.buttons > 1) look({ centre: beside(-x, -y) });
      else look({ azimuth: view.azimuth - x / 100, elevation: clamp(view.elevation + y / 100, -1.55, 1.55) });
    });
    stage.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const { x, y, width, height } = stage.getBoundingClientRect();
      const pointed = beside(event.clientX - x - width / 2, event.clientY - y - height / 2);
      zoomBy(Math.exp(-clamp(event.deltaY, -25, 25) / 100), pointed);
    }, { capture: true, passive: false });
    // plotly would keep these from scrolling the page.
    for (const type of ["wheel", "touchstart", "touchmove", "touchend"]) {
      stage.addEventListener(type, (event) => event.stopPropagation(), { capture: true, passive: true });
    }
  }

  // ---- What is shown.

  let shown, wantedLoad, paused = false, phase = 0, timer;

  const panes = scene.materials.slice(0, 3).map((_, index) => {
    const holder = find("#propellers").appendChild(find("template").content.firstElementChild.cloneNode(true));
    const [choice, caption, stage, plot, printed, marker] =
      ["select", ".caption div", ".stage", ".plot", ".printed", ".peak"].map((part) => holder.querySelector(part));
    for (const material of scene.materials) choice.add(new Option(material.name));
    choice.selectedIndex = index;
    choice.disabled = scene.materials.length === 1;
    choice.addEventListener("change", draw);
    const material = () => scene.materials[choice.selectedIndex];
    return { caption, stage, plot, printed, marker, material, field: () => material().fields[shown.name] };
  });

  function choose() {
    const loads = scene.quantities.filter((each) => each.field === fieldMenu.value);
    shown = loads.find((each) => each.load === wantedLoad) ?? loads[0];
    loadMenu.replaceChildren(...loads.map((each) => new Option(each.load, each.load, false, each === shown)));
    loadMenu.hidden = loads.length === 1;
    find("#scale .label").textContent = shown.label;
    find("#scale .ticks").replaceChildren(...shown.ticks.map((textContent) => Object.assign(document.createElement("span"), { textContent })));
  }

  function tracesOf(pane) {
    const material = pane.material(), { values } = pane.field(), size = rows(material.points);
    const motion = vectors(values), value = shown.mode ? (n) => Math.hypot(...motion(n)) : scalars(values);
    const blades = {
      ...surface(material, copies(), shown.mode && values),
      intensity: Float32Array.from({ length: size * copies() }, (_, n) => value(n % size)),
      colorscale: VIRIDIS.map((colour, n) => [n / (VIRIDIS.length - 1), colour]),
      cmin: shown.limits[0], cmax: shown.limits[1], showscale: false, hovertemplate: "%{intensity:.3g}<extra></extra>",
    };
    return scene.hub ? [blades, { ...surface(scene.hub, 1), color: "#b9bec4", hoverinfo: "skip" }] : [blades];
  }

  const sizeOf = (pane) => ({ width: pane.stage.clientWidth, height: pane.stage.clientHeight });

  async function draw() {
    figure.ariaBusy = "true";
    choose();
    for (const pane of panes) {
      pane.caption.textContent = pane.field().caption;
      pane.traces = tracesOf(pane);
    }
    view ??= openingView();
    annotate();
    animate();
    const axis = () => ({ visible: false, showspikes: false, range: [-ROOM, ROOM] });
    await Promise.all(panes.map((pane) => Plotly.react(pane.plot, pane.traces, {
      font: FONT, margin: { l: 0, r: 0, t: 0, b: 0 }, ...sizeOf(pane),
      scene2: { // plotly makes this name an id, and "scene" is the figure's
        xaxis: axis(), yaxis: axis(), zaxis: axis(), dragmode: false, camera: camera(),
        aspectmode: "manual", aspectratio: box(),
      },
    }, { ...CONFIG, responsive: false, displayModeBar: false, scrollZoom: false })));
    figure.ariaBusy = "false";
  }

  function animate() {
    play.hidden = !shown.mode;
    play.textContent = paused ? "Play" : "Pause";
    clearTimeout(timer);
    if (!shown.mode || paused) return;
    timer = setTimeout(() => {
      phase = performance.now() / 400;
      for (const pane of panes) {
        const { x, y, z } = places(pane.material(), copies(), pane.field().values);
        Plotly.restyle(pane.plot, { x: [x], y: [y], z: [z] }, 0);
      }
      animate();
    }, 40);
  }

  for (const [field, title] of new Map(scene.quantities.map((each) => [each.field, each.title]))) {
    fieldMenu.add(new Option(title, field));
  }
  find("#scale .colours").style.background = `linear-gradient(to right, ${VIRIDIS})`;
  allBlades.parentElement.hidden = scene.blades === 1;
  await draw();

  fieldMenu.addEventListener("change", draw);
  allBlades.addEventListener("change", draw);
  loadMenu.addEventListener("change", () => { wantedLoad = loadMenu.value; draw(); });
  play.addEventListener("click", () => { paused = !paused; animate(); });
  find("#turn-over").addEventListener("click", () => look({ azimuth: view.azimuth + Math.PI }));
  find("#reset-view").addEventListener("click", () => look(openingView()));
  find("#zoom-in").addEventListener("click", () => zoomBy(1.5));
  find("#zoom-out").addEventListener("click", () => zoomBy(1 / 1.5));
  for (const pane of panes) {
    steer(pane.stage);
    new ResizeObserver(() => pane.plot.clientWidth && Plotly.relayout(pane.plot, sizeOf(pane))).observe(pane.plot);
    addEventListener("beforeprint", () => {
      // Plotly.toImage would answer too late, and the canvas holds a picture only just after it is drawn.
      const { glplot } = pane.plot._fullLayout.scene2._scene, drawn = glplot.canvas;
      glplot.redraw();
      Object.assign(pane.printed, { width: drawn.width, height: drawn.height }).getContext("2d").drawImage(drawn, 0, 0);
    });
  }
})();

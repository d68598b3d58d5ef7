// A network on a canvas, with pan and zoom. The canvas is twice the window's size each way, and a gesture only moves
// it; it is painted again when the gesture pauses. So the size of the network does not slow a pan.

/**
 * A scene is { picture?, layers, dots?, markers, legend }, drawn in that order.
 * picture: { image, corners: [left, bottom, right, top] }
 * layer:  { edges, colour, width, leastWidth?, dash?, halo?, pickable?, overDots? }
 * dots:   [{ colour, pale?, dots: [{ at: [x, y], radius, pick? }] }], of which there may be many thousands. Pale ones go under the layers
 * marker: { at: [x, y], shape: "dot" | "square" | "badge" | "name", label?, colour?, pick?, elsewhere?: [[x, y]],
 *           shift?: pixels up and to the right }, the most important first
 * legend: [{ label, layer } or { label, shape, colour? }]
 * A click calls onPick with { edge }, with a marker's pick, or with null.
 */
class NetworkMap {
  static canDraw = (network) => network.line.some((line) => line.length > 0);

  static explainAbsence(container) {
    fill(container, el("p", { class: "notice" },
      "There is no map, because the input has no coordinates. To get one, add ", el("code", {}, "--nodes FILE"),
      ": a CSV with the columns ", el("code", {}, "id,x,y"), "."));
  }

  constructor(container, network, onPick = () => {}) {
    Object.assign(this, { container, network, onPick, scene: { layers: [], dots: [], markers: [], legend: [] } });
    this.canvas = el("canvas", { role: "img", "aria-label": "A map of the network. Arrow keys pan; + and - zoom." });
    this.legend = el("div", { class: "legend" });
    this.scaleBar = el("div", { class: "scale" });
    const button = (text, title, onclick) => el("button", { title, "aria-label": title, onclick }, text);
    const buttons = el("div", { class: "zoom" },
      button("+", "Zoom in", () => this.zoom(1.6)),
      button("−", "Zoom out", () => this.zoom(1 / 1.6)),
      button("⌂", "Show the whole network", () => this.showAll()));
    dress(container, { tabindex: 0 }, [this.canvas, this.scaleBar, buttons, this.legend]);
    this.whole = NetworkMap.boxOf(network.line);
    this.listen();
    this.showAll();
    const refit = () => (this.showsAll ? this.showAll() : this.paint());
    new ResizeObserver(() => this.paintedSize !== `${container.clientWidth} ${this.clearHeight()}` && refit()).observe(container);
    matchMedia("print").addEventListener("change", refit);
  }

  static boxOf(lines) {
    const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
    for (const line of lines) {
      for (let i = 0; i < line.length; i += 2) {
        box.left = Math.min(box.left, line[i]);
        box.right = Math.max(box.right, line[i]);
        box.bottom = Math.min(box.bottom, line[i + 1]);
        box.top = Math.max(box.top, line[i + 1]);
      }
    }
    return box;
  }

  /** The point halfway along an edge, or null if it is not on the map. */
  middleOf(edge) {
    const line = this.network.line[edge];
    if (line.length === 0) return null;
    const [a, b] = [Math.floor, Math.ceil].map((round) => 2 * round((line.length / 2 - 1) / 2));
    return [(line[a] + line[b]) / 2, (line[a + 1] + line[b + 1]) / 2];
  }

  setScene(scene) {
    const located = (items) => items.filter(({ at }) => at);
    const dots = (scene.dots ?? []).map((group) => ({ ...group, dots: located(group.dots) }));
    this.scene = { ...scene, dots, markers: located(scene.markers) };
    const isFirst = this.legend.childElementCount === 0;
    fill(this.legend, scene.legend.map(({ label, layer, shape, colour }) => {
      const line = layer && `border-top: ${Math.max(layer.width, 2)}px ${layer.dash ? "dotted" : "solid"} ${layer.colour}`;
      return el("span", {}, el("i", { class: shape ?? null, style: line ?? (colour ? `background: ${colour}` : null) }), label);
    }));
    if (isFirst) this.showAll();
    else this.paint();
  }

  // The view: a point (x, y) of the network is at (view.x + x * view.scale, view.y - y * view.scale) in the window.

  showAll() {
    this.fit(this.whole, 24, Infinity);
    this.wholeScale = this.view.scale;
    this.showsAll = true;
  }

  /** Brings the lines into view, unless they are there already and large enough to see. */
  reveal(lines) {
    const box = NetworkMap.boxOf(lines);
    if (box.left > box.right) return;
    const [[left, top], [right, bottom]] = [this.toWindow(box.left, box.top), this.toWindow(box.right, box.bottom)];
    const inside = left > 0 && top > 0 && right < this.container.clientWidth && bottom < this.clearHeight();
    if (inside && (this.network.line.length < 2000 || Math.max(right - left, bottom - top) > 150)) return;
    this.fit(box, 80, this.wholeScale * Math.max(1, Math.sqrt(this.network.line.length) / 12));
  }

  /** What the legend leaves of the map. */
  clearHeight() {
    return this.container.clientHeight - this.legend.offsetHeight;
  }

  fit(box, margin, mostScale) {
    const [width, height] = [this.container.clientWidth, this.clearHeight()];
    const room = (pixels, extent) => Math.max(pixels - 2 * margin, 50) / Math.max(extent, 1);
    const scale = Math.min(room(width, box.right - box.left), room(height, box.top - box.bottom), mostScale);
    this.view = {
      scale,
      x: width / 2 - (scale * (box.left + box.right)) / 2,
      y: height / 2 + (scale * (box.bottom + box.top)) / 2,
    };
    this.showsAll = false;
    this.paint();
  }

  toWindow(x, y) {
    return [this.view.x + x * this.view.scale, this.view.y - y * this.view.scale];
  }

  pan(dx, dy) {
    this.moveTo({ scale: this.view.scale, x: this.view.x + dx, y: this.view.y + dy });
  }

  zoom(factor, [x, y] = [this.container.clientWidth / 2, this.container.clientHeight / 2]) {
    const scale = Math.min(Math.max(this.view.scale * factor, this.wholeScale / 2), this.wholeScale * 1000);
    const ratio = scale / this.view.scale;
    this.moveTo({ scale, x: x + (this.view.x - x) * ratio, y: y + (this.view.y - y) * ratio });
  }

  moveTo(view) {
    this.view = view;
    this.showsAll = false;
    const ratio = view.scale / this.painted.scale;
    const [dx, dy] = [view.x - this.painted.x * ratio, view.y - this.painted.y * ratio];
    this.canvas.style.transform = `translate(${dx}px, ${dy}px) scale(${ratio})`;
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.paint(), 150);
  }

  // Gestures

  listen() {
    const pointers = new Map();
    let travelled = 0;
    const place = (event) => {
      const { left, top } = this.container.getBoundingClientRect();
      return [event.clientX - left, event.clientY - top];
    };
    const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    dress(this.canvas, {
      onpointerdown: (event) => {
        if (pointers.size === 0) travelled = 0;
        pointers.set(event.pointerId, place(event));
        this.canvas.setPointerCapture(event.pointerId);
      },
      onpointermove: (event) => {
        const [before, now] = [pointers.get(event.pointerId), place(event)];
        if (!before) return;
        const other = [...pointers.values()].find((point) => point !== before);
        if (other) this.zoom(distance(now, other) / Math.max(distance(before, other), 1), other);
        else this.pan(now[0] - before[0], now[1] - before[1]);
        travelled += distance(before, now);
        pointers.set(event.pointerId, now);
      },
      onlostpointercapture: (event) => pointers.delete(event.pointerId),
      onclick: (event) => travelled < 5 && this.onPick(this.pickAt(place(event))),
      onwheel: (event) => {
        event.preventDefault();
        this.zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.06)), place(event));
      },
    }, []);
    this.container.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
      const factor = { "+": 1.6, "=": 1.6, "-": 1 / 1.6 }[event.key];
      if ((!step && !factor) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      if (step) this.pan(...step);
      else this.zoom(factor);
    });
  }

  /** A marker under the pointer, or else the nearest edge of the topmost layer that has one there. */
  pickAt([x, y]) {
    for (const { at, pick } of this.drawnMarkers) {
      const [markerX, markerY] = this.toWindow(...at);
      if (pick && Math.hypot(markerX - x, markerY - y) < 8) return pick;
    }
    let nearest = { distance: 6, pick: null };
    for (const { at, pick } of this.scene.dots.flatMap(({ dots }) => dots)) {
      const [dotX, dotY] = this.toWindow(...at);
      const distance = Math.hypot(dotX - x, dotY - y);
      if (pick && distance <= nearest.distance) nearest = { distance, pick };
    }
    if (nearest.pick) return nearest.pick;
    const point = [(x - this.view.x) / this.view.scale, (this.view.y - y) / this.view.scale];
    for (const layer of this.scene.layers.filter(({ pickable }) => pickable).reverse()) {
      let best = { distance: 7 / this.view.scale, edge: null };
      for (const edge of layer.edges) {
        const distance = NetworkMap.distanceToLine(point, this.network.line[edge]);
        if (distance < best.distance) best = { distance, edge };
      }
      if (best.edge !== null) return { edge: best.edge };
    }
    return null;
  }

  static distanceToLine([x, y], line) {
    let least = Infinity;
    for (let i = 2; i < line.length; i += 2) {
      const [dx, dy, px, py] = [line[i] - line[i - 2], line[i + 1] - line[i - 1], x - line[i - 2], y - line[i - 1]];
      const along = Math.min(Math.max((px * dx + py * dy) / (dx * dx + dy * dy || 1), 0), 1);
      least = Math.min(least, Math.hypot(px - along * dx, py - along * dy));
    }
    return least;
  }

  // Painting

  paint() {
    clearTimeout(this.pause);
    const [width, height, density] = [this.container.clientWidth, this.container.clientHeight, Math.min(devicePixelRatio, 2)];
    Object.assign(this.canvas, { width: 2 * width * density, height: 2 * height * density });
    this.canvas.style.transform = "";
    this.painted = this.view;
    this.paintedSize = `${width} ${this.clearHeight()}`;
    const pen = this.canvas.getContext("2d");
    pen.setTransform(density, 0, 0, density, (width * density) / 2, (height * density) / 2);
    pen.lineJoin = "round";
    if (this.scene.picture) this.paintPicture(pen, this.scene.picture);
    // Lines are thin where they crowd, and reach their full width as the view closes in.
    const spacing = (this.view.scale * 1e6) / Math.sqrt(this.network.line.length);
    const thickness = Math.min(Math.max(spacing / 22, 0.45), 1.2);
    const paintLayers = (overDots) => {
      for (const layer of this.scene.layers.filter((layer) => Boolean(layer.overDots) === overDots)) {
        this.paintLayer(pen, layer, Math.max(layer.width * thickness, layer.leastWidth ?? 0), width, height);
      }
    };
    const paintDots = (pale) => {
      for (const group of this.scene.dots.filter((group) => Boolean(group.pale) === pale)) {
        this.paintDots(pen, group, Math.min(Math.max(spacing / 14, 0.6), 1.5));
      }
    };
    paintDots(true);
    paintLayers(false);
    paintDots(false);
    paintLayers(true);
    this.paintMarkers(pen, Math.min(Math.max(thickness, 0.6), 1));
    this.paintScale();
  }

  paintPicture(pen, { image, corners: [left, bottom, right, top] }) {
    pen.drawImage(image, ...this.toWindow(left, top), (right - left) * this.view.scale, (top - bottom) * this.view.scale);
  }

  paintDots(pen, { colour, dots, pale }, size) {
    Object.assign(pen, { fillStyle: colour, strokeStyle: "#fff", lineWidth: 0.7 * size, globalAlpha: pale ? 0.6 : 1 });
    for (const { at, radius } of dots) {
      const [[x, y], reach] = [this.toWindow(...at), radius * size];
      if (pale && reach < 2) {
        pen.fillRect(x - 0.9 * reach, y - 0.9 * reach, 1.8 * reach, 1.8 * reach);  // Many times faster, and as round to the eye.
        continue;
      }
      pen.beginPath();
      pen.arc(x, y, reach, 0, 2 * Math.PI);
      pen.fill();
      if (!pale) pen.stroke();
    }
    pen.globalAlpha = 1;
  }

  paintLayer(pen, layer, lineWidth, width, height) {
    const { x, y, scale } = this.view;
    // Which sides of the canvas a point is beyond. A line with all its points beyond one side is skipped.
    const sides = (px, py) => (px < -width / 2) | ((px > 1.5 * width) << 1) | ((py < -height / 2) << 2) | ((py > 1.5 * height) << 3);
    // Many short paths are painted much faster than one long one.
    const paths = [];
    let count = 0;
    for (const edge of layer.edges) {
      const line = this.network.line[edge];
      let beyond = 15;
      for (let i = 0; i < line.length; i += 2) beyond &= sides(x + line[i] * scale, y - line[i + 1] * scale);
      if (beyond) continue;
      if (count++ % 64 === 0) paths.push(new Path2D());
      const path = paths.at(-1);
      path.moveTo(x + line[0] * scale, y - line[1] * scale);
      for (let i = 2; i < line.length; i += 2) path.lineTo(x + line[i] * scale, y - line[i + 1] * scale);
    }
    const stroke = (strokeStyle, extra) => {
      Object.assign(pen, { strokeStyle, lineWidth: lineWidth + extra, lineCap: layer.dash ? "butt" : "round" });
      for (const path of paths) pen.stroke(path);
    };
    if (layer.halo) stroke(layer.halo, lineWidth / 2);
    pen.setLineDash(layer.dash ? [3, 2.5] : []);
    stroke(layer.colour, 0);
    pen.setLineDash([]);
  }

  /** Where a badge would cover a more important marker, it goes elsewhere or is left out. Labels take what is left. */
  paintMarkers(pen, size) {
    const taken = [];
    const claim = (x, y, halfWidth, halfHeight, anyway = false) => {
      const isClear = (box) => Math.abs(box.x - x) > box.halfWidth + halfWidth || Math.abs(box.y - y) > box.halfHeight + halfHeight;
      const free = anyway || taken.every(isClear);
      if (free) taken.push({ x, y, halfWidth, halfHeight });
      return free;
    };
    const ink = colour("ink");
    const font = getComputedStyle(this.container).fontFamily;
    Object.assign(pen, { font: `600 11px ${font}`, textAlign: "center", textBaseline: "middle" });
    const placed = [];
    for (const marker of this.scene.markers.filter(({ shape }) => shape !== "name")) {
      const isBadge = marker.shape === "badge";
      const reach = isBadge ? 10 : 6 * size;
      const shift = (marker.shift ?? 0) / this.view.scale;
      const spots = [marker.at, ...(marker.elsewhere ?? [])].map(([x, y]) => [x + shift, y + shift]);
      const at = spots.find((spot) => claim(...this.toWindow(...spot), reach, reach, !isBadge));
      if (!at) continue;
      const [x, y] = this.toWindow(...at);
      placed.push({ marker, x, y, at });
    }
    this.drawnMarkers = placed.map(({ marker, at }) => ({ at, pick: marker.pick }));
    for (const { marker, x, y } of [...placed].reverse()) {
      const fillStyle = marker.shape === "dot" ? "#fff" : marker.colour ?? ink;
      const strokeStyle = marker.shape === "dot" ? marker.colour ?? ink : "#fff";
      Object.assign(pen, { fillStyle, strokeStyle, lineWidth: 1.8 * size });
      pen.beginPath();
      if (marker.shape === "square") pen.rect(x - 6 * size, y - 6 * size, 12 * size, 12 * size);
      else pen.arc(x, y, marker.shape === "badge" ? 9.5 : 4 * size, 0, 2 * Math.PI);
      pen.fill();
      pen.stroke();
      pen.fillStyle = "#fff";
      if (marker.shape === "badge") pen.fillText(marker.label, x, y + 0.5);
    }
    // So many labels fit the window without hiding the roads. Zooming in brings the others.
    const [width, height] = [this.container.clientWidth, this.clearHeight()];
    let room = (width * height) / 45000;
    const write = (label, x, heights) => {
      const reach = pen.measureText(label).width / 2 + 6;
      const y = room >= 1 && x > reach && x < width - reach && heights.find((y) => y > 36 && y < height - 8 && claim(x, y, reach, 8));
      if (!y) return;
      room -= 1;
      pen.strokeText(label, x, y);
      pen.fillText(label, x, y);
    };
    Object.assign(pen, { fillStyle: ink, strokeStyle: "#fffffff0", lineWidth: 4 });
    for (const { marker, x, y } of placed) if (marker.label && marker.shape !== "badge") write(marker.label, x, [y - 15, y + 15]);
    room = Math.min(room, (width * height) / 130000);
    Object.assign(pen, { font: `italic 11px ${font}`, lineWidth: 3 });
    for (const { at, label } of this.scene.markers.filter(({ shape }) => shape === "name")) {
      const [x, y] = this.toWindow(...at);
      write(label, x, [y]);
    }
  }

  paintScale() {
    this.scaleBar.hidden = !this.network.metres_per_unit;
    if (this.scaleBar.hidden) return;
    const metresPerPixel = this.network.metres_per_unit / this.view.scale;
    const metres = roundStep(130 * metresPerPixel);
    this.scaleBar.style.width = `${metres / metresPerPixel}px`;
    this.scaleBar.textContent = metres >= 1000 ? `${formatNumber(metres / 1000)} km` : `${formatNumber(metres)} m`;
  }
}

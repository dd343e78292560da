// Shows an explorer's frames and handles the pointer. frame.py says what a frame holds.
//
// The model is anywidget's, or the book's stand-in for it: get("frame") as JSON or parsed,
// get("value") for the picture as bytes or an address, on, off, send, and optionally get("accepts"),
// which says whether a message would be answered. Text from a frame is only ever set as textContent
// or an attribute.

const REACH = 12; // pixels within which the pointer finds a point or a segment
const GAP = 14; // pixels between the pointer and its tooltip
const NARROW = 600; // width under which the panels stack
const REST_MS = 250; // pause after which a dense screen asks for a sharper picture

// ---- What is where. A mark is {layer, index}, and lengths are the frame's pixels.

const keysOf = (layer) => layer.nodes ?? layer.keys;
const keyOf = ({ layer, index }) => keysOf(layer)[index];

// The point [x, y] of a mark, or the corners [x0, y0, x1, y1] of its segment or cell.
function placeOf({ layer: { shape, at, nodes }, index }) {
  if (shape === "points") return at.slice(2 * index, 2 * index + 2);
  if (shape !== "rows") return at.slice(4 * index, 4 * index + 4);
  const along = (i) => [0, 1].map((c) => at[c] + ((at[c + 2] - at[c]) * i) / nodes.length);
  return [...along(index), ...along(index + 1)];
}

function centreOf(mark) {
  const [x0, y0, x1 = x0, y1 = y0] = placeOf(mark);
  return [(x0 + x1) / 2, (y0 + y1) / 2];
}

const share = (value, from, to) => (value - from) / (to - from);
const covers = ([x0, y0, x1, y1], x, y) =>
  [share(x, x0, x1), share(y, y0, y1)].every((t) => t >= 0 && t < 1);

function distanceToSegment([x0, y0, x1, y1], x, y) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const t = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x0 + t * dx - x, y0 + t * dy - y);
}

// The nearest point within reach, or else the nearest segment, or else a cell or a row.
function markAt(frame, x, y) {
  let [best, least] = [null, Infinity];
  const offer = (layer, index, cost) => {
    if (cost < least) [best, least] = [{ layer, index }, cost];
  };
  for (const layer of frame.marks) {
    const { shape, at } = layer;
    const count = keysOf(layer).length;
    if (shape === "rows") {
      if (covers(at, x, y)) offer(layer, Math.floor(share(y, at[1], at[3]) * count), 3 * REACH);
      continue;
    }
    for (let index = 0; index < count; index++) {
      if (shape === "points") {
        if (Math.abs(at[2 * index] - x) > REACH) continue;
        const distance = Math.hypot(at[2 * index] - x, at[2 * index + 1] - y);
        if (distance <= REACH) offer(layer, index, distance);
      } else if (shape === "segments") {
        const distance = distanceToSegment(placeOf({ layer, index }), x, y);
        if (distance <= REACH) offer(layer, index, REACH + distance);
      } else if (covers(placeOf({ layer, index }), x, y)) offer(layer, index, 2.5 * REACH);
    }
  }
  return best;
}

// Every mark of one node or key, in all panels.
function marksOf(frame, key) {
  const marks = [];
  for (const layer of frame.marks) {
    const keys = keysOf(layer);
    for (let index = -1; (index = keys.indexOf(key, index + 1)) >= 0; ) marks.push({ layer, index });
  }
  return marks;
}

function nameOf(frame, { layer, index }) {
  return layer.nodes ? frame.nodes.name[layer.nodes[index]] : layer.labels[index].split("\n")[0];
}

function labelOf(frame, mark) {
  if (!mark.layer.nodes) return mark.layer.labels[mark.index];
  const facts = Object.entries(frame.nodes).filter(([heading]) => heading !== "name");
  const lines = facts.map(([heading, column]) => `${heading}: ${column[keyOf(mark)]}`);
  return [nameOf(frame, mark).replace(/^\d+$/, "Node $&"), ...lines].join("\n");
}

// What a click on a mark would send, and a sentence that says so; or null.
function clickOf(mark) {
  const settings = mark.layer.sets?.[mark.index];
  if (!settings) return mark.layer.click ? [{ click: keyOf(mark) }, mark.layer.click] : null;
  const words = Object.entries(settings).map(([name, value]) => `${name} = ${value}`);
  return [{ set: settings }, `Click to set ${words.join(", ")}`];
}

// A mark for each name that holds the query: whole names first, then beginnings, then the rest.
function search(frame, query) {
  const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/[–−]/g, "-");
  const wanted = plain(query).trim().toLowerCase();
  const [seen, ranks] = [new Set(), [[], [], [], []]];
  for (const layer of frame.marks) {
    keysOf(layer).forEach((key, index) => {
      if (seen.has(key)) return;
      seen.add(key);
      const exact = nameOf(frame, { layer, index });
      const name = plain(exact).toLowerCase();
      const tests = [exact === query, name === wanted, name.startsWith(wanted), name.includes(wanted)];
      ranks[tests.indexOf(true)]?.push({ layer, index });
    });
  }
  return ranks.flat();
}

// ---- The page

function add(parent, tag, attributes = {}) {
  const svg = tag === "svg" || parent instanceof SVGElement;
  const space = `http://www.w3.org/${svg ? "2000/svg" : "1999/xhtml"}`;
  const element = parent.appendChild(document.createElementNS(space, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

function outline(svg, mark) {
  const { shape, at } = mark.layer;
  const [x0, y0, x1, y1] = placeOf(mark);
  const [cx, cy] = centreOf(mark);
  if (shape === "segments") add(svg, "path", { d: `M${x0} ${y0}L${x1} ${y1}`, "stroke-width": 3 });
  else if (shape === "cells") add(svg, "path", { d: `M${x0} ${y0}H${x1}V${y1}H${x0}Z` });
  else add(svg, "circle", { cx, cy, r: shape === "rows" ? 5 : 10 });
  if (shape === "rows") {
    const half = Math.max(1, Math.abs(x1 - x0) / 2);
    const row = `M${at[0]} ${cy - half}H${at[2]}v${2 * half}H${at[0]}Z`;
    const column = `M${cx - half} ${at[1]}V${at[3]}h${2 * half}V${at[1]}Z`;
    for (const d of [row, column]) add(svg, "path", { d, class: "modspec-band" });
  }
}

// A picture at a data address loads sooner than a blob, which goes through another process.
function dataAddress({ buffer, byteOffset, byteLength }) {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  const text = bytes.toBase64?.() ?? btoa(Array.from(bytes, (b) => String.fromCharCode(b)).join(""));
  return `data:image/png;base64,${text}`;
}

// The picture: one pane, or on a narrow screen a pane for each panel, cut from the same image.
class Picture {
  panes = [];

  constructor(root) {
    this.box = add(root, "div", { class: "modspec-panes" });
  }

  show(frame, address, narrow) {
    const cuts = narrow ? frame.cuts : [0, frame.width];
    const layout = `${cuts} ${frame.height}`;
    if (layout !== this.layout) {
      this.layout = layout;
      this.box.replaceChildren();
      this.panes = cuts.slice(1).map((right, i) => this.addPane(frame, cuts[i], right - cuts[i]));
    }
    this.panes.forEach(({ image }, i) => {
      image.alt = i ? "" : frame.description;
      if (image.getAttribute("src") !== address) image.src = address;
    });
  }

  addPane(frame, left, width) {
    const box = add(this.box, "div", { class: "modspec-pane" });
    Object.assign(box.style, { aspectRatio: width / frame.height, maxWidth: `${1.1 * width}px` });
    const image = add(box, "img", { draggable: false, decoding: "sync" });
    image.style.width = `${(100 * frame.width) / width}%`;
    image.style.left = `${(-100 * left) / width}%`;
    const viewBox = `${left} 0 ${width} ${frame.height}`;
    const svg = add(box, "svg", { viewBox, class: "modspec-lit", "aria-hidden": true });
    return { box, image, svg, left, width };
  }

  light(marks) {
    for (const { svg } of this.panes) {
      svg.replaceChildren();
      for (const mark of marks) outline(svg, mark);
    }
  }

  // From the window's pixels to the frame's, and back.
  toFrame({ target, clientX, clientY }) {
    const pane = this.panes.find(({ box }) => box.contains(target));
    if (!pane) return [-Infinity, -Infinity];
    const { x, y, width } = pane.box.getBoundingClientRect();
    return [pane.left + ((clientX - x) * pane.width) / width, ((clientY - y) * pane.width) / width];
  }

  toWindow([u, v]) {
    const pane = this.panes.findLast(({ left }) => left <= u) ?? this.panes[0];
    const { x, y, width } = pane.box.getBoundingClientRect();
    return [x + ((u - pane.left) * width) / pane.width, y + (v * width) / pane.width];
  }
}

// At a corner of a place in the window, within the root, and if possible clear of what is lit.
function placeTooltip(tooltip, root, place, lit) {
  const room = root.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = tooltip;
  const [[u, v], ...others] = [place, ...lit].map(([x, y]) => [x - room.x, y - room.y]);
  const within = (value, most) => Math.round(Math.max(0, Math.min(value, most)));
  const lefts = [u + GAP, u - GAP - width].map((left) => within(left, room.width - width));
  const tops = [v - GAP - height, v + GAP].map((top) => within(top, room.height - height));
  const hides = ([left, top], [x, y]) =>
    covers([left - REACH, top - REACH, left + width + REACH, top + height + REACH], x, y);
  const corners = lefts.flatMap((left) => tops.map((top) => [left, top]));
  const beside = corners.filter((corner) => !hides(corner, [u, v]));
  const clear = beside.filter((corner) => !others.some((other) => hides(corner, other)));
  const [left, top] = clear[0] ?? beside[0] ?? corners[0];
  tooltip.style.translate = `${left}px ${top}px`;
}

// ipywidgets gives the handle of a slider no name, and makes a new handle when its range changes.
function nameSliders(explorer) {
  for (const handle of explorer.querySelectorAll(".noUi-handle:not([aria-label])")) {
    const label = handle.closest(".widget-slider").querySelector(".widget-label");
    const names = new Set([label.textContent, label.title].filter(Boolean));
    handle.setAttribute("aria-label", [...names].join(": "));
  }
}

function render({ model, el }) {
  // The last two classes keep MathJax away from dollar signs in a node's name.
  const root = add(el, "div", { class: "modspec-frame mathjax_ignore tex2jax_ignore" });
  const picture = new Picture(root);
  const id = `modspec-tooltip-${Math.random().toString(36).slice(2)}`;
  const tooltip = add(root, "div", { id, class: "modspec-tooltip", role: "tooltip", hidden: "" });
  const foot = add(root, "div", { class: "modspec-foot" });
  const readout = add(foot, "div", { class: "modspec-readout", role: "status" });
  const finder = add(foot, "div", { class: "modspec-search" });
  const input = add(finder, "input", { type: "search", "aria-describedby": id, spellcheck: false });
  const tally = add(finder, "div", { "aria-live": "polite" });

  let frame, address, sharp, restTimer; // what is on show
  let pointed = null; // the mark with the tooltip
  let searched = null; // the mark that the search box holds, to which pointing returns
  const accepts = (message) => model.get("accepts")?.(message) ?? true;

  function offeredClick(mark) {
    const click = mark && clickOf(mark);
    return click && accepts(click[0]) ? click : null;
  }

  function point(mark, place) {
    pointed = mark;
    const click = offeredClick(mark);
    const lit = mark ? marksOf(frame, keyOf(mark)) : [];
    picture.light(lit);
    picture.box.style.cursor = click ? "pointer" : "";
    tooltip.hidden = !mark;
    tooltip.textContent = mark ? labelOf(frame, mark) + (click ? `\n${click[1]}` : "") : "";
    const inWindow = (each) => picture.toWindow(centreOf(each));
    if (mark) placeTooltip(tooltip, root, place ?? inWindow(mark), lit.map(inWindow));
  }

  function pointAt(event) {
    const mark = markAt(frame, ...picture.toFrame(event));
    if (mark) point(mark, [event.clientX, event.clientY]);
    else point(searched);
    return mark;
  }

  function activate(mark) {
    const click = offeredClick(mark);
    if (click) model.send(click[0]);
  }

  // A step of 0 takes the best match, and 1 or −1 moves through the matches.
  function find(step) {
    const matches = input.value || step ? search(frame, input.value) : [];
    const now = matches.findIndex((mark) => searched && keyOf(mark) === keyOf(searched));
    const next = step && now >= 0 ? (now + step + matches.length) % matches.length : 0;
    point((searched = matches[next] ?? null));
    const keys = `↑ ↓ to step${offeredClick(searched) ? ", Enter to click" : ""}`;
    const none = input.value ? "No such name" : "";
    const name = searched && nameOf(frame, searched).slice(0, 20);
    tally.textContent = searched ? `${name} (${next + 1} of ${matches.length}). ${keys}` : none;
  }

  // The same node or key in a new frame, in the same layer if it is still there.
  function carried(mark, before) {
    if (!mark) return null;
    const same = marksOf(frame, keyOf(mark));
    const layer = frame.marks[before.marks.indexOf(mark.layer)];
    const kept = same.find((other) => other.layer === layer) ?? same[0];
    return kept && nameOf(frame, kept) === nameOf(before, mark) ? kept : null;
  }

  function show() {
    const narrow = root.clientWidth > 0 && root.clientWidth < NARROW;
    root.classList.toggle("modspec-narrow", narrow);
    picture.show(frame, address, narrow);
    point(pointed);
    clearTimeout(restTimer);
    if (devicePixelRatio > 1 && !sharp) {
      restTimer = setTimeout(() => model.send({ sharpen: true }), REST_MS);
    }
  }

  function update() {
    const [before, value, sent] = [frame, model.get("value"), model.get("frame")];
    frame = typeof sent === "string" ? JSON.parse(sent) : sent;
    const bytes = typeof value !== "string";
    address = bytes ? dataAddress(value) : value;
    [pointed, searched] = [carried(pointed, before), carried(searched, before)];
    if (!searched) tally.textContent = "";
    readout.textContent = frame.message;
    finder.style.visibility = frame.marks.length ? "" : "hidden";
    input.placeholder = input.ariaLabel = frame.nodes.name ? "Find a node" : "Find by name";
    sharp = !bytes || value.getUint32(16) > frame.width; // a PNG holds its width at byte 16
    show();
  }

  // A frame and its picture arrive as two changes, and are shown as one.
  let waiting = false;
  function changed() {
    if (waiting) return;
    waiting = true;
    queueMicrotask(() => {
      waiting = false;
      update();
    });
  }

  picture.box.addEventListener("pointermove", pointAt);
  picture.box.addEventListener("click", (event) => activate(pointAt(event)));
  // A finger leaves as soon as it lifts, and its tooltip must stay.
  picture.box.addEventListener("pointerleave", (e) => e.pointerType === "touch" || point(searched));
  input.addEventListener("input", () => find(0));
  input.addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown") find(1);
    else if (event.key === "ArrowUp") find(-1);
    else if (event.key === "Enter" && !event.shiftKey) activate(searched);
    else if (event.key === "Escape") {
      input.value = "";
      find(0);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  });

  // The root has a width and an explorer around it only once it is on the page.
  const sliders = new MutationObserver(() => nameSliders(root.closest(".modspec-explorer") ?? root));
  const size = new ResizeObserver(() => {
    requestAnimationFrame(show);
    const explorer = root.closest(".modspec-explorer");
    if (!explorer) return;
    nameSliders(explorer);
    sliders.observe(explorer, { childList: true, subtree: true });
  });
  size.observe(root);
  const events = ["change:frame", "change:value"];
  for (const event of events) model.on(event, changed);
  update();
  return () => {
    for (const event of events) model.off(event, changed);
    for (const observer of [size, sliders]) observer.disconnect();
    clearTimeout(restTimer);
  };
}

export default { render };

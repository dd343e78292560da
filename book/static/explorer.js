// An explorer without a kernel: controls that choose among frames computed when the book was built.
// frame.js shows a frame and handles the pointer, as it does in JupyterLab. book/frames.py writes
// the files that are read here.

import view from "./frame.js";

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

async function download(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return response;
}

/** The picture and the rest of a frame. The picture is decoded, so that it shows without a blink. */
async function loadFrame(figure, name) {
  const folder = figure.dataset.frames;
  const picture = element("img", { src: `${folder}/${name}.webp` });
  const [packed] = await Promise.all([download(`${folder}/${name}.frame`), picture.decode()]);
  const unpacked = new Response(packed.body.pipeThrough(new DecompressionStream("gzip")));
  return { value: picture.src, frame: await unpacked.json() };
}

/** Stands in for the widget's model. */
class Model extends EventTarget {
  state = {};
  get = (name) => this.state[name];
  on = (event, listener) => this.addEventListener(event, listener);
  off = (event, listener) => this.removeEventListener(event, listener);

  update(state) {
    Object.assign(this.state, state);
    for (const name of Object.keys(state)) this.dispatchEvent(new Event(`change:${name}`));
  }
}

/** A labelled input for one control, and a function that shows a position on it. */
function input({ kind, label, name, texts }, move) {
  if (kind === "seed") {
    const button = element("button", { type: "button" }, "Draw again");
    const show = (position) => (button.onclick = () => move((position + 1) % texts.length));
    return { node: button, show };
  }
  const reading = element("span", { ariaHidden: "true" });
  const field =
    kind === "slider"
      ? element("input", { type: "range", min: 0, max: texts.length - 1 })
      : element("select", {}, ...texts.map((text, position) => new Option(text, position)));
  field.ariaLabel = name;
  field.oninput = () => move(Number(field.value));
  const show = (position) => {
    field.value = position;
    if (kind === "slider") field.ariaValueText = reading.textContent = texts[position];
  };
  return { node: element("label", { className: kind }, element("span", {}, label), field, reading), show };
}

class Explorer {
  model = new Model();
  frames = new Map();
  panel = element("div", { className: "controls" });
  note = element("p", { className: "note" });
  fault = element("p", { className: "fault", role: "alert" });

  constructor(figure, settings) {
    this.figure = figure;
    this.settings = settings;
    this.buttons = settings.map((setting) =>
      element("button", { type: "button", onclick: () => this.press(setting) }, setting.name),
    );
    this.model.state.accepts = (message) => Boolean(this.clicked(message));
    this.model.send = (message) => this.model.state.accepts(message) && this.move(this.clicked(message));
  }

  /** Take up a named setting, which brings its own controls and frames. */
  press(setting) {
    this.setting = setting;
    this.inputs = setting.controls.map((control, i) => input(control, (to) => this.move([[i, to]])));
    this.panel.replaceChildren(...this.inputs.map(({ node }) => node));
    this.note.textContent = setting.note;
    return this.show(setting.frames[0]);
  }

  /** The moves that a click on the picture asks for, if there are frames for them. */
  clicked({ set }) {
    const moves = Object.entries(set ?? {}).map(([key, value]) => {
      const i = this.setting.controls.findIndex((control) => control.key === key);
      return [i, this.setting.controls[i]?.values.indexOf(value) ?? -1];
    });
    return moves.length && this.reaching(moves).length ? moves : null;
  }

  reaching(moves) {
    return this.setting.frames.filter(({ at }) => moves.every(([i, to]) => at[i] === to));
  }

  /** Not every combination has a frame, so take the one that disturbs the fewest other controls. */
  move(moves) {
    const disturbed = ({ at }) => at.filter((position, i) => position !== this.wanted.at[i]).length;
    return this.show(this.reaching(moves).sort((a, b) => disturbed(a) - disturbed(b))[0]);
  }

  /** Only one frame is fetched at a time, so a fast drag builds no backlog. */
  async show(wanted) {
    this.wanted = wanted;
    this.inputs.forEach(({ show }, i) => show(wanted.at[i]));
    for (const [i, { frames }] of this.settings.entries()) {
      this.buttons[i].ariaCurrent = String(i > 0 && frames[0].file === wanted.file);
    }
    if (this.figure.ariaBusy === "true") return;
    this.figure.ariaBusy = "true";
    const { file } = wanted;
    try {
      if (!this.frames.has(file)) this.frames.set(file, await loadFrame(this.figure, file));
      this.model.update(this.frames.get(file));
      this.fault.textContent = "";
    } catch {
      this.fault.textContent = "The picture for this setting could not be loaded. Check the connection.";
    }
    this.figure.ariaBusy = "false";
    if (this.wanted !== wanted) await this.show(this.wanted);
  }
}

/** Replace the still picture in a figure. If anything fails to load, the still picture stays. */
async function enliven(figure) {
  const settings = await (await download(`${figure.dataset.frames}/settings.json`)).json();
  const explorer = new Explorer(figure, settings);
  await explorer.press(settings[0]);
  if (!explorer.model.get("frame")) return;
  const [reset, ...named] = explorer.buttons;
  const buttons = element("div", { className: "settings", role: "group" }, ...named, reset);
  buttons.ariaLabel = "Settings to try";
  const picture = element("div");
  figure.replaceChildren(buttons, explorer.panel, explorer.fault, picture, explorer.note);
  view.render({ model: explorer.model, el: picture });
}

document.querySelectorAll(".live[data-frames]").forEach(enliven);

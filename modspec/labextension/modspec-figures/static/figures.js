// JupyterLab reads only a width and a height from the metadata of a PNG output. This extension
// also reads "alt", the description, and "invert_in_dark", which modspec sets on its figures.
// It needs no build step: init and get are all that JupyterLab asks of a prebuilt extension.

(() => {
  const PNG = "image/png";
  // The same filter as in explore/_framework/frame.css.
  const STYLE = `[data-jp-theme-light="false"] img.modspec-still {
    filter: invert(0.933) hue-rotate(180deg);
  }`;

  function activate(app, registry) {
    document.head.appendChild(document.createElement("style")).textContent = STYLE;
    const usual = registry.getFactory(PNG);

    function createRenderer(options) {
      const renderer = usual.createRenderer(options);
      const renderModel = renderer.renderModel.bind(renderer);
      renderer.renderModel = async (output) => {
        await renderModel(output);
        const image = renderer.node.querySelector("img");
        const { alt, invert_in_dark } = output.metadata[PNG] ?? {};
        if (alt) image.alt = alt;
        if (invert_in_dark) image.classList.add("modspec-still");
      };
      return renderer;
    }

    registry.addFactory({ ...usual, mimeTypes: [PNG], createRenderer }, registry.getRank(PNG));
  }

  let shared; // JupyterLab's own packages, by name and version
  (window._JUPYTERLAB ??= {})["modspec-figures"] = {
    init(packages) {
      shared = packages;
    },
    async get() {
      const [rendermime] = Object.values(shared["@jupyterlab/rendermime"]);
      const requires = [(await rendermime.get())().IRenderMimeRegistry];
      const plugin = { id: "modspec-figures:plugin", autoStart: true, requires, activate };
      return () => ({ __esModule: true, default: plugin });
    },
  };
})();

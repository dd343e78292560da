// Asks the kernel for a zip file, and has the browser save it. download.py answers.

const KEEP_MS = 60_000; // how long the browser may take to start saving

function render({ model, el }) {
  // Every view of the widget hears the answer, and only the one that asked may save it.
  const view = Math.random();
  const button = el.appendChild(document.createElement("button"));
  button.className = "jupyter-widgets jupyter-button widget-button";
  button.style.width = "auto";
  button.textContent = "Download result";
  button.title = "The node table, the group table and the settings, as a zip file";
  button.addEventListener("click", () => model.send({ view }));

  function enable() {
    button.disabled = model.get("disabled");
  }

  function save(answer, buffers) {
    if (answer.view !== view) return;
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob(buffers, { type: "application/zip" }));
    link.download = answer.name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
  }

  enable();
  model.on("change:disabled", enable);
  model.on("msg:custom", save);
  return () => {
    model.off("change:disabled", enable);
    model.off("msg:custom", save);
  };
}

export default { render };

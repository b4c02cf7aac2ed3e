// Makes a field of ticks or links one stop for the Tab key; arrow keys move within it.
// In a table the rows lie across. Elsewhere each fieldset is a column.

const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

for (const area of document.querySelectorAll("[data-arrows]")) {
  // A cell with nothing to focus holds null, and is stepped over.
  const lines = [...area.querySelectorAll("tr, fieldset")].map((line) =>
    [...line.querySelectorAll(":scope > :is(th, td, label)")].map((cell) => cell.querySelector("a, input:enabled")),
  );
  const stops = lines.flat().filter(Boolean);
  let current = stops[0];
  for (const stop of stops.slice(1)) stop.tabIndex = -1;

  function beyond(line, cell, between, along) {
    const cells = lines[line + between];
    const next = between ? cells?.at(Math.min(cell, cells.length - 1)) : cells[cell + along];
    return next === null ? beyond(line + between, cell + along, between, along) : next;
  }

  area.addEventListener("focusin", ({ target }) => {
    current.tabIndex = -1;
    current = Object.assign(target, { tabIndex: 0 });
  });
  area.addEventListener("keydown", (event) => {
    if (!(event.key in MOVES) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const move = area.matches("table") ? MOVES[event.key] : MOVES[event.key].toReversed();
    const line = lines.findIndex((cells) => cells.includes(current));
    beyond(line, lines[line].indexOf(current), ...move)?.focus();
  });
}

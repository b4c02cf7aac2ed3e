// The grid and the tray are each one stop for the Tab key; arrow keys move within them.

import { columns } from "./board.js";
import { hand } from "./model.js";
import { $ } from "./page.js";
import { isTarget } from "./verdicts.js";

export const stopOf = (node) => node?.closest?.("#board :is(.place, .chip, .handle)");

function stops(column) {
  const reachable = (stop) => (hand.held ? isTarget(stop) : stop.heading || stop.thing || !stop.covering.length);
  return (column ?? []).filter(reachable);
}

const currentIn = (area) => area.querySelector("[tabindex='0']");

export function makeCurrent(area, stop) {
  currentIn(area)?.setAttribute("tabindex", -1);
  if (stop) stop.tabIndex = 0;
}

export const toBoard = (options) => currentIn($("board"))?.focus(options);

export function stepInTray(from, down, right) {
  const chips = [...$("tray").querySelectorAll(".chip")];
  chips[chips.indexOf(from) + down + right]?.focus();
}

export function step(from, down, right) {
  const index = columns.findIndex((column) => column.includes(from));
  const options = stops(columns[index + right]);
  const above = options.findLastIndex((stop) => stop.row <= from.row);
  const here = options.includes(from) ? options.indexOf(from) : above + (down < 0);
  options[right ? Math.max(above, 0) : here + down]?.focus();
}

// The stop at a place: a session's heading, or the given meeting if it is there.
export function stopAt(place, { heading = false, key = "" } = {}) {
  const isThere = ({ period, slot, room }) => period === place.period && slot === place.slot && room === place.room;
  const there = columns.flat().filter((stop) => stop.heading === heading && isThere(stop.place));
  return there.find((stop) => stop.thing?.key === key) ?? there[0];
}

// Redraws, and leaves the focus on the same place, or in the same room if the day has changed.
export function keepingFocus(draw) {
  const [current, focused] = [currentIn($("board")), $("board").contains(document.activeElement)];
  const column = columns.findIndex((each) => each.includes(current));
  draw();
  const same = current && stopAt(current.place, { heading: current.heading, key: current.thing?.key });
  const next = same ?? stops(columns[column] ?? columns[0])[0];
  makeCurrent($("board"), next);
  if (focused) next?.focus({ preventScroll: Boolean(same) });
}

// Redraws, and leaves the focus on the same talk, or else on the first, or in the grid if the tray is now empty.
export function keepingTrayFocus(draw) {
  const [key, focused] = [currentIn($("tray"))?.thing?.key, $("tray").contains(document.activeElement)];
  draw();
  const chips = [...$("tray").querySelectorAll(".chip")];
  const next = chips.find((chip) => chip.thing.key === key) ?? chips[0];
  makeCurrent($("tray"), next);
  if (focused) (next ?? currentIn($("board")))?.focus();
}

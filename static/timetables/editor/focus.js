// The grid and the tray are each one stop for the Tab key; arrow keys move within them.

import { columns } from "./board.js";
import { hand } from "./model.js";
import { $ } from "./page.js";
import { isTarget, placeKey, stopsOf } from "./verdicts.js";

export const cellOf = (node) => node?.closest?.(".place, .handle");

function stops(column) {
  const reachable = (cell) =>
    hand.held ? isTarget(cell) : cell.heading || cell.meetings.length || !cell.covering.length;
  return (column ?? []).filter(reachable).flatMap(stopsOf);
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
  const cell = cellOf(from);
  const index = columns.findIndex((column) => column.includes(cell));
  const options = stops(columns[index + right]);
  const above = options.findLastIndex((stop) => cellOf(stop).row <= cell.row);
  const here = options.includes(from) ? options.indexOf(from) : above + (down < 0);
  options[right ? Math.max(above, 0) : here + down]?.focus();
}

// The stop at a place: a session's heading, or the given meeting if it is there.
export function stopAt(place, { heading = false, key = "" } = {}) {
  const cell = columns
    .flat()
    .find((each) => Boolean(each.heading) === heading && placeKey(each.place) === placeKey(place));
  return cell && (stopsOf(cell).find((stop) => stop.thing?.key === key) ?? stopsOf(cell)[0]);
}

// Redraws, and leaves the focus on the same place, or in the same room if the day has changed.
export function keepingFocus(draw) {
  const current = currentIn($("board"));
  const [cell, focused] = [cellOf(current), $("board").contains(document.activeElement)];
  const column = columns.findIndex((each) => each.includes(cell));
  draw();
  const same = cell && stopAt(cell.place, { heading: Boolean(cell.heading), key: current.thing?.key });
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

// Marks what is picked up, and writes on every place what a move there would do.

import { columns } from "./board.js";
import { hand, isSession, summaryOf } from "./model.js";
import { $, element, keyOf } from "./page.js";

export const placeKey = ({ period, slot, room }) => keyOf(period, slot, room);

// Whether the cell can take what is held. The slots under a long talk are out of reach, except those under itself.
export function isTarget(cell) {
  if (isSession(hand.held)) return Boolean(cell.heading);
  return !cell.heading && (cell.meetings.length > 0 || cell.covering.every((meeting) => meeting === hand.held));
}

export const stopsOf = (cell) => (cell.meetings?.length ? [...cell.querySelectorAll(".chip")] : [cell]);

export function drawVerdicts() {
  for (const old of $("board").querySelectorAll(".verdict")) old.remove();
  for (const each of $("editor").querySelectorAll(".chip, .handle")) {
    each.classList.toggle("picked", Boolean(hand.held) && each.thing === hand.held);
  }
  for (const column of columns) {
    let last = { summary: "", row: -Infinity };
    for (const cell of column) {
      const offer = hand.held && isTarget(cell) && hand.offers.get(placeKey(cell.place));
      cell.classList.toggle("lifted", cell.meetings?.length === 1 && cell.meetings[0] === hand.held);
      cell.classList.toggle("under", Boolean(cell.covering?.includes(hand.held)));
      for (const stop of stopsOf(cell)) stop.ariaLabel = offer ? `${stop.label}: ${summaryOf(offer)}` : stop.label;
      if (!offer) continue;
      // On slots too thin for words, a stretch of equal ones is worded once.
      const thin = cell.every > 1 && !cell.meetings.length;
      const worded = !thin || offer.rank > 0 || (offer.summary !== last.summary && cell.row - last.row >= cell.every);
      if (worded) last = { summary: thin ? offer.summary : "", row: cell.row };
      cell.classList.toggle("worded", worded);
      cell.append(element("span", `verdict ${tone(offer)}`, worded && wording(offer)));
    }
  }
}

function tone(offer) {
  if (offer.rank) return "best";
  if (offer.breaks) return "error";
  return offer.cost > 0 ? "warning" : offer.cost < 0 ? "good" : "";
}

function wording(offer) {
  if (offer.breaks) return `⚠ ${offer.summary}`;
  return offer.rank ? `★${offer.rank} · ${summaryOf(offer)}` : summaryOf(offer);
}

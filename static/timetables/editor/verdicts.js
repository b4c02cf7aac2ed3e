// Marks what is picked up, and writes on every place what a move there would do.

import { columnsInSight } from "./board.js";
import { hand, isSession, placeKey, summaryOf } from "./model.js";
import { $, element } from "./page.js";

// Whether the stop can take what is held. The slots under a long talk are out of reach, except those under itself.
export function isTarget(stop) {
  if (isSession(hand.held)) return stop.heading;
  return !stop.heading && (Boolean(stop.thing) || stop.covering.every((meeting) => meeting === hand.held));
}

// The columns that have their verdicts. The others get theirs as they come into sight.
const written = new Set();

export function drawVerdicts() {
  for (const each of $("editor").querySelectorAll(".chip, .handle")) {
    each.classList.toggle("picked", Boolean(hand.held) && each.thing === hand.held);
    each.closest(".grid-cell:not(.grid-pile)")?.classList.toggle("lifted", each.thing === hand.held);
  }
  $("board").classList.toggle("moving-session", isSession(hand.held));
  const inSight = hand.held ? columnsInSight() : [];
  for (const column of written) column.forEach(erase);
  written.clear();
  inSight.forEach(write);
}

const writeMore = () => hand.held && columnsInSight().forEach(write);
$("scroller").addEventListener("scroll", writeMore, { passive: true });
addEventListener("resize", writeMore);

function erase(stop) {
  stop.querySelector(".verdict")?.remove();
  stop.classList.remove("under", "worded");
  stop.ariaLabel = stop.label;
}

function write(column) {
  if (written.has(column)) return;
  written.add(column);
  let last = { summary: "", row: -Infinity };
  for (const stop of column) {
    const offer = isTarget(stop) && hand.offers.get(placeKey(stop.place));
    const under = !stop.thing && stop.covering.includes(hand.held);
    stop.classList.toggle("under", under);
    if (!offer) continue;
    stop.ariaLabel = `${stop.label}: ${summaryOf(offer)}`;
    // On slots too thin for words, a stretch of equal ones is worded once, and none over the held talk's title.
    const thin = stop.every > 1 && !stop.thing;
    const fresh = offer.summary !== last.summary && stop.row - last.row >= stop.every;
    const worded = !thin || (!under && (offer.rank > 0 || fresh));
    if (worded) last = { summary: thin ? offer.summary : "", row: stop.row };
    stop.classList.toggle("worded", worded);
    stop.append(element("span", `verdict ${tone(offer)}`, worded && wording(offer)));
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

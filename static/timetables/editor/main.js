// The editor: what each pointer, key and button does.

import { watchDragging } from "./dragging.js";
import { catchUp, changeView, giveTo, move, open, pickUp, putDown, save, show, togglePin } from "./edits.js";
import { filter, followLink, nextBroken, nextMatch } from "./finding.js";
import { makeCurrent, step, stepInTray, stopOf, toBoard } from "./focus.js";
import { hand, isSession, model, placeKey, roomsInView, view } from "./model.js";
import { $ } from "./page.js";
import { dayIsPinned, drawDetails, suggested } from "./panel.js";

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

const thingOf = (node) => node?.closest(".chip, .handle")?.thing;
const carrying = () => Boolean(hand.held) && !hand.held.pinned;

// A session can be dropped anywhere on another; a talk, only on a slot.
function targetOf(node) {
  const stop = stopOf(node);
  if (!stop || !carrying()) return null;
  return isSession(hand.held) ? { ...stop.place, slot: 1 } : stop.heading ? null : stop.place;
}

function explain(node) {
  const place = targetOf(node);
  drawDetails(place && hand.offers.get(placeKey(place)), thingOf(node));
}

function choose(node) {
  // The day that is about to be replaced must not take a drop.
  if ($("board").ariaBusy) return;
  const [thing, place] = [thingOf(node), targetOf(node)];
  if (thing && thing === hand.held) putDown();
  else if (place) move(hand.held, place);
  else if (thing) pickUp(thing);
  else if (carrying() && node.closest("#tray")) move(hand.held, null);
}

function turnDay(by) {
  const days = [...model.days.keys()];
  changeView({ day: days[days.indexOf(view.day) + by] ?? view.day });
}

function onKey(event) {
  const { key, target } = event;
  const thing = hand.held ?? thingOf(target);
  const offer = /^[1-5]$/.test(key) && suggested()[key - 1];
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (key === "Enter" || key === " ") {
    choose(target);
    if (carrying() && target.closest("#tray")) toBoard();
  } else if (key in ARROWS && stopOf(target)) step(target, ...ARROWS[key]);
  else if (key in ARROWS) stepInTray(target, ...ARROWS[key]);
  else if (key === "PageUp" || key === "PageDown") turnDay(key === "PageUp" ? -1 : 1);
  else if (offer) show(offer, { heading: isSession(hand.held) });
  else if (key.toLowerCase() === "p" && thing && !thing.inTray) togglePin(thing);
  else if ((key === "Delete" || key === "Backspace") && thing) move(thing, null);
  else return;
  event.preventDefault();
}

for (const area of [$("board"), $("tray")]) {
  area.addEventListener("click", (event) => choose(event.target));
  area.addEventListener("keydown", onKey);
  area.addEventListener("pointerover", (event) => explain(event.target));
  area.addEventListener("focusin", ({ target }) => {
    makeCurrent(area, target);
    explain(target);
  });
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") putDown();
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || !model.layout || event.target.type === "search")
    return;
  event.preventDefault();
  save(key === "y" || event.shiftKey ? "redo/" : "undo/");
});

watchDragging({
  start: pickUp,
  cancel: putDown,
  over(node) {
    $("editor").querySelector(".over")?.classList.remove("over");
    (stopOf(node) ?? node?.closest("#tray"))?.classList.add("over");
    const day = node?.closest("#days button")?.value;
    if (day && day !== view.day) changeView({ day });
    explain(node);
  },
  drop(node) {
    const place = targetOf(node);
    if (place || (carrying() && node?.closest("#tray"))) move(hand.held, place);
    else if (!node?.closest("#days")) putDown();
  },
});

const on = (id, type, act) => $(id).addEventListener(type, (event) => $(id).ariaDisabled !== "true" && act(event));
const turnRooms = (by) => changeView({ firstRoom: Math.max(view.firstRoom + by * roomsInView().step, 0) });
on("undo", "click", () => save("undo/"));
on("redo", "click", () => save("redo/"));
on("days", "click", ({ target }) => target.value && changeView({ day: target.value }));
on("pin-day", "click", () => save("pin/", { day: view.day, pinned: !dayIsPinned() }));
on("broken", "click", nextBroken);
on("search", "input", ({ target }) => filter({ text: target.value.trim().toLowerCase() }));
on("search", "keydown", ({ key }) => key === "Enter" && nextMatch());
on("track", "change", ({ target }) => filter({ track: target.value }));
on("empty-rooms", "change", ({ target }) => changeView({ emptyRooms: target.checked, firstRoom: 0 }));
on("compact", "change", ({ target }) => changeView({ compact: target.checked, firstRoom: 0 }));
on("earlier-rooms", "click", () => turnRooms(-1));
on("later-rooms", "click", () => turnRooms(1));
on("pin", "click", () => togglePin(hand.held));
on("to-tray", "click", () => move(hand.held, null));
on("volunteer", "change", () => giveTo(hand.held));
on("cancel", "click", putDown);
on("suggestions", "click", ({ target }) => target.closest("button") && move(hand.held, target.closest("button").offer));

await open();
if ($("scroller").scrollHeight > innerHeight / 2) $("editor").scrollIntoView();
if (model.layout) followLink();
setInterval(catchUp, 5000);

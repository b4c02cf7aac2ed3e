// Picking up, dropping and saving, and keeping up with other organisers.

import { boardInView, columnsInSight, drawBoard, slotsInSight } from "./board.js";
import { drawTray } from "./cards.js";
import { keepingFocus, keepingTrayFocus, stopAt, toBoard } from "./focus.js";
import { adopt, dayRooms, hand, isSession, listedRooms, model, placeKey, roomsInView, view } from "./model.js";
import { $, say } from "./page.js";
import { drawFigures, drawHeld, drawSuggestions, drawToolbar, tell } from "./panel.js";
import { get, post } from "./server.js";
import { drawVerdicts } from "./verdicts.js";

// Beyond this many places, only those in view are priced.
const PLACES_AT_ONCE = 1500;
// With more rooms than this on its first day, the editor opens in the compact view.
const COMPACT_ABOVE = 24;

// Saves go one after another, so that each starts from the answer to the last.
let queue = Promise.resolve();
let asked = 0;
let figuresTimer;
let drawing;

const complain = (error) => tell(error.message, { problem: true });
const meetingOf = ({ talk, run, part }) => ({ talk, run, part });
const sessionOf = ({ period, room }) => ({ period, room });
const subjectOf = (thing) => (isSession(thing) ? { session: sessionOf(thing) } : { meeting: meetingOf(thing) });
const tooManyPlaces = () =>
  model.rooms.size * model.layout.periods.flatMap((period) => period.slots).length > PLACES_AT_ONCE;

// Resolves once the grid shows what is in view. A drawing that a later one overtakes waits for that.
function draw() {
  keepingTrayFocus(drawTray);
  drawToolbar();
  const mine = boardInView()
    .catch(complain)
    .then((board) => {
      if (drawing !== mine) return drawing;
      $("board").ariaBusy = null;
      if (board) keepingFocus(() => drawBoard(board));
      drawVerdicts();
    });
  drawing = mine;
  return mine;
}

export async function changeView(changes) {
  Object.assign(view, changes);
  $("board").ariaBusy = "true";
  await draw();
  if (hand.held && !hand.held.pinned && tooManyPlaces()) price();
}

async function receive(layout) {
  adopt(layout);
  await draw();
  // The next talk may have been picked up while the last move was being saved.
  const key = hand.held?.key;
  const again = model.sessions.get(key) ?? model.meetings.get(key);
  if (again) pickUp(again);
  else hold(null);
  clearTimeout(figuresTimer);
  const current = (report) => model.layout === layout && drawFigures(report);
  figuresTimer = setTimeout(() => get("report/").then(current, complain), tooManyPlaces() ? 3000 : 100);
}

export async function open() {
  try {
    const layout = await get("layout/");
    adopt(layout);
    view.compact = listedRooms().length > COMPACT_ABOVE;
    await receive(layout);
  } catch (error) {
    complain(error);
  }
}

// What is held stays as it was seen: if someone else has changed it, the server refuses the drop.
export function catchUp() {
  queue = queue
    .then(async () => {
      if (!model.layout) return open();
      if (hand.held || document.hidden || (await get("")).revision === model.layout.revision) return;
      const layout = await get("layout/");
      if (hand.held) return;
      if (layout.edits !== model.layout.edits) tell(say("changed", { what: layout.latest ?? "" }));
      await receive(layout);
    })
    .catch(complain);
}

function hold(thing) {
  asked++;
  if ($("held").contains(document.activeElement)) toBoard({ preventScroll: true });
  Object.assign(hand, { held: thing, offers: new Map() });
  drawHeld();
  drawVerdicts();
}

export function pickUp(thing) {
  if (thing !== hand.held) {
    hold(thing);
    tell(say(thing.pinned ? "pinnedHelp" : "pickedUp", { what: thing.name }));
    if (!thing.pinned) price();
  }
  return !thing.pinned;
}

export function putDown() {
  if (hand.held) tell(say("putDown"));
  hold(null);
}

// A large board is priced in two steps: the places in sight, and then all of them, among which the best are suggested.
async function price() {
  const [mine, { held }, partly] = [++asked, hand, tooManyPlaces()];
  const ask = async (rooms, { ranked, slots = [] }) => {
    const query = Object.entries(isSession(held) ? sessionOf(held) : meetingOf(held));
    if (partly) query.push(["brief", true], ["day", view.day], ...rooms.map((room) => ["rooms", room]));
    if (slots.length) query.push(["first_slot", Math.min(...slots)], ["last_slot", Math.max(...slots)]);
    const { offers, exact } = await get("offers/", query);
    if (mine !== asked) return;
    const shown = ranked ? offers : offers.map((offer) => ({ ...offer, rank: 0 }));
    Object.assign(hand, { offers: new Map(shown.map((offer) => [placeKey(offer), offer])), exact });
    drawVerdicts();
    if (ranked) drawSuggestions(partly);
  };
  const all = roomsInView().rooms.map((room) => room.id);
  const inSight = partly ? columnsInSight().flatMap((column) => column[0]?.place.room ?? []) : [];
  try {
    if (inSight.length) await ask(inSight, { ranked: false, slots: slotsInSight() });
    if (mine === asked) await ask(all, { ranked: true });
  } catch (error) {
    if (mine === asked) complain(error);
  }
}

export function save(path, body = {}, then = () => {}) {
  const [seen, waited] = [model.layout.edits, model.saved];
  hold(null);
  queue = queue.then(async () => {
    try {
      // Only an edit of our own that was still under way counts as seen.
      const own = model.saved !== waited && model.layout.edits === seen + 1;
      const layout = await post(path, { ...body, seen: own ? seen + 1 : seen });
      model.saved = layout.edits;
      await receive(layout);
      tell(`${layout.done}.`);
      await then();
    } catch (error) {
      await get("layout/").then(receive, () => {});
      complain(error);
    }
  });
}

// Turns to the place's day and room, dropping a filter that hides it.
export async function turnTo({ period, room }) {
  const day = model.periods.get(period).day;
  if (day === view.day && roomsInView().rooms.some(({ id }) => id === room)) return drawing;
  view.day = day;
  dayRooms().add(room);
  const position = () => listedRooms().findIndex(({ id }) => id === room);
  if (position() < 0) view.text = view.track = $("search").value = "";
  await changeView({ firstRoom: position() - (position() % roomsInView().step) });
}

export async function show(place, options) {
  await turnTo(place);
  stopAt(place, options)?.focus();
}

// To a place, or with null to the tray.
export function move(thing, place) {
  if (isSession(thing)) {
    if (!place || (place.period === thing.period && place.room === thing.room)) return putDown();
    const body = { session: sessionOf(thing), to: sessionOf(place) };
    return save("move-session/", body, () => show({ ...place, slot: 1 }, { heading: true }));
  }
  if (place ? thing.at && placeKey(thing.at) === placeKey(place) : !thing.at) return putDown();
  const to = place && { ...sessionOf(place), slot: place.slot };
  save("move/", { meeting: meetingOf(thing), to }, () => to && show(to, { key: thing.key }));
}

function refocus(thing) {
  return () =>
    show(isSession(thing) ? { ...sessionOf(thing), slot: 1 } : thing.at, { heading: isSession(thing), key: thing.key });
}

export const togglePin = (thing) => save("pin/", { ...subjectOf(thing), pinned: !thing.pinned }, refocus(thing));
export const giveTo = (thing) =>
  save("volunteer/", { ...subjectOf(thing), person: $("volunteer").value }, refocus(thing));

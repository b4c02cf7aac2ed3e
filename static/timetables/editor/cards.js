// Makes the card of a talk or the heading of a session something to pick up, and fills the tray.

import { filtering, matches, model, placeName } from "./model.js";
import { $, element, number, say } from "./page.js";

const TRAY_SHOWN = 60;

// Makes an element a button that the arrow keys reach, named by those of the parts that are not empty.
export function name(stop, parts) {
  const label = parts.filter(Boolean).join(", ");
  return Object.assign(stop, { tabIndex: -1, role: "button", ariaLabel: label, label });
}

function pickable(made, thing, kind) {
  made.append(thing.pinned ? element("small", "pin", `⚑ ${say("pinned")}`) : element("span", "grip"));
  made.classList.add(kind);
  made.classList.toggle("pinned", thing.pinned);
  return Object.assign(made, { thing });
}

export function markSession(heading, session) {
  const title = session.title || say("session");
  heading.firstElementChild.textContent = title;
  const parts = [title, placeName({ ...session, slot: 1 }), session.pinned && say("pinned")];
  return name(pickable(heading, session, "handle"), parts);
}

export function markMeeting(card, meeting) {
  const about = [...meeting.presenters, model.tracks.get(meeting.track)?.name];
  const where = !meeting.inTray && placeName(meeting.at);
  name(card, [meeting.name, ...about, where, meeting.pinned && say("pinned"), ...meeting.broken]);
  card.classList.toggle("found", filtering() && matches(meeting));
  return Object.assign(pickable(card, meeting, "chip"), { title: card.label });
}

// A talk in the tray has no time or room, so the server draws no card for it.
function waitingCard(meeting) {
  const text = element(
    "div",
    "talk-text",
    element("p", "talk-name", element("b", "talk-title", meeting.name)),
    meeting.broken.length > 0 && element("p", "talk-note", `⚠ ${meeting.broken[0]}`),
    meeting.presenters.length > 0 && element("p", "talk-people", meeting.presenters.join(", ")),
  );
  return markMeeting(element("div", `talk ${model.tracks.get(meeting.track)?.hue ?? ""}`, text), meeting);
}

export function drawTray() {
  const waiting = model.layout.meetings.filter((meeting) => meeting.inTray);
  const found = waiting.filter(matches);
  const chips = found.slice(0, TRAY_SHOWN).map(waitingCard);
  const hidden = found.length - chips.length;
  $("tray-count").textContent = number(waiting.length);
  $("tray-talks").replaceChildren(
    ...chips,
    ...(hidden ? [element("span", "muted", say("more", { count: number(hidden) }))] : []),
  );
}

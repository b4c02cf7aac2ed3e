// The bars above and below the grid.

import { dayMeetings, dayRooms, hand, isSession, model, placeName, roomsInView, summaryOf, view } from "./model.js";
import { $, element, number, say } from "./page.js";

export function tell(text, { problem = false } = {}) {
  $("status").textContent = problem ? "" : text;
  $("alert").textContent = problem ? text : "";
}

export const dayIsPinned = () => dayMeetings().length > 0 && dayMeetings().every((meeting) => meeting.pinned);

// Not `disabled`, which would drop the focus from a button that was just pressed.
const enable = (id, usable) => Object.assign($(id), { ariaDisabled: String(!usable) });

export function drawToolbar() {
  const { layout } = model;
  for (const step of ["undo", "redo"]) enable(step, layout[step]).title = layout[step] ?? "";
  $("validity").hidden = layout.broken > 0;
  $("validity").textContent = say("valid");
  $("broken").hidden = !layout.broken;
  $("broken").textContent = say("broken", { count: number(layout.broken) });
  if ([...$("days").children].map((button) => button.value).join() !== [...model.days.keys()].join()) {
    $("days").replaceChildren(
      ...[...model.days].map(([value, name]) => Object.assign(element("button", "", name), { value })),
    );
  }
  for (const button of $("days").children) button.ariaCurrent = button.value === view.day ? "true" : null;
  enable("pin-day", dayMeetings().length).textContent = say(dayIsPinned() ? "unpinDay" : "pinDay");
  $("track").replaceChildren(
    $("track").firstElementChild,
    ...layout.tracks.map((track) => new Option(track.name, track.id)),
  );
  Object.assign($("track"), { value: view.track, hidden: !layout.tracks.length });
  $("compact").checked = view.compact;
  const usual = dayRooms();
  const empty = layout.rooms.filter((room) => !usual.has(room.id)).length;
  $("empty-rooms").checked = view.emptyRooms;
  $("empty-rooms").parentElement.hidden = !empty;
  $("empty-count").textContent = `(${number(empty)})`;
  const { rooms, total } = roomsInView();
  const [first, last] = [view.firstRoom + 1, view.firstRoom + rooms.length];
  $("pager").hidden = rooms.length === total;
  $("room-range").textContent = say("roomRange", { first, last, total });
  enable("earlier-rooms", first > 1);
  enable("later-rooms", last < total);
}

export function drawFigures({ attended, wishes }) {
  $("figures").textContent = wishes ? say("attended", { attended: number(attended), wishes: number(wishes) }) : "";
}

export function drawHeld() {
  const { held } = hand;
  $("held").hidden = !held;
  $("details").textContent = "";
  if (!held) return;
  Object.assign($("pin"), { textContent: say(held.pinned ? "unpin" : "pin"), hidden: Boolean(held.inTray) });
  $("to-tray").hidden = !held.at || held.pinned;
  const where = isSession(held) ? held : held.at;
  $("label").hidden = !where;
  if (where)
    $("label").href =
      `${$("editor").dataset.session}&${new URLSearchParams({ period: where.period, room: where.room })}`;
  $("volunteers").hidden = !held.at || !held.volunteers.length;
  $("volunteer").replaceChildren(...(held.volunteers ?? []).map((person) => new Option(person.name, person.id)));
  $("volunteer").value = held.at?.volunteer ?? "";
  $("suggestions").replaceChildren(held.pinned ? "" : say("working"));
}

export const suggested = () => [...hand.offers.values()].filter((offer) => offer.rank).sort((a, b) => a.rank - b.rank);

export function drawSuggestions(onlyInView) {
  const buttons = suggested().map((offer) => {
    const button = element("button", "small", element("b", "", `★${offer.rank} ${placeName(offer)}`), summaryOf(offer));
    return Object.assign(button, { offer });
  });
  $("suggestions").replaceChildren(
    say(buttons.length ? (onlyInView ? "suggestedHere" : "suggested") : "noSuggestion"),
    ...buttons,
  );
}

export function drawDetails(offer, thing) {
  // Where a move does several things, which way they add up is not plain from the list.
  const balance = offer?.details.length > 1 && !offer.breaks && offer.cost && say(offer.cost > 0 ? "worse" : "better");
  const lines = offer
    ? [placeName(offer), ...(offer.details.length ? offer.details : [offer.summary]), balance]
    : thing?.broken;
  $("details").textContent = (lines ?? []).filter(Boolean).join(" · ");
}

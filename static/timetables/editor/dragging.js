// Dragging by mouse, pen or finger. A press that does not travel stays a click.

import { $, element } from "./page.js";

const TRAVEL = 6;
const EDGE = 36;

export function watchDragging({ start, over, drop, cancel }) {
  let press = null;
  let dragged = false;

  document.addEventListener("pointerdown", (event) => {
    const source = event.target.closest(".chip, .handle");
    const scrolls = event.pointerType === "touch" && !event.target.closest(".grip, .picked");
    dragged = false;
    if (event.button === 0 && source?.thing && !scrolls)
      press = { thing: source.thing, x: event.clientX, y: event.clientY };
  });

  document.addEventListener("pointermove", ({ clientX: x, clientY: y }) => {
    if (!press || (!press.ghost && Math.hypot(x - press.x, y - press.y) < TRAVEL)) return;
    if (!press.ghost) {
      dragged = true;
      if (!start(press.thing)) return (press = null);
      press.ghost = document.body.appendChild(element("div", "ghost", press.thing.name));
      press.timer = setInterval(scrollAtEdges, 30);
      $("panel").classList.add("dragging");
    }
    Object.assign(press, { x, y });
    Object.assign(press.ghost.style, { left: `${x + 12}px`, top: `${y + 12}px` });
    over(document.elementFromPoint(x, y));
  });

  function scrollAtEdges() {
    const { left, right, top, bottom } = $("scroller").getBoundingClientRect();
    const push = (at, from, to) => (at > to - EDGE ? 12 : at < from + EDGE ? -12 : 0);
    if (press.y > innerHeight - EDGE) scrollBy(0, 12);
    if (press.y > top)
      $("scroller").scrollBy(push(press.x, left, right), push(press.y, top, Math.min(bottom, innerHeight)));
  }

  function release(then) {
    const ended = press;
    press = null;
    if (!ended?.ghost) return;
    const target = document.elementFromPoint(ended.x, ended.y);
    clearInterval(ended.timer);
    ended.ghost.remove();
    $("panel").classList.remove("dragging");
    over(null);
    then(target);
  }

  document.addEventListener("pointerup", () => release(drop));
  document.addEventListener("pointercancel", () => release(cancel));
  document.addEventListener("keydown", (event) => {
    dragged = false;
    if (event.key === "Escape") release(cancel);
  });
  // The click that ends a drag must not pick anything up.
  document.addEventListener("click", (event) => dragged && event.stopPropagation(), true);
}

// Puts workshops in order, by buttons or by dragging the number. The ranked ones stand first in their list.

export function enableRanking(form, changed) {
  const rankedIn = (list) => [...list.querySelectorAll(".ranked")];

  function number(list) {
    [...list.children].forEach((item, index) => {
      const rank = item.classList.contains("ranked") ? index + 1 : "";
      item.querySelector("input").value = item.querySelector("[data-handle]").textContent = rank;
    });
  }

  function settle(item) {
    number(item.parentElement);
    changed(item.parentElement.querySelectorAll("input"));
    const [rank, announcer] = [item.querySelector("input").value, form.querySelector("[data-announce]")];
    const now = rank ? `${announcer.dataset.ranked} ${rank}` : announcer.dataset.unranked;
    announcer.textContent = `${item.querySelector("b").textContent}: ${now}`;
  }

  form.addEventListener("click", ({ target, detail: clicks }) => {
    const move = target.dataset.move;
    if (!move) return;
    const item = target.closest("li");
    const ranked = rankedIn(item.parentElement);
    const at = ranked.indexOf(item);
    const following = item.nextElementSibling;
    if (move === "up") ranked[at - 1]?.before(item);
    else if (move === "down") ranked[at + 1]?.after(item);
    else {
      const last = ranked.filter((other) => other !== item).at(-1);
      if (last) last.after(item);
      else item.parentElement.prepend(item);
      item.classList.toggle("ranked", move === "add");
    }
    // After ranking one, the focus stays among those that are left, for the next choice.
    const button = (row, name) => row?.querySelector(`[data-move="${name}"]`);
    const left = following ?? item.parentElement.querySelector(".rankable:not(.ranked)");
    const next =
      move === "add" ? (button(left, "add") ?? button(item, "up")) : button(item, move === "out" ? "add" : move);
    next.focus({ preventScroll: move === "add" && clicks > 0 });
    settle(item);
  });

  // "Never" is about the workshop, so it holds in every list that has it.
  form.addEventListener("change", ({ target }) => {
    if (!target.dataset.never) return;
    for (const box of form.querySelectorAll("[data-never]")) {
      if (box.dataset.never !== target.dataset.never) continue;
      const item = box.closest("li");
      box.checked = target.checked;
      if (item.classList.contains("ranked")) {
        rankedIn(item.parentElement).at(-1).after(item);
        item.classList.remove("ranked");
        settle(item);
      }
      changed([box]);
    }
  });

  form.addEventListener("pointerdown", (event) => {
    if (!event.target.matches("[data-handle]")) return;
    const handle = event.target;
    const item = handle.closest("li");
    const drag = new AbortController();
    const on = (type, listener) => handle.addEventListener(type, listener, { signal: drag.signal });
    handle.setPointerCapture(event.pointerId);
    item.classList.add("dragged");
    // The others move around it: moving the item itself would end the pointer's capture.
    on("pointermove", ({ clientY }) => {
      const ranked = rankedIn(item.parentElement);
      const at = ranked.indexOf(item);
      const middle = (other) => other.getBoundingClientRect().top + other.offsetHeight / 2;
      item.after(...ranked.slice(0, at).filter((other) => clientY < middle(other)));
      item.before(...ranked.slice(at + 1).filter((other) => clientY > middle(other)));
      number(item.parentElement);
      if (clientY < 60 || clientY > innerHeight - 110) scrollBy(0, clientY < 60 ? -12 : 12);
    });
    for (const end of ["pointerup", "pointercancel"]) {
      on(end, () => {
        drag.abort();
        item.classList.remove("dragged");
        settle(item);
      });
    }
  });
}

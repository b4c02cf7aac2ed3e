// Lets a talk be dragged to another session. That opens the page which its link opens, with that session first and
// the talk that it was dropped on chosen, so that any clash is seen before the move is made.

let dragged;

const highlight = (element) => {
  for (const marked of document.querySelectorAll(".over")) marked.classList.remove("over");
  element?.classList.add("over");
};

const targetOf = (event) => {
  const card = event.target.closest?.("[data-session]");
  return dragged && card && !card.contains(dragged) ? card : null;
};

document.addEventListener("dragstart", (event) => {
  dragged = event.target.closest?.("[data-meeting]");
});
document.addEventListener("dragend", () => {
  dragged = null;
  highlight(null);
});
document.addEventListener("dragover", (event) => {
  const card = targetOf(event);
  highlight(card && (event.target.closest("li") ?? card));
  if (card) event.preventDefault();
});
document.addEventListener("drop", (event) => {
  const card = targetOf(event);
  if (!card) return;
  event.preventDefault();
  const url = new URL(dragged.href);
  url.searchParams.set("to", card.dataset.session);
  const partner = event.target.closest("li")?.querySelector("[data-meeting]");
  if (partner) url.searchParams.set("partners", `[${partner.dataset.meeting}]`);
  location.assign(url);
});

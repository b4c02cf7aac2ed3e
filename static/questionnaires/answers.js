// Saves a questionnaire as it is filled in. Only what changed is sent, so two open tabs do not undo each other.

import { enableRanking } from "./ranking.js";
import { enableSearch } from "./searching.js";

const form = document.querySelector("[data-answers]");
const words = form.dataset;
const bar = form.querySelector(".save-bar");
const unsaved = new Map();
let dirty = false;
let saving = null;
let timer = 0;
let failures = 0;

function say(text, tone = "") {
  bar.querySelector("[data-status]").textContent = text;
  bar.className = `save-bar ${tone}`;
  bar.querySelector("[data-retry]").hidden = tone !== "error";
}

function changed(inputs) {
  for (const input of inputs) unsaved.set(input.name, input.type === "checkbox" && !input.checked ? "" : input.value);
  dirty = true;
  if (!failures) say(words.saving);
  clearTimeout(timer);
  timer = setTimeout(save, 400);
}

// One request at a time, so that an older answer can never overtake a newer one.
function save() {
  clearTimeout(timer);
  saving ??= send().finally(() => (saving = null));
  return saving;
}

async function send() {
  while (dirty) {
    const sent = new Map(unsaved);
    dirty = false;
    const problem = await post(new URLSearchParams(words.answers === "availability" ? new FormData(form) : sent));
    if (problem) {
      dirty = true;
      failures += 1;
      say(problem, "error");
      if (problem === words.offline) timer = setTimeout(save, Math.min(30_000, 1000 * 2 ** failures));
      return;
    }
    for (const [name, value] of sent) if (unsaved.get(name) === value) unsaved.delete(name);
    failures = 0;
    if (!dirty) say(words.saved, "good");
  }
}

async function post(body) {
  try {
    const options = { method: "POST", body, headers: { Accept: "application/json" }, keepalive: true };
    const response = await fetch(form.action, { ...options, signal: AbortSignal.timeout(20_000) });
    if (response.status === 404) return words.gone;
    if (response.status >= 500) return words.offline;
    // Read even on success: a venue's sign-in page answers 200 too, but not with JSON.
    const { detail } = await response.json();
    return response.ok ? "" : detail;
  } catch {
    return words.offline;
  }
}

async function toggleAbstract(link) {
  const shown = link.parentElement.querySelector(".abstract");
  link.setAttribute("aria-expanded", !shown);
  if (shown) return shown.remove();
  const page = await fetch(link.href).then(
    (response) => response.text(),
    () => "",
  );
  const text = new DOMParser().parseFromString(page, "text/html").querySelector(".abstract");
  if (!text) return link.setAttribute("aria-expanded", false);
  link.parentElement.querySelector(".abstract")?.remove();
  link.after(text);
}

form.classList.add("scripted");
form.addEventListener("click", (event) => {
  if (event.target.matches("[data-retry]")) save();
  if (event.target.matches("[data-abstract]")) {
    event.preventDefault();
    toggleAbstract(event.target);
  }
});
if (words.answers === "wishes") enableSearch(form);

if (bar) {
  const done = bar.querySelector("[data-done]");
  done.textContent = done.dataset.done;
  say(words.ready);
  if (words.answers === "rankings") enableRanking(form, changed);
  form.addEventListener("change", (event) => changed([event.target]));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    dirty = true; // Having nothing to change is an answer too.
    await save();
    if (dirty) return;
    const finish = document.querySelector("[data-finish]");
    if (!finish) return location.assign("../");
    finish.action += "?done";
    finish.submit();
  });
  addEventListener("online", save);
  document.addEventListener("visibilitychange", save);
  addEventListener("beforeunload", (event) => (dirty || saving) && event.preventDefault());
}

// On a shared device, clears the screen when its user has walked away, and keeps the Back button from showing it again.

const IDLE_MS = 3 * 60_000;
const finish = document.querySelector("[data-finish]");
let timer = 0;

function wait() {
  clearTimeout(timer);
  timer = setTimeout(() => finish.submit(), IDLE_MS);
}

for (const name of ["pointerdown", "keydown", "scroll"]) addEventListener(name, wait, { passive: true });
addEventListener("pagehide", () => document.body.replaceChildren());
addEventListener("pageshow", (event) => event.persisted && location.reload());
wait();

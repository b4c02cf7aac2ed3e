// What every page does, and small behaviours that any page can ask for with a data attribute.

function focusOn(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  if (element.tabIndex < 0) element.tabIndex = -1;
  element.focus();
}

const menu = document.querySelector(".menu details");
if (menu) {
  const wide = matchMedia("(min-width: 60rem)");
  const fit = () => (menu.open = wide.matches);
  wide.addEventListener("change", fit);
  fit();
}

// Followed as a link, it would leave #main in the address of every form and redirect after it.
document.querySelector(".skip").addEventListener("click", (event) => {
  event.preventDefault();
  const main = document.querySelector("main");
  focusOn(main);
  main.addEventListener("blur", () => main.removeAttribute("tabindex"), { once: true });
});

// The answer to a form starts at what went wrong, or else at what was done: that is then in sight and read aloud.
const [news] = ["[aria-invalid='true']", ".errorlist", ".note[role='alert']", ".note[role='status']"].flatMap(
  (selector) => document.querySelector(selector) ?? [],
);
if (news && !document.getElementById(location.hash.slice(1))) {
  // The browser moves the focus to an `autofocus` field just before the first frame, and complains if it is taken.
  if (document.querySelector("[autofocus]")) requestAnimationFrame(() => focusOn(news));
  else focusOn(news);
}

// A frame is a stop for the Tab key only while there is something to scroll.
const frames = new ResizeObserver((entries) => {
  for (const { target: frame } of entries) {
    frame.tabIndex = frame.scrollWidth > frame.clientWidth || frame.scrollHeight > frame.clientHeight ? 0 : -1;
  }
});
for (const frame of document.querySelectorAll(".scroll[tabindex]")) frames.observe(frame);

for (const button of document.querySelectorAll("[data-copy]")) {
  const label = [...button.childNodes];
  // Browsers offer the clipboard only over HTTPS and on this computer.
  Object.assign(button, { hidden: !navigator.clipboard, ariaLive: "polite" });
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(button.dataset.copy);
    button.textContent = document.body.dataset.copied;
    setTimeout(() => button.replaceChildren(...label), 3000);
  });
}

for (const button of document.querySelectorAll("[data-print]")) button.addEventListener("click", () => print());

for (const button of document.querySelectorAll("[data-full-screen]")) {
  button.hidden = !document.fullscreenEnabled;
  button.addEventListener("click", () => document.getElementById(button.dataset.fullScreen).requestFullscreen());
}

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// What every public page does. The pages work without it.
// These are plain scripts, not modules, because a static copy must also work when it is opened from a disk.

const slotwise = {
  root: new URL(document.body.dataset.root, location),
  embedded: document.body.classList.contains("embedded"),
  words: JSON.parse(document.getElementById("words").textContent),

  say(name, values = {}) {
    return slotwise.words[name].replace(/\{(\w+)\}/g, (_, key) => values[key]);
  },

  // Resolves to {words, uids}, each by a talk's key. It fails where the file cannot be had.
  async index() {
    slotwise.loadedIndex ??= await (await fetch(new URL("search.json", slotwise.root))).json();
    return slotwise.loadedIndex;
  },
};

{
  const CHECK_EVERY_MS = 5 * 60_000;
  const SCREEN_CHECK_EVERY_MS = 15_000;

  const offerOwnZone = () => {
    const offer = document.querySelector("[data-own-zone]");
    const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
    if (!offer || !own || own === offer.parentElement.dataset.zone) return;
    const address = new URL(location);
    address.searchParams.set("tz", own);
    Object.assign(offer, { href: address, hidden: false });
  };

  const tellHeight = () => {
    const tell = () => parent.postMessage({ slotwiseHeight: Math.ceil(document.body.offsetHeight) + 1 }, "*");
    new ResizeObserver(tell).observe(document.body);
    addEventListener("message", ({ data }) => data === "slotwise:measure" && tell());
  };

  // The address may name a scheme. Otherwise `embed.js` says which the page around the frame has.
  const matchScheme = () => {
    const asked = new URLSearchParams(location.search).get("scheme");
    const use = (scheme) => {
      if (scheme === "light" || scheme === "dark") document.documentElement.style.colorScheme = scheme;
    };
    if (asked) use(asked);
    else addEventListener("message", ({ data }) => use(data?.slotwiseScheme));
  };

  const keepOffline = async () => {
    const { serviceWorker } = navigator;
    const newer = document.querySelector("[data-newer]");
    newer.querySelector("button").addEventListener("click", () => location.reload());
    serviceWorker.addEventListener("message", ({ data }) => {
      if (data.edition === document.body.dataset.edition) return;
      if (document.hidden) location.reload();
      else Object.assign(newer, { hidden: false, role: "status" });
    });
    serviceWorker.addEventListener("controllerchange", () => serviceWorker.controller.postMessage("edition"));
    const registration = await serviceWorker.register(new URL("worker.js", slotwise.root));
    const check = () => registration.update().catch(() => {});
    addEventListener("online", check);
    document.addEventListener("visibilitychange", () => document.hidden || check());
    setInterval(check, CHECK_EVERY_MS);
    await serviceWorker.ready;
    for (const note of document.querySelectorAll("[data-offline]")) note.hidden = false;
  };

  // A screen has no one to reload it. It also reloads now and then, to move on to the present hour and day, but only
  // while the site answers: it would never come back from an error page.
  const followVersions = () => {
    const loaded = Date.now();
    const check = async () => {
      const address = location.pathname + location.search;
      const answer = await fetch(address, { cache: "no-cache" });
      const edition = answer.ok && (await answer.text()).match(/data-edition="(\w+)"/)?.[1];
      if (!edition) return;
      if (edition !== document.body.dataset.edition || Date.now() - loaded > CHECK_EVERY_MS) location.replace(address);
    };
    setInterval(() => check().catch(() => {}), SCREEN_CHECK_EVERY_MS);
  };

  const offerInstalling = (event) => {
    const button = document.querySelector("[data-install]");
    if (!button) return;
    button.hidden = false;
    button.addEventListener("click", () => event.prompt(), { once: true });
  };

  // Asking for the time zone is slow, and the footer can wait.
  addEventListener("load", () => setTimeout(offerOwnZone));
  for (const link of document.querySelectorAll("[data-subscribe]"))
    link.href = link.href.replace(/^https?:/, "webcal:");
  // A photo that does not load gives way to the initials behind it.
  for (const image of document.images) image.hidden = image.complete && image.currentSrc !== "" && !image.naturalWidth;
  document.addEventListener("error", ({ target }) => target.matches?.("img") && (target.hidden = true), true);
  addEventListener("beforeinstallprompt", offerInstalling);
  if (new URLSearchParams(location.search).has("refresh")) followVersions();
  if (slotwise.embedded) {
    matchScheme();
    tellHeight();
  } else if (navigator.serviceWorker) {
    // Browsers offer service workers only over HTTPS and on this computer, and may refuse one in a private window.
    addEventListener("load", () => keepOffline().catch(() => {}));
  }
}

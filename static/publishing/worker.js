// The service worker of one conference's public pages. The server puts `EDITION` before this text: {name, files}.
// It keeps only what is public. Personal pages and the API are outside its folder, and it stores no answer to a request.

const ROOT = new URL(registration.scope);
const CACHE = `${ROOT.pathname} ${EDITION.name}`;
const PATIENCE_MS = 2500;
// The marks of conference/rendering/public/offline.py.
const [ROOT_MARK, TITLE_MARK, BODY_MARK] = ["root", "title", "body"].map((name) => `\ue000${name}`);

async function dropCaches(keep) {
  const names = (await caches.keys()).filter((name) => name.startsWith(`${ROOT.pathname} `) && name !== keep);
  await Promise.all(names.map((name) => caches.delete(name)));
}

async function kept(address) {
  return caches.match(address, { cacheName: CACHE, ignoreVary: true });
}

let bundle;
async function keptPage(url) {
  bundle ??= await (await kept("offline.json"))?.json();
  const path = decodeURIComponent(url.pathname.slice(ROOT.pathname.length)).replace(/index\.html$/, "");
  // The schedule opens at the present hour, so it stands in for "Now".
  const page = bundle?.pages[path === "now/" ? "" : path];
  if (!page) return undefined;
  const [frame, title, body] = page;
  const html = bundle.frames[frame]
    .replaceAll(TITLE_MARK, () => title)
    .replace(BODY_MARK, () => body)
    .replaceAll(ROOT_MARK, () => ROOT.pathname);
  const headers = { "Content-Type": "text/html; charset=utf-8", "Content-Security-Policy": bundle.policy };
  return new Response(html, { headers });
}

// Pages come from the network while it answers promptly, so that a new version shows at once.
async function navigate(request) {
  const url = new URL(request.url);
  const fresh = fetch(request);
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const answer = await Promise.race([fresh.catch(() => undefined), late]);
  if (answer?.status === 404 && url.pathname === ROOT.pathname) {
    // The schedule was withdrawn.
    await Promise.all([dropCaches(), registration.unregister()]);
  }
  if (answer && answer.status < 500) return answer;
  return (await keptPage(url)) ?? fresh.catch(async () => (await kept(url)) ?? Response.redirect(ROOT));
}

addEventListener("install", (event) => {
  const requests = EDITION.files.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(
    caches
      .open(CACHE)
      .then((cache) => cache.addAll(requests))
      .then(() => skipWaiting()),
  );
});

addEventListener("activate", (event) => event.waitUntil(dropCaches(CACHE).then(() => clients.claim())));

addEventListener("message", ({ source }) => source.postMessage({ edition: EDITION.name }));

addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  if (request.mode === "navigate") {
    if (request.destination === "document") event.respondWith(navigate(request));
  } else if (EDITION.files.some((file) => new URL(file, ROOT).href === request.url)) {
    event.respondWith(kept(request.url).then((answer) => answer ?? fetch(request)));
  }
});

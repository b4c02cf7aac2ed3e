// Stars, which are kept in the browser. After a visit from a personal page they are that person's wishes too.
// A star's key is a talk's, followed by ".2" for one run of several. Each change raises the event "stars:changed".
{
  const STORE = `slotwise:${document.body.dataset.conference}`;
  const PATIENCE_MS = 2500;
  const talkOf = (key) => key.split(".")[0];

  // `unsent` has the changes to wishes that the server does not know yet, by talk.
  const blank = () => ({ stars: [], token: "", name: "", isOpen: true, unsent: {} });
  let state = blank();

  const load = () => {
    try {
      state = { ...blank(), ...JSON.parse(localStorage.getItem(STORE)) };
    } catch {
      // Without storage, stars last as long as the page.
    }
  };

  const save = () => {
    try {
      localStorage.setItem(STORE, JSON.stringify(state));
    } catch {
      // As above.
    }
    show();
  };

  // A wish names no run, and is shown on the first.
  const namesOf = (key) => (key.endsWith(".1") ? [key, talkOf(key)] : [key]);
  slotwise.isStarred = (key) => namesOf(key).some((name) => state.stars.includes(name));

  const toggle = (key) => {
    const others = state.stars.filter((star) => !namesOf(key).includes(star));
    state.stars = slotwise.isStarred(key) ? others : [...others, key];
    if (state.token) state.unsent[talkOf(key)] = state.stars.some((star) => talkOf(star) === talkOf(key));
    save();
    sync();
  };

  const addButtons = () => {
    for (const holder of document.querySelectorAll("[data-key]")) {
      const title = (holder.querySelector(".talk-title") ?? document.querySelector("h1")).textContent.trim();
      const button = Object.assign(document.createElement("button"), { className: "star", type: "button" });
      button.setAttribute("aria-label", slotwise.say("star", { title }));
      holder.append(button);
    }
    show();
  };

  const show = () => {
    for (const button of document.querySelectorAll(".star")) {
      const pressed = String(slotwise.isStarred(button.parentElement.dataset.key));
      if (button.getAttribute("aria-pressed") !== pressed) button.setAttribute("aria-pressed", pressed);
    }
    for (const count of document.querySelectorAll("[data-star-count]")) {
      Object.assign(count, { textContent: state.stars.length, hidden: !state.stars.length });
    }
    for (const note of document.querySelectorAll("[data-linked]")) {
      note.hidden = !state.name;
      note.firstElementChild.textContent = slotwise.say(state.isOpen ? "wishes" : "closed", state);
    }
    document.dispatchEvent(new Event("stars:changed"));
  };

  const ask = (stars) => {
    const sending = stars && { method: "POST", body: JSON.stringify({ stars }) };
    const address = document.body.dataset.wishes.replace("TOKEN", encodeURIComponent(state.token));
    return fetch(address, { ...sending, headers: { "Content-Type": "application/json" }, cache: "no-store" });
  };

  const exchange = async () => {
    const { token } = state;
    if (!token) return;
    const sent = state.isOpen && Object.keys(state.unsent).length ? { ...state.unsent } : undefined;
    let answer = await ask(sent);
    const accepted = answer.ok && sent;
    if (answer.status === 409) answer = await ask();
    const wishes = answer.ok && (await answer.json());
    if (token !== state.token) return;
    if (answer.status === 404) state = { ...blank(), stars: state.stars };
    if (wishes) {
      for (const talk in accepted || {}) if (state.unsent[talk] === sent[talk]) delete state.unsent[talk];
      const wanted = (talk) => state.unsent[talk] ?? wishes.talks.includes(talk);
      const stars = state.stars.filter((star) => wanted(talkOf(star)) || wishes.unwishable.includes(talkOf(star)));
      const missing = wishes.talks.filter((talk) => wanted(talk) && !stars.some((star) => talkOf(star) === talk));
      Object.assign(state, { stars: [...stars, ...missing], name: wishes.name, isOpen: wishes.is_open });
    }
    save();
  };

  // One exchange at a time, so that answers cannot overtake each other. What fails is sent with the next.
  let exchanging = Promise.resolve();
  const sync = () => {
    exchanging = exchanging.then(exchange).catch(() => {});
  };

  // A personal page links here with "#me=TOKEN". A fragment reaches no server, so no log or cache sees it.
  const adoptLink = () => {
    const token = location.hash.match(/^#me=([\w-]+)$/)?.[1];
    if (!token || !document.body.dataset.wishes) return;
    history.replaceState(null, "", location.pathname + location.search);
    if (token === state.token) return;
    const stars = state.token ? [] : state.stars;
    state = { ...blank(), token, stars, unsent: Object.fromEntries(stars.map((star) => [talkOf(star), true])) };
    save();
  };

  // Cuts the chosen talks out of the whole calendar, which a static copy has and a phone keeps.
  const cutCalendar = async (chosen) => {
    const { uids } = await slotwise.index();
    const wanted = Object.keys(uids).filter((key) => chosen.includes(key) || chosen.includes(talkOf(key)));
    const whole = await (await fetch(new URL("feeds/schedule.ics", slotwise.root))).text();
    const isWanted = (event) => wanted.some((key) => uids[key].some((uid) => event.includes(`\nUID:${uid}`)));
    const text = whole.replace(/^BEGIN:VEVENT\r\n.*?^END:VEVENT\r\n/gms, (event) => (isWanted(event) ? event : ""));
    const href = URL.createObjectURL(new Blob([text], { type: "text/calendar" }));
    Object.assign(document.createElement("a"), { href, download: "schedule.ics" }).click();
  };

  const addToCalendar = async (link) => {
    const probe = () => fetch(link.href, { method: "HEAD", signal: AbortSignal.timeout(PATIENCE_MS) });
    const served = document.body.dataset.wishes && navigator.onLine && (await probe().catch(() => false)).ok;
    if (served) location.assign(link.href);
    else await cutCalendar(link.dataset.calendar.split(",")).catch(() => location.assign(link.href));
  };

  if (!slotwise.embedded) {
    document.addEventListener("click", (event) => {
      const { target } = event;
      if (target.matches(".star")) toggle(target.parentElement.dataset.key);
      if (target.matches("[data-linked] button")) {
        state = blank();
        save();
      }
      if (target.matches("[data-calendar]")) {
        event.preventDefault();
        addToCalendar(target);
      }
    });
    const reload = () => {
      load();
      show();
    };
    addEventListener("storage", reload);
    addEventListener("pageshow", ({ persisted }) => persisted && reload());
    addEventListener("online", sync);
    document.addEventListener("schedule:replaced", addButtons);
    load();
    adoptLink();
    addButtons();
    sync();
  }
}

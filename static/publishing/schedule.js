// Filters the schedule as one types, opens it at the present hour, and turns it into "My day".
{
  const $ = (selector) => document.querySelector(selector);
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const now = () => Date.now() / 1000;
  const HOUR = 3600;
  const SETTLING_FRAMES = 4;

  // As `folded` in facets.py.
  const folded = (text) =>
    text
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[\u0300-\u036f]/g, "")
      .replaceAll("ß", "ss")
      .replaceAll("ς", "σ");

  // Shows the cards to `keep` on one day or on "all", hides what that leaves empty, and returns the cards shown.
  const showOnly = (keep, day, narrowing) => {
    const shown = [];
    for (const section of all("#schedule .day")) {
      const cards = all(".talk", section);
      for (const card of cards) card.hidden = !keep(card);
      for (const part of all(".grid-slot, .cancellations, .grid-frame", section)) {
        part.hidden = narrowing && !part.querySelector(".talk:not([hidden])");
      }
      const kept = cards.filter((card) => !card.hidden);
      section.hidden = !kept.length || (day !== "all" && section.id !== `day-${day}`);
      if (!section.hidden) shown.push(...kept);
    }
    $("#schedule").classList.toggle("narrowed", narrowing);
    return shown;
  };

  const markPresent = () => {
    for (const card of all(".talk[data-key]")) {
      card.classList.toggle("talk-live", card.dataset.since <= now() && now() < card.dataset.until);
    }
  };

  // The day that is on or, in the hours around it, about to be.
  const today = () =>
    all("#schedule .day[data-since]").findLast(
      ({ dataset }) => dataset.since - 6 * HOUR <= now() && now() < Number(dataset.until) + 2 * HOUR,
    );

  const scrollToPresent = () => {
    const day = today();
    const returning = performance.getEntriesByType("navigation")[0]?.type === "back_forward";
    if (!day || day.hidden || slotwise.embedded || returning || location.hash) return;
    const stuck = $(".toolbar")?.offsetHeight ?? 0;
    const line = day.querySelector(".grid-now");
    if (line?.offsetParent) {
      const [body, { top, left }] = [day.querySelector(".grid-body"), line.getBoundingClientRect()];
      if (line.closest(".grid-sideways")) body.scrollLeft = left - body.clientWidth / 2;
      else if (top > innerHeight * 0.6) scrollBy(0, top - stuck - innerHeight / 4);
      return;
    }
    // A long workshop must not hold the list back at the morning, so it opens on a running talk that began lately.
    const open = all(".grid-slot .talk:not([hidden])", day).filter(({ dataset }) => now() < dataset.until);
    const begunWithin = (seconds) =>
      open.find(({ dataset }) => dataset.since <= now() && now() - dataset.since <= seconds);
    const coming = open.find(({ dataset }) => now() < dataset.since);
    // "My day" is short, and a starred workshop may be where they are.
    const card =
      $("[data-starred]") && open.length
        ? open[0]
        : (begunWithin(HOUR / 2) ?? begunWithin(HOUR) ?? coming ?? open.at(-1));
    const slot = card?.closest(".grid-slot");
    const { top, height } = slot?.getBoundingClientRect() ?? {};
    // In a long list the slots around it get their true heights only once they are near the screen.
    const settle = (frames) => {
      scrollBy(0, slot.getBoundingClientRect().top - stuck);
      if (frames) requestAnimationFrame(() => settle(frames - 1));
    };
    if (height && top > innerHeight / 2) settle(SETTLING_FRAMES);
  };

  const setUpFilters = (form) => {
    const menus = all("select", form);
    const asked = new URLSearchParams(location.search);
    const currentDay = () => $("[data-day][aria-current]")?.dataset.day ?? "all";
    const wide = matchMedia("(min-width: 48rem)");
    let [day, view, index, dayBeforeSearch] = [currentDay(), form.dataset.layout];

    const mark = (name, value) => {
      for (const link of all(`[data-${name}]`, form)) link.ariaCurrent = link.dataset[name] === value ? "true" : null;
    };
    const isNarrowing = () => Boolean(form.q.value.trim() || menus.some((menu) => menu.value));
    const markView = () => mark("view", view || (isNarrowing() || !wide.matches ? "list" : "grid"));

    const filter = () => {
      const words = folded(form.q.value).split(/\s+/).filter(Boolean);
      const facets = menus.filter((menu) => menu.value).map((menu) => menu.selectedOptions[0].dataset.facet);
      const matches = (card) => {
        const own = card.dataset.facets.split(" ");
        const text = words.length && (index?.words[card.dataset.key] ?? folded(card.textContent));
        return facets.every((facet) => own.includes(facet)) && words.every((word) => text.includes(word));
      };
      const narrowing = isNarrowing();
      const count = showOnly(matches, day, narrowing).length;
      $("#schedule").classList.remove("as-fits", "as-grid", "as-list");
      $("#schedule").classList.add(`as-${view || (narrowing ? "list" : "fits")}`);
      $(".matches").hidden = !narrowing;
      $(".matches b").textContent = slotwise.say(count === 1 ? "match" : "matches", { count });
      $("[data-nothing]").hidden = count > 0;
      if (menus.length) Object.assign($(".filter .count"), { textContent: facets.length, hidden: !facets.length });
      mark("day", day);
      markView();
    };

    const address = () => {
      const fields = [...new FormData(form)].filter(([name]) => name !== "view");
      const kept = ["scheme", "refresh"].map((name) => [name, asked.get(name)]);
      const pairs = [...fields, ["day", day], ["view", view], ...kept];
      return `?${new URLSearchParams(pairs.filter(([, value]) => value))}`;
    };

    // A page that the server filtered lacks the other talks, so the whole schedule is fetched first.
    let fetching;
    const fetchWhole = async () => {
      const zone = form.tz ? `&tz=${encodeURIComponent(form.tz.value)}` : "";
      const html = await (await fetch(`${form.action}?day=all${zone}`)).text();
      const page = new DOMParser().parseFromString(html.slice(html.indexOf("<body")), "text/html");
      $("#schedule").replaceWith(page.getElementById("schedule"));
      document.dispatchEvent(new Event("schedule:replaced"));
      markPresent();
    };

    const update = async () => {
      if (!("whole" in $("#schedule").dataset)) {
        fetching ??= fetchWhole().catch(() => location.assign(address()));
        await fetching;
      }
      $("[data-stale]")?.remove();
      filter();
      history.replaceState(null, "", address());
      const above = $("main").getBoundingClientRect().top;
      if (above < 0) scrollBy(0, above);
    };

    // A search looks through all days, and gives the day back when it is cleared.
    const search = () => {
      if (isNarrowing() && !dayBeforeSearch) [dayBeforeSearch, day] = [day, "all"];
      else if (!isNarrowing() && dayBeforeSearch) [day, dayBeforeSearch] = [dayBeforeSearch, undefined];
      update();
    };

    // Until the index is here, a search sees what the cards say, but not the abstracts.
    const loadIndex = async () => {
      index = await slotwise.index().catch(() => undefined);
      if (form.q.value && "whole" in $("#schedule").dataset) filter();
    };

    form.q.addEventListener("focus", loadIndex, { once: true });
    form.addEventListener("input", search);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      $(".filter")?.removeAttribute("open");
      if (!wide.matches) form.q.blur();
    });
    document.addEventListener("keydown", ({ key }) => {
      if (key !== "Escape" || !$(".filter[open]")) return;
      $(".filter").open = false;
      $(".filter summary").focus();
    });
    document.addEventListener("click", (event) => {
      if (!event.target.closest(".filter")) $(".filter")?.removeAttribute("open");
      const link = event.target.closest("[data-day], [data-view], [data-clear]");
      if (!link || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      [day, view] = [link.dataset.day ?? day, link.dataset.view ?? view];
      if (!("clear" in link.dataset)) return void update().then(() => link.dataset.view && scrollToPresent());
      for (const field of [form.q, ...menus]) field.value = "";
      search();
    });
    wide.addEventListener("change", markView);
    new ResizeObserver(() => $("main").style.setProperty("--stuck", `${form.offsetHeight}px`)).observe(form);

    // A static copy, and a page kept offline, are the same for every address, so its filters are applied here.
    if ("whole" in $("#schedule").dataset) {
      form.q.value = asked.get("q") ?? "";
      for (const menu of menus) {
        menu.value = [...menu.options].find(({ value }) => asked.getAll(menu.name).includes(value))?.value ?? "";
      }
      if (["grid", "list"].includes(asked.get("view"))) view = asked.get("view");
      if (asked.has("day")) day = document.getElementById(`day-${asked.get("day")}`) ? asked.get("day") : "all";
      else if (!isNarrowing() && today()) day = today().id.slice("day-".length);
      if (form.q.value) loadIndex();
      filter();
    } else markView();
    const tab = $("[data-day][aria-current]");
    if (tab) tab.parentElement.scrollLeft = tab.offsetLeft - tab.parentElement.clientWidth / 2;
  };

  const setUpMyDay = () => {
    const draw = () => {
      const shown = showOnly((card) => slotwise.isStarred(card.dataset.key), "all", true);
      const running = shown.filter((card) => !card.classList.contains("talk-cancelled"));
      for (const note of all("#schedule .talk-note")) note.remove();
      let count = 0;
      for (const card of running) {
        const overlaps = (other) =>
          +other.dataset.since < +card.dataset.until && +card.dataset.since < +other.dataset.until;
        // Posters in one room are seen in one visit.
        const others = running.filter((other) => other.parentElement !== card.parentElement && overlaps(other));
        if (!others.length) continue;
        const titles = others.map((other) => `“${other.querySelector(".talk-title").textContent.trim()}”`).join(", ");
        const note = Object.assign(document.createElement("p"), { className: "talk-note" });
        note.textContent = slotwise.say("clash", { titles });
        card.querySelector(".talk-text").append(note);
        count += 1;
      }
      for (const fold of all(".cancellations")) fold.open = true;
      Object.assign($("[data-clashes]"), { textContent: slotwise.say("clashes", { count }), hidden: !count });
      $("[data-nothing]").hidden = shown.length > 0;
      $("[data-with-stars]").hidden = !running.length;
      const keys = [...new Set(running.map((card) => card.dataset.key))].join(",");
      for (const link of all("[data-with-stars] a")) link.href = `${link.href.split("?")[0]}?talks=${keys}`;
      $("[data-calendar]").dataset.calendar = keys;
    };
    document.addEventListener("stars:changed", draw);
    draw();
    $("[data-starred]").hidden = false;
  };

  if ($(".toolbar")) setUpFilters($(".toolbar"));
  else if ($("[data-starred]")) setUpMyDay();
  markPresent();
  setInterval(markPresent, 30_000);
  scrollToPresent();
}

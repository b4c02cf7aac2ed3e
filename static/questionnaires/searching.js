// Narrows a questionnaire's talks by words, by track, or to those that are marked.

const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function enableSearch(form) {
  const tools = document.querySelector("[data-filters]");
  const [search, track, onlyMarked] = ["#q", "#track", "#marked"].map((id) => tools.querySelector(id));
  const sections = [...form.querySelectorAll("[data-track]")];
  const talks = [...form.querySelectorAll(".choice")].map((row) => {
    const section = row.parentElement;
    const parts = [row.querySelector("legend"), row.querySelector(".choice-people"), section.querySelector("h2")];
    const text = folded([...parts.map((part) => part?.textContent), row.dataset.words].join(" "));
    return { row, text, track: section.dataset.track, unmarked: row.querySelector("input") };
  });

  function narrow() {
    const words = folded(search.value).split(/\s+/);
    for (const talk of talks) {
      const ruledOut = (track.value && talk.track !== track.value) || (onlyMarked.checked && talk.unmarked.checked);
      talk.row.hidden = ruledOut || !words.every((word) => talk.text.includes(word));
    }
    for (const section of sections) section.hidden = !section.querySelector(".choice:not([hidden])");
    form.querySelector("[data-no-match]").hidden = !talks.length || sections.some((section) => !section.hidden);
  }

  function count() {
    tools.querySelector("[data-count]").textContent = talks.filter((talk) => !talk.unmarked.checked).length;
  }

  tools.hidden = false;
  tools.addEventListener("input", narrow);
  form.addEventListener("change", count);
  count();
}

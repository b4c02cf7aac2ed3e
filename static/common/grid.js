// Keeps each grid's head in step with its body, marks the present, and shows a cut title in full when it is pointed at.
{
  const MARK_EVERY_MS = 30_000;

  const markPresent = () => {
    const now = Date.now() / 1000;
    for (const cells of document.querySelectorAll(".grid-cells[data-times]")) {
      const times = cells.dataset.times.split(" ").map(Number);
      const row = times.findIndex((time, index) => time <= now && now < times[index + 1]);
      let line = cells.querySelector(".grid-now");
      if (row < 0) {
        line?.remove();
        continue;
      }
      line ??= cells.appendChild(Object.assign(document.createElement("i"), { className: "grid-now" }));
      line.style.setProperty("--first", row + 1);
      line.style.setProperty("--past", `${(100 * (now - times[row])) / (times[row + 1] - times[row])}%`);
    }
  };

  // A head is a stop for the Tab key only while there is something to scroll.
  const heads = new ResizeObserver((entries) => {
    for (const { target: head } of entries) head.tabIndex = head.scrollWidth > head.clientWidth ? 0 : -1;
  });

  const prepare = () => {
    markPresent();
    for (const head of document.querySelectorAll(".grid-head")) heads.observe(head);
  };

  let follower = null;
  const follow = ({ target }) => {
    if (!target.matches?.(".grid-head, .grid-body")) return;
    // Moving the other one makes it report too, and following that report would stop a swipe dead.
    if (target === follower) return void (follower = null);
    const other = target.nextElementSibling ?? target.previousElementSibling;
    const before = other.scrollLeft;
    other.scrollLeft = target.scrollLeft;
    if (other.scrollLeft !== before) follower = other;
  };

  document.addEventListener("scroll", follow, { capture: true, passive: true });
  document.addEventListener("pointerover", ({ target }) => {
    const card = target.closest?.(".grid .talk");
    if (card && !card.title) {
      card.title = [...card.querySelectorAll("p")]
        .map((line) => line.textContent.trim().replace(/\s+/g, " "))
        .join("\n");
    }
  });
  document.addEventListener("schedule:replaced", prepare);
  setInterval(markPresent, MARK_EVERY_MS);
  prepare();
}

// Keeps the menus of days and rooms in step with the dates and names as they are typed.

const DAY_NAME = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  timeZone: "UTC",
});

document.getElementById("plan")?.addEventListener("input", ({ target }) => {
  const [, list, number] = target.name.match(/^(days|rooms)-(\d+)-(?:date|name)$/) ?? [];
  if (!list || !target.value) return;
  const name = list === "days" ? DAY_NAME.format(target.valueAsDate) : target.value;
  for (const option of document.querySelectorAll(`[data-menu="${list}"] [value="${number}"]`)) option.text = name;
});

// Offers names as the organiser types. Without this script the same fields take typed names.

for (const input of document.querySelectorAll("[data-lookup]")) {
  const chosen = input.parentElement.querySelector(".chosen");
  let timer;

  const offer = async () => {
    const typed = input.value;
    const response = await fetch(`${input.dataset.lookup}?q=${encodeURIComponent(typed)}`).catch(() => null);
    if (!response?.ok || response.redirected) return;
    const { names } = await response.json();
    if (typed === input.value) input.list.replaceChildren(...names.map((name) => new Option("", name)));
  };

  const choose = () => {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", name: input.name, checked: true });
    box.value = input.value;
    chosen.appendChild(document.createElement("label")).append(box, ` ${input.value}`);
    input.value = "";
  };

  input.addEventListener("focus", offer, { once: true });
  input.addEventListener("input", (event) => {
    const picked = !event.inputType || event.inputType === "insertReplacementText";
    if (chosen && picked && [...input.list.options].some((option) => option.value === input.value)) choose();
    clearTimeout(timer);
    timer = setTimeout(offer, 150);
  });
  input.addEventListener("keydown", (event) => {
    if (chosen && event.key === "Enter" && input.value.trim()) {
      event.preventDefault();
      choose();
    }
  });
}

for (const input of document.querySelectorAll("[data-own-zone]")) {
  input.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone ?? "";
}

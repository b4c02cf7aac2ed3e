// Keeps at most two people ticked, the newest two, and lets the swap go ahead only with two.

const form = document.querySelector("[data-swap]");
const button = form?.querySelector("button");
if (button) {
  let ticked = [...form.querySelectorAll("input:checked")];
  const show = () => {
    button.disabled = ticked.length !== 2;
    button.classList.toggle("primary", !button.disabled);
  };
  form.addEventListener("change", ({ target }) => {
    ticked = [...ticked, target].filter((box) => box.checked);
    if (ticked.length > 2) ticked.shift().checked = false;
    show();
  });
  show();
}

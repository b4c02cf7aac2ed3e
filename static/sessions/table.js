// Puts a suggestion into its field at once. Without this script its button does that by saving the table.

const form = document.getElementById("labels");
form?.addEventListener("click", (event) => {
  const button = event.target.closest("[name='take']");
  if (!button) return;
  event.preventDefault();
  const [name, text] = JSON.parse(button.value);
  form.elements[name].value = text;
  form.elements[name].focus();
});

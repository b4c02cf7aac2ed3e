// Words and elements.

const words = JSON.parse(document.getElementById("words").textContent);

export const $ = (id) => document.getElementById(id);
export const number = (value) => value.toLocaleString(document.documentElement.lang);
export const say = (name, values = {}) => words[name].replace(/\{(\w+)\}/g, (_, key) => values[key]);
export const keyOf = (...parts) => JSON.stringify(parts);

export function element(tag, classes = "", ...children) {
  const made = document.createElement(tag);
  made.className = classes;
  made.append(...children.filter(Boolean));
  return made;
}

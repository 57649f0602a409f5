// All content reaches the document through `element` or `textContent`, so none is read as markup.

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | boolean | null | undefined>} [attributes]
 * @param {Child[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "string") node.setAttribute(name, value);
    else if (value) node.setAttribute(name, "");
  }
  fill(node, ...children);
  return node;
}

/** @param {Element} node @param {Child[]} children */
export function fill(node, ...children) {
  node.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/** @param {string} text @param {Parameters<typeof element>[1]} attributes @param {() => void} act */
export function button(text, attributes, act) {
  const node = element("button", { type: "button", ...attributes }, text);
  // The second half of a double click would land on whatever took this button's place.
  node.addEventListener("click", (event) => event.detail > 1 || act());
  return node;
}

/** @param {() => void} submit @param {Child[]} children */
export function form(submit, ...children) {
  const node = element("form", { novalidate: true, autocomplete: "off" }, ...children);
  node.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  return node;
}

/** @param {string} text */
export const stepTitle = (text) => element("h2", { id: "step-title", tabindex: "-1" }, text);

/** The place in a step for what is wrong with its entries. */
export const problemLine = () => element("p", { id: "problem", class: "problem", role: "alert" });

/** @param {string} message @param {HTMLElement | null} [control] the one at fault */
export function showProblem(message, control) {
  for (const old of document.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
  byId("problem").textContent = message;
  control?.setAttribute("aria-invalid", "true");
  control?.focus();
}

/** @param {string} id */
export function byId(id) {
  const node = document.getElementById(id);
  if (!node) throw new Error(`The page has no element ${id}.`);
  return node;
}

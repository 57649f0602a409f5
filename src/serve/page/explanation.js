// A result's explanation, fetched when it is opened.

import { element, fill } from "./dom.js";
import { messageOf } from "./server.js";
import { withPlainDates } from "./words.js";

/** @import {Result, Step} from "./server.js" */

const OPEN_LEVELS = 1;

export class Explanation {
  #body = element("div", { class: "explanation" });
  /** @type {(() => Promise<Result>) | null} */
  #fetch = null;
  #latest = 0;

  /** @param {string} subject @param {boolean} isAmount */
  constructor(subject, isAmount) {
    this.isAmount = isAmount;
    const summary = element("summary", { "aria-label": `Why? ${subject}` }, "Why?");
    this.node = element("details", { class: "why" }, summary, this.#body);
    this.node.addEventListener("toggle", () => this.#load());
  }

  /** The case has changed. @param {() => Promise<Result>} fetch */
  renew(fetch) {
    this.#fetch = fetch;
    this.#load();
  }

  async #load() {
    const request = ++this.#latest;
    if (!this.node.open || !this.#fetch) return fill(this.#body);
    this.#body.ariaBusy = "true";
    if (!this.#body.hasChildNodes()) fill(this.#body, element("p", { class: "note" }, "Working it out…"));
    const parts = await this.#fetch().then(
      (result) => this.#parts(result),
      (error) => [element("p", { class: "problem" }, messageOf(error))],
    );
    if (request !== this.#latest) return;
    this.#body.ariaBusy = null;
    fill(this.#body, ...parts);
  }

  /** @param {Result} result */
  #parts(result) {
    /** @type {[string, Step | null | undefined][]} */
    const trees = [
      ["Why it is true", result.proof],
      ["Why it is false", result.refutation],
      ["Where the reasoning stops", result.stops],
    ];
    const parts = trees.flatMap(([title, root]) => {
      if (!root) return [];
      const caption = element("h5", {}, this.isAmount ? "How it is worked out" : title);
      return [caption, steps([root], 0)];
    });
    const excuse = result.error?.message ?? result.reason ?? "There are no steps to show.";
    return parts.length ? parts : [element("p", { class: "note" }, excuse)];
  }
}

/** @param {Step[]} list @param {number} level @returns {HTMLElement} */
function steps(list, level) {
  return element("ul", { class: "steps" }, ...list.map((each) => element("li", {}, step(each, level))));
}

/** @param {string} source */
function sourceNote(source) {
  const place = /^case row \d+$/.test(source) ? "your answer" : source.replace(/^.*[\\/]/, "");
  return element("span", { class: "source" }, place);
}

/** A step's children are made when it is first unfolded. @param {Step} step @param {number} level */
function step({ text, source, children = [] }, level) {
  const line = [withPlainDates(text), ...(source ? [" ", sourceNote(source)] : [])];
  if (children.length === 0) return element("div", { class: "leaf" }, ...line);
  const node = element("details", { open: level < OPEN_LEVELS }, element("summary", {}, ...line));
  const unfold = () => node.append(steps(children, level + 1));
  if (node.open) unfold();
  else node.addEventListener("toggle", unfold, { once: true });
  return node;
}

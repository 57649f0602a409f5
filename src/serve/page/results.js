// The results, grouped by what they are about. A result's card outlives a change of
// the case, so that its bar can move and its explanation stays open.

import { Bar } from "./bar.js";
import { idOf } from "./case.js";
import { element, fill } from "./dom.js";
import { Explanation } from "./explanation.js";
import { capital, heading, listed, nameOf, spaced, withPlainDates } from "./words.js";

/** @import {Ask} from "./case.js" */
/** @import {Result} from "./server.js" */

const SYMBOLS = {
  true: "✓",
  false: "✕",
  unknown: "?",
  both: "±",
  undefined: "○",
  undecided: "…",
  error: "!",
  known: "=",
};

/** @type {Partial<Record<Result["value"], string>>} */
const MEANINGS = {
  both: "The rules make it both true and false.",
  undefined: "The rules go round in a circle here, and no answer would settle it.",
};

/** @param {Result} result */
function noteOn(result) {
  if (result.value === "unknown" && result.certain) {
    return `Every possible answer would make it ${result.certain}.`;
  }
  return result.error?.message ?? result.reason ?? MEANINGS[result.value];
}

/** @param {Result} result */
function assumptionsOf({ assumes = [], questions = [] }) {
  const defaults = questions.filter((question) => question.assumed).map(nameOf);
  if (assumes.length > defaults.length) return `Rests on an assumption about ${listed(assumes)}.`;
  return defaults.length > 0 && `Uses the default for ${listed(defaults)}.`;
}

class Card {
  #verdict = element("p");
  #sentence = element("p", { class: "note" });
  #notes = element("div");
  #bar = new Bar();
  /** The result in a few words. */
  text = "";

  /** @param {Ask} ask */
  constructor(ask) {
    this.ask = ask;
    this.explanation = new Explanation(nameOf(ask), ask.kind === "amount");
    this.node = element(
      "article",
      { class: "result", "aria-label": nameOf(ask) },
      element("div", { class: "outcome" }, element("h4", {}, heading(ask.name)), this.#verdict),
      this.#sentence,
      this.#bar.node,
      this.#notes,
      this.explanation.node,
    );
  }

  /** @param {Result} result */
  show(result) {
    const { value } = result;
    const isAmount = this.ask.kind === "amount";
    const hasFigure = isAmount && (value === "known" || value === "unknown");
    const figure = hasFigure && (result.figure ?? result.amount);
    if (figure && figure !== "unknown") {
      this.text = spaced(withPlainDates(figure));
      this.#verdict.className = `verdict figure ${value}`;
      fill(this.#verdict, this.text);
    } else {
      this.text = capital(value);
      this.#verdict.className = `verdict badge ${value}`;
      fill(this.#verdict, element("span", { "aria-hidden": "true" }, SYMBOLS[value]), this.text);
    }
    fill(this.#sentence, result.sentence && withPlainDates(result.sentence));
    if (isAmount) this.#bar.show(result);
    const notes = [noteOn(result), assumptionsOf(result)];
    fill(this.#notes, ...notes.map((note) => note && element("p", { class: "note" }, note)));
  }
}

export class Results {
  /** @type {Map<string, Card>} */
  #cards = new Map();

  /** @param {HTMLElement} node */
  constructor(node) {
    this.node = node;
  }

  /**
   * @param {Ask[]} asks
   * @param {Result[]} results one for each ask
   * @param {(ask: Ask) => Promise<Result>} explain
   * @returns {string[]} what changed, for a screen reader
   */
  show(asks, results, explain) {
    if (asks.map(idOf).join() !== [...this.#cards.keys()].join()) this.#arrange(asks);
    return [...this.#cards.values()].flatMap((card, index) => {
      const before = card.text;
      card.show(results[index]);
      card.explanation.renew(() => explain(card.ask));
      return before && before !== card.text ? [`${capital(nameOf(card.ask))}: ${card.text}.`] : [];
    });
  }

  clear() {
    this.#arrange([]);
  }

  /** @param {Ask[]} asks */
  #arrange(asks) {
    const old = this.#cards;
    this.#cards = new Map(asks.map((ask) => [idOf(ask), old.get(idOf(ask)) ?? new Card(ask)]));
    /** @type {Map<string, HTMLElement>} */
    const groups = new Map();
    for (const { ask, node } of this.#cards.values()) {
      const subject = listed(ask.args) || "Overall";
      const group = groups.get(subject) ?? element("div", { class: "group" }, element("h3", {}, subject));
      group.append(node);
      groups.set(subject, group);
    }
    fill(this.node, ...groups.values());
  }
}

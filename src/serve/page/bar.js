// An amount's range, drawn against the widest range that it has had.

import { element } from "./dom.js";
import { dateFrom, dateText } from "./words.js";

/** @import {Result} from "./server.js" */
/** @typedef {{at: number, text: string}} End */

/** The share of the track, in percent, that stands for all that lies past the last finite end. */
const OPEN_SHARE = 16;

/**
 * Where a term lies on the line, or null for one that is no number or date.
 * @param {string} term
 * @returns {End | null}
 */
function endFrom(term) {
  const date = /^date\((-?\d+), ?(\d+), ?(\d+)\)$/.exec(term);
  if (date) {
    const day = dateFrom(date[1], date[2], date[3]);
    return Number.isNaN(day.getTime()) ? null : { at: day.getTime(), text: dateText(day) };
  }
  const fraction = /^(-?\d+)r(\d+)$/.exec(term);
  const at = fraction ? Number(fraction[1]) / Number(fraction[2]) : Number(term);
  if (!Number.isFinite(at)) return null;
  return { at, text: fraction ? `about ${Number(at.toFixed(2))}` : term };
}

export class Bar {
  #range = element("div", { class: "range" });
  #lowLabel = element("span");
  #highLabel = element("span");
  /** The least and the greatest finite end so far. @type {End[]} */
  #extremes = [];
  #openBelow = false;
  #openAbove = false;

  // The figure beside the bar says the same in words.
  node = element(
    "div",
    { class: "bar", "aria-hidden": "true", hidden: true },
    element("div", { class: "track" }, this.#range),
    element("div", { class: "scale" }, this.#lowLabel, this.#highLabel),
  );

  /** @param {Result} result */
  show(result) {
    const terms = result.value === "known" ? [result.amount, result.amount] : [result.min, result.max];
    // An end is undefined where it is open.
    const [low, high] = terms.map((term) => (term ? endFrom(term) : undefined));
    const drawable = result.value === "known" || result.value === "unknown";
    if (!drawable || low === null || high === null) {
      this.node.hidden = true;
      return;
    }
    const ends = [...this.#extremes, low ?? [], high ?? []].flat().sort((a, b) => a.at - b.at);
    this.#extremes = ends.length ? [ends[0], ends[ends.length - 1]] : [];
    // A range with no end at all may be a category's, and says nothing about the scale.
    if (ends.length) {
      this.#openBelow ||= !low;
      this.#openAbove ||= !high;
    }
    const [least, greatest] = this.#extremes;
    this.node.hidden = !least || (least.at === greatest.at && !this.#openBelow && !this.#openAbove);
    if (this.node.hidden) return;

    this.#range.style.left = `${low ? this.#percent(low) : 0}%`;
    this.#range.style.right = `${high ? 100 - this.#percent(high) : 0}%`;
    this.node.classList.toggle("open-below", !low);
    this.node.classList.toggle("open-above", !high);
    const first = this.#openBelow ? "−∞" : least.text;
    const last = this.#openAbove ? "∞" : greatest.text;
    this.#lowLabel.textContent = low ? first : "no lower limit";
    this.#highLabel.textContent = high ? last : "no upper limit";
  }

  /** @param {End} end */
  #percent({ at }) {
    const [least, greatest] = this.#extremes;
    const from = this.#openBelow ? OPEN_SHARE : 0;
    const to = this.#openAbove ? 100 - OPEN_SHARE : 100;
    if (greatest.at > least.at) return from + ((to - from) * (at - least.at)) / (greatest.at - least.at);
    if (this.#openBelow && this.#openAbove) return 50;
    return this.#openBelow ? 100 : 0;
  }
}

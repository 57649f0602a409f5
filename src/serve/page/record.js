// The lists of answers and of assumptions, and the step that ends the interview.

import { inputFor } from "./case.js";
import { button, byId, element, fill, stepTitle } from "./dom.js";
import { answerLabel, counted, valueText } from "./words.js";

/** @import {Answer} from "./case.js" */
/** @import {Question, Result, Rulebook} from "./server.js" */
/** @typedef {(question: Question) => void} Reopen */

/** @param {Rulebook} book @param {Question | Answer} item @param {Reopen} reopen */
function row(book, item, reopen) {
  const { type } = inputFor(book, item);
  const label = answerLabel(item, type);
  const verb = "value" in item ? "Change" : "Answer";
  return element(
    "li",
    {},
    element("span", { class: "label" }, label),
    "value" in item &&
      element("span", { class: item.value === null ? "value blank" : "value" }, valueText(item.value, type)),
    button(verb, { class: "quiet", "aria-label": `${verb}: ${label}` }, () => reopen(item)),
  );
}

/** @param {Rulebook} book @param {Answer[]} answers @param {Question[]} assumed @param {Reopen} reopen */
export function showRecord(book, answers, assumed, reopen) {
  byId("answers").hidden = answers.length === 0;
  fill(byId("answer-list"), ...answers.map((answer) => row(book, answer, reopen)).reverse());
  byId("assumed").hidden = assumed.length === 0;
  fill(byId("assumed-list"), ...assumed.map((question) => row(book, question, reopen)));
}

/**
 * @param {Rulebook} book
 * @param {Result[]} results
 * @param {{skipped: Question[], assumed: Question[]}} open
 * @param {Reopen} reopen
 */
export function finishedStep(book, results, { skipped, assumed }, reopen) {
  const unsettled = results.filter(
    ({ value, certain }) => !certain && !["true", "false", "known"].includes(value),
  ).length;
  let title = "Every result is settled";
  let text = "Open a result to see why, or change an answer to see what follows.";
  if (results.length === 0) {
    title = "There is nothing to work out";
    text = "This rulebook offers no results.";
  } else if (unsettled > 0) {
    title = "That is all there is to ask";
    const cause = skipped.length ? "These answers could still help:" : "Open one to see why.";
    text = `${counted(unsettled, "result")} ${unsettled === 1 ? "is" : "are"} not settled. ${cause}`;
  } else if (assumed.length > 0) {
    text = `This takes ${counted(assumed.length, "default")} for granted, which you can replace below. ${text}`;
  }
  return element(
    "div",
    { class: "finished" },
    element("p", { class: "caption" }, "Finished"),
    stepTitle(title),
    element("p", { class: "hint" }, text),
    unsettled > 0 &&
      skipped.length > 0 &&
      element("ul", { class: "rows" }, ...skipped.map((question) => row(book, question, reopen))),
  );
}

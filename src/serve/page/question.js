// The step that asks one question, with the control that suits its type.

import { answerTo, keyFrom } from "./case.js";
import { button, element, form, problemLine, showProblem, stepTitle } from "./dom.js";
import { hintFor, questionText, valueText } from "./words.js";

/** @import {Case} from "./case.js" */
/** @import {InputType, Question, Value} from "./server.js" */

/** More choices than this go in a menu. */
const MOST_BUTTONS = 10;

/**
 * @typedef {object} Asking
 * @property {Question} question
 * @property {InputType} type
 * @property {Case} current
 * @property {string} caption
 * @property {(value: Value | null) => void} answer
 * @property {HTMLElement[]} [exits] other ways out of the step
 */

/** @param {Asking} asking */
export function questionStep({ question, type, current, caption, answer, exits = [] }) {
  const old = answerTo(current, question)?.value;
  const choices = choicesFor(question, type, current);
  /** @param {Value | null} value @param {string} [style] */
  const choice = (value, style) =>
    button(
      valueText(value, type),
      {
        class: style,
        "aria-current": value === old && "true",
        // With one possible answer, Enter confirms it.
        "data-focus": value !== null && choices?.length === 1 && !type.optional,
        "aria-describedby": "step-title",
      },
      () => answer(value),
    );
  /** @param {HTMLElement[]} controls @param {HTMLElement[]} actions */
  const parts = (controls, actions) => [
    element("p", { class: "caption" }, caption),
    stepTitle(questionText(question, type)),
    ...controls,
    problemLine(),
    element("div", { class: "actions" }, ...actions, choice(null, "quiet"), ...exits),
  ];

  if (choices && choices.length <= MOST_BUTTONS) {
    const buttons = [...choices, ...(type.optional ? ["none"] : [])].map((value) => choice(value));
    const group = { class: "choices", role: "group", "aria-labelledby": "step-title" };
    return element("div", {}, ...parts([element("div", group, ...buttons)], []));
  }

  const entry = choices ? menu(choices, type, old) : field(type, old);
  const submit = () => {
    const value = entry.read();
    if (value === undefined) showProblem("Give an answer, or choose “I don’t know”.", entry.node);
    else answer(value);
  };
  const hint = element("p", { id: "hint", class: "hint" }, choices ? "Choose one" : hintFor(type));
  const actions = [element("button", { class: "primary" }, "Continue")];
  if (type.optional) actions.push(choice("none"));
  return form(submit, ...parts([hint, entry.node], actions));
}

/** @param {Question} question @param {InputType} type @param {Case} current @returns {Value[] | undefined} */
function choicesFor(question, type, current) {
  if (type.kind === "yes_no") return [true, false];
  if (type.kind === "one_of") return type.values;
  const named = type.table ? current.things.get(type.table) : undefined;
  // A key's own values are the rows that the server shares.
  const keys = named && [...new Set([...named, ...(type.values ?? [])])];
  // A thing may be linked to itself, but seldom is.
  return keys?.toSorted((a, b) => Number(question.args.includes(a)) - Number(question.args.includes(b)));
}

const ENTRY = {
  id: "entry",
  "data-focus": true,
  "aria-labelledby": "step-title",
  "aria-describedby": "hint problem",
};

/** @param {Value[]} choices @param {InputType} type @param {Value | null | undefined} old */
function menu(choices, type, old) {
  const options = choices.map((value) =>
    element("option", { selected: value === old }, valueText(value, type)),
  );
  const node = element("select", ENTRY, element("option"), ...options);
  return { node, read: () => (node.selectedIndex > 0 ? choices[node.selectedIndex - 1] : undefined) };
}

/** @param {InputType} type @param {Value | null | undefined} old */
function field(type, old) {
  const node = element("input", ENTRY);
  if (type.kind === "date") {
    Object.assign(node, { type: "date", min: type.min ?? "", max: type.max ?? "9999-12-31" });
  } else if (type.min && !type.min.startsWith("-")) {
    // A phone's number pad may have no minus sign.
    node.inputMode = type.kind === "integer" ? "numeric" : "decimal";
  }
  node.value = type.optional && old === "none" ? "" : String(old ?? "");
  const read = () => {
    const text = node.value.trim();
    if (!text) return undefined;
    return type.kind === "key" ? keyFrom(text) : text;
  };
  return { node, read };
}

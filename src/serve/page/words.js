// Plain words for what the rulebook's author gave no sentence.

/** @import {Call, InputType, Key, Question, Value} from "./server.js" */

/** @param {Key} name */
export const spaced = (name) => String(name).replaceAll("_", " ");

/** @param {string} text */
export const capital = (text) => text.replace(/^./u, (first) => first.toUpperCase());

/** @param {Key} name */
export const heading = (name) => capital(spaced(name));

/** @param {Key[]} items */
export const listed = (items) => new Intl.ListFormat("en-GB").format(items.map(String));

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @param {Call} call */
export const nameOf = ({ name, args }) =>
  args.length ? `${spaced(name)} of ${listed(args)}` : spaced(name);

/** @param {Question} question @param {InputType} type */
export function questionText(question, type) {
  const { name, args, sentence } = question;
  if (type.kind !== "yes_no") return sentence ?? `What is the ${nameOf(question)}?`;
  if (sentence) return `${sentence.replace(/[.?]$/, "")}?`;
  return args.length ? `${listed(args)}: ${spaced(name)}?` : `${heading(name)}?`;
}

/** @param {Question} question @param {InputType} type */
export const answerLabel = (question, type) =>
  type.kind === "yes_no"
    ? questionText(question, type)
    : (question.sentence ?? capital(nameOf(question)));

/** @param {Value | null} value @param {InputType} type */
export function valueText(value, type) {
  if (value === null) return "I don’t know";
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (type.optional && value === "none") return "None";
  if (type.kind === "date") return dateText(new Date(value));
  return type.kind === "one_of" ? heading(value) : String(value);
}

/** @param {Date} date */
export const dateText = (date) =>
  Number.isNaN(date.getTime())
    ? "a distant date"
    : date.toLocaleDateString("en-GB", { dateStyle: "medium", timeZone: "UTC" });

/** @param {string} year @param {string} month @param {string} day */
export const dateFrom = (year, month, day) =>
  new Date(new Date(0).setUTCFullYear(Number(year), Number(month) - 1, Number(day)));

/** Text from the server, with each term such as date(2026, 4, 6) in words. @param {string} text */
export const withPlainDates = (text) =>
  text.replace(/\bdate\((\d{4}), ?(\d+), ?(\d+)\)/g, (_, year, month, day) =>
    dateText(dateFrom(year, month, day)),
  );

/** What may be typed. @param {InputType} type */
export function hintFor(type) {
  const { kind, min, max } = type;
  if (kind === "any") return "A number or a word";
  if (kind === "date") {
    const [first, last] = [min, max].map((end) => end && valueText(end, type));
    if (first && last) return `A date from ${first} to ${last}`;
    if (first) return `A date, ${first} or later`;
    return last ? `A date, ${last} or earlier` : "A date";
  }
  if (kind !== "number" && kind !== "integer") return "Any text";
  const noun = kind === "number" ? "A number" : "A whole number";
  if (min && max) return `${noun} from ${min} to ${max}`;
  if (min) return `${noun}, ${min} or more`;
  return max ? `${noun}, ${max} or less` : noun;
}

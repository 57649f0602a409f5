// The case that the user describes. It is never changed in place, so a change
// that the server refuses is simply dropped.

/** @import {Call, Facts, Input, Key, Output, Question, Result, Rulebook, Value} from "./server.js" */

/**
 * @typedef {Question & {value: Value | null}} Answer A null value is "I don't know".
 * @typedef {{values: Key[], outputs: Output[]}} Topic Values for the free arguments of outputs.
 * @typedef {{things: Map<string, Key[]>, topics: Topic[], answers: Answer[]}} Case
 * @typedef {{name: Key, was: Key | null}} Naming
 * @typedef {Call & {kind: Output["kind"]}} Ask
 */

/** @param {Call} call */
export const idOf = (call) => JSON.stringify([call.name, ...call.args]);

/** @param {Output} output */
export const freeCount = (output) => output.args.filter((table) => table === null).length;

/**
 * Typed text as a key: a number if it is one and reads back the same, so 007 stays text.
 * @param {string} text
 * @returns {Key}
 */
export const keyFrom = (text) =>
  /^-?\d+(\.\d+)?$/.test(text) && String(Number(text)) === text ? Number(text) : text;

/** @param {Rulebook} book @param {Call} call @returns {Input} */
export function inputFor(book, { name, args }) {
  const input = book.inputs.find((each) => each.name === name && each.args.length === args.length);
  return input ?? { name, args: args.map(() => null), type: { kind: "any" } };
}

/** @param {Rulebook} book @param {Case} current @returns {Facts} */
export function factsOf(book, current) {
  const tables = book.tables.map(({ name, keys: [column] }) => [
    name,
    (current.things.get(name) ?? []).map((key) => ({ [column]: key })),
  ]);
  return {
    tables: Object.fromEntries(tables),
    inputs: current.answers.flatMap(({ name, args, value }) =>
      value === null ? [] : [{ name, args, value }],
    ),
  };
}

/**
 * Each output for each thing, with those about the same thing together, in the tables' order.
 * @param {Rulebook} book @param {Case} current @returns {Ask[]}
 */
export function asksOf(book, current) {
  /** @type {Map<string, Map<string, Ask>>} */
  const subjects = new Map();
  /** @param {Output} output */
  const rank = ({ args }) => book.tables.findIndex((table) => table.name === args[0]);
  for (const output of book.outputs.toSorted((a, b) => rank(a) - rank(b))) {
    const topics = current.topics.filter((topic) => topic.outputs.includes(output));
    const fillings = freeCount(output) === 0 ? [[]] : topics.map((topic) => topic.values);
    for (const args of fillings.flatMap((values) => argumentLists(output, values, current))) {
      const ask = { name: output.name, args, kind: output.kind };
      const subject = JSON.stringify(args);
      subjects.set(subject, (subjects.get(subject) ?? new Map()).set(idOf(ask), ask));
    }
  }
  return [...subjects.values()].flatMap((asks) => [...asks.values()]);
}

/** @param {Output} output @param {Key[]} freeValues @param {Case} current */
function argumentLists(output, freeValues, current) {
  const free = [...freeValues];
  /** @type {Key[][]} */
  let lists = [[]];
  for (const table of output.args) {
    const keys = table === null ? free.splice(0, 1) : (current.things.get(table) ?? []);
    lists = lists.flatMap((list) => keys.map((key) => [...list, key]));
  }
  return lists;
}

/** @param {Case} current @param {Call} question */
export const answerTo = (current, question) =>
  current.answers.find((answer) => idOf(answer) === idOf(question));

/** @param {Case} current @param {Question} question @param {Value | null} value @returns {Case} */
export function withAnswer(current, question, value) {
  const old = answerTo(current, question);
  const answer = { ...question, value };
  const answers = old
    ? current.answers.map((each) => (each === old ? answer : each))
    : [...current.answers, answer];
  return { ...current, answers };
}

/** @param {Case} current @param {Call} question @returns {Case} */
export const withoutAnswer = (current, question) => ({
  ...current,
  answers: current.answers.filter((answer) => idOf(answer) !== idOf(question)),
});

/**
 * Answers follow a thing that is renamed, and go with one that is removed.
 * @param {Rulebook} book
 * @param {Case} current
 * @param {Map<string, Naming[]>} namings
 * @param {Topic[]} topics
 * @returns {Case}
 */
export function withNames(book, current, namings, topics) {
  /** @param {string | null | undefined} table @param {Key} key */
  const follow = (table, key) =>
    table && current.things.get(table)?.includes(key)
      ? namings.get(table)?.find((naming) => naming.was === key)?.name
      : key;
  const answers = current.answers.flatMap((answer) => {
    const input = inputFor(book, answer);
    const args = answer.args.flatMap((key, place) => follow(input.args[place], key) ?? []);
    const old = answer.value;
    const value = old === null || typeof old === "boolean" ? old : follow(input.type.table, old);
    if (value === undefined || args.length < answer.args.length) return [];
    return [{ ...answer, args, value, sentence: reworded(answer, args) }];
  });
  const things = new Map([...namings].map(([table, all]) => [table, all.map(({ name }) => name)]));
  return { things, topics, answers };
}

/**
 * The server words only open questions, so an answer's sentence is renamed here. Where
 * it is not plain which words are the name, the sentence gives way to a plain label.
 * @param {Question} question @param {Key[]} args
 */
function reworded(question, args) {
  let sentence = question.sentence;
  for (const [place, old] of question.args.entries()) {
    if (sentence === null || old === args[place]) continue;
    const name = String(old).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    const parts = sentence.split(new RegExp(`(?<![\\p{L}\\p{N}])${name}(?![\\p{L}\\p{N}])`, "u"));
    sentence = parts.length === 2 ? parts.join(String(args[place])) : null;
  }
  return sentence;
}

/**
 * The questions that can still matter, each once: those to ask, those that the
 * user could not answer, and those that a default stands in for.
 * @param {Case} current @param {Result[]} results
 */
export function openQuestions(current, results) {
  const all = results.flatMap((result) => result.questions ?? []);
  /** @param {Question[]} questions */
  const distinct = (questions) => [...new Map(questions.map((each) => [idOf(each), each])).values()];
  const blanks = distinct(all.filter((question) => !question.assumed));
  return {
    toAsk: blanks.filter((question) => !answerTo(current, question)),
    skipped: blanks.filter((question) => answerTo(current, question)?.value === null),
    assumed: distinct(all.filter((question) => question.assumed)),
  };
}

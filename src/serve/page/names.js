// The step in which the user names the things that the case is about.

import { freeCount, keyFrom } from "./case.js";
import { button, element, form, problemLine, showProblem, stepTitle } from "./dom.js";
import { heading, listed, spaced } from "./words.js";

/** @import {Case, Naming, Topic} from "./case.js" */
/** @import {Key, Output, Rulebook} from "./server.js" */

/** An entry that cannot be used, and the control that holds it. */
class BadEntry extends Error {
  /** @param {string} message @param {HTMLElement} control */
  constructor(message, control) {
    super(message);
    this.control = control;
  }
}

/** @param {Rulebook} book */
export const needsNames = (book) => book.tables.length > 0 || book.outputs.some(freeCount);

/**
 * @param {Rulebook} book
 * @param {Case | null} current null before the interview starts
 * @param {{save: (namings: Map<string, Naming[]>, topics: Topic[]) => void, cancel: () => void}} actions
 */
export function namesStep(book, current, actions) {
  const tables = book.tables.map(({ name }) =>
    thingList(name, current?.things.get(name) ?? (isLookup(book, name) ? [] : undefined)),
  );
  const topics = [...new Set(book.outputs.map(freeCount))]
    .filter((count) => count > 0)
    .map((count) => topicList(book, count, current?.topics));
  const submit = () => {
    try {
      const namings = new Map(tables.map((list) => [list.table, list.read()]));
      actions.save(namings, topics.flatMap((list) => list.read()));
    } catch (error) {
      if (!(error instanceof BadEntry)) throw error;
      showProblem(error.message, error.control);
    }
  };
  const advice = current
    ? "Answers follow a new name. Those about anything that you remove are forgotten."
    : "Any names will do, and you can change them later. You will be asked only what can still matter.";
  return form(
    submit,
    stepTitle("Who or what is this about?"),
    element("p", { class: "hint" }, advice),
    ...[...tables, ...topics].map((list) => list.node),
    problemLine(),
    element(
      "div",
      { class: "actions" },
      element("button", { class: "primary" }, current ? "Save" : "Start"),
      current && button("Cancel", { class: "quiet" }, actions.cancel),
    ),
  );
}

/** Whether a table only holds the server's rows to choose from. @param {Rulebook} book @param {string} table */
const isLookup = (book, table) =>
  book.inputs.some(({ type }) => type.table === table && type.values?.length) &&
  !book.outputs.some(({ args }) => args.includes(table));

/** @param {Key} value */
const textField = (value) =>
  element("input", { value: String(value), spellcheck: "false", "aria-describedby": "problem" });

/**
 * A group of rows that can be added and removed.
 * @template {{fields: HTMLInputElement[], extra?: HTMLElement | false}} Row
 * @param {string} legend
 * @param {string} noun
 * @param {Row[] | undefined} first one fresh row, if not given
 * @param {(rows: Row[]) => Row} fresh
 */
function rowList(legend, noun, first, fresh) {
  /** @type {Map<Row, HTMLButtonElement>} */
  const removers = new Map();
  const rows = () => [...removers.keys()];
  const list = element("div");
  const relabel = () => {
    for (const [index, [{ fields }, remover]] of [...removers].entries()) {
      const label = `${noun} ${index + 1}`;
      remover.ariaLabel = `Remove ${label}`;
      for (const [place, field] of fields.entries()) {
        field.ariaLabel = fields.length > 1 ? `Part ${place + 1} of ${label}` : `Name of ${label}`;
      }
    }
  };
  /** @param {Row} row */
  const append = (row) => {
    const remover = button("Remove", { class: "quiet" }, () => {
      removers.delete(row);
      line.remove();
      relabel();
      adder.focus();
    });
    const line = element("div", { class: "name-row" }, ...row.fields, remover, row.extra);
    removers.set(row, remover);
    list.append(line);
    relabel();
  };
  const adder = button(`Add ${noun}`, { class: "quiet add" }, () => {
    const row = fresh(rows());
    append(row);
    row.fields[0].focus();
    row.fields[0].select();
  });
  (first ?? [fresh([])]).forEach(append);
  return { node: element("fieldset", {}, element("legend", {}, legend), list, adder), rows };
}

/** @param {string} table @param {Key[] | undefined} keys */
function thingList(table, keys) {
  /** @param {Key} name @param {Key | null} was */
  const row = (name, was) => ({ fields: [textField(name)], was });
  const first = keys?.map((key) => row(key, key));
  const { node, rows } = rowList(heading(table), spaced(table), first, (others) => {
    const taken = others.map(({ fields }) => fields[0].value);
    let number = others.length + 1;
    while (taken.includes(`${heading(table)} ${number}`)) number += 1;
    return row(`${heading(table)} ${number}`, null);
  });
  const read = () => {
    const taken = new Set();
    return rows().map(({ fields: [field], was }) => {
      const name = field.value.trim();
      const folded = name.toLowerCase();
      if (!name) throw new BadEntry(`Give each ${spaced(table)} a name.`, field);
      if (folded === "none") throw new BadEntry(`“${name}” is an answer, so it cannot be a name.`, field);
      if (taken.has(folded)) throw new BadEntry(`“${name}” is used twice.`, field);
      taken.add(folded);
      return { name: keyFrom(name), was };
    });
  };
  return { table, node, read };
}

/**
 * Values for the outputs that have `count` free arguments. Those often share a
 * subject, but need not, so each row says which of them it is for.
 * @param {Rulebook} book @param {number} count @param {Topic[] | undefined} topics
 */
function topicList(book, count, topics) {
  const outputs = book.outputs.filter((output) => freeCount(output) === count);
  /** @param {Key[]} values @param {Output[]} chosen */
  const row = (values, chosen) => {
    const boxes = outputs.map((output) =>
      element("input", { type: "checkbox", checked: chosen.includes(output) }),
    );
    const labels = boxes.map((box, index) => element("label", {}, box, spaced(outputs[index].name)));
    const extra = outputs.length > 1 && element("div", { class: "ticks" }, ...labels);
    return { fields: values.map(textField), boxes, extra };
  };
  const { node, rows } = rowList(
    `Work out ${listed(outputs.map(({ name }) => spaced(name)))} for`,
    count === 1 ? "subject" : `group of ${count}`,
    topics?.filter(({ values }) => values.length === count).map((old) => row(old.values, old.outputs)),
    () => row(Array(count).fill(""), outputs),
  );
  const read = () =>
    rows().flatMap(({ fields, boxes }) => {
      const empty = fields.filter((field) => !field.value.trim());
      if (empty.length === count) return [];
      if (empty.length > 0) throw new BadEntry("Fill in each part, or none.", empty[0]);
      const values = fields.map((field) => keyFrom(field.value.trim()));
      return [{ values, outputs: outputs.filter((_, index) => boxes[index].checked) }];
    });
  return { node, read };
}

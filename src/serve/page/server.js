// What the server says and takes. Routes are relative, so the page works under a proxy's prefix.

/**
 * @typedef {string | number} Key
 * @typedef {Key | boolean} Value
 * @typedef {{name: string, args: Key[]}} Call
 * @typedef {{name: string, keys: string[]}} Table
 * @typedef {{name: string, args: (string | null)[], type: InputType}} Input
 * @typedef {{name: string, args: (string | null)[], kind: "goal" | "amount"}} Output
 * @typedef {{title: string, tables: Table[], inputs: Input[], outputs: Output[]}} Rulebook
 * @typedef {Call & {sentence: string | null, assumed?: boolean}} Question
 * @typedef {{text: string, source: string | null, children?: Step[]}} Step
 */

/**
 * @typedef {object} InputType
 * @property {"yes_no" | "number" | "integer" | "date" | "one_of" | "key" | "text" | "any"} kind
 * @property {boolean} [optional]
 * @property {string | null} [min]
 * @property {string | null} [max]
 * @property {Key[]} [values]
 * @property {string} [table]
 */

/**
 * @typedef {object} Result
 * @property {"true" | "false" | "unknown" | "both" | "undefined" | "known" | "undecided" | "error"} value
 * @property {string | null} [amount]
 * @property {string | null} [min]
 * @property {string | null} [max]
 * @property {string | null} [figure]
 * @property {string | null} [sentence]
 * @property {"true" | "false" | null} [certain]
 * @property {string[]} [assumes]
 * @property {Question[]} [questions]
 * @property {string} [reason]
 * @property {{message: string}} [error]
 * @property {Step | null} [proof]
 * @property {Step | null} [refutation]
 * @property {Step | null} [stops]
 */

/**
 * @typedef {object} Facts
 * @property {Record<string, Record<string, Key>[]>} tables
 * @property {(Call & {value: Value})[]} inputs
 */

/** A request that got no results. `field` names the part of it that was at fault, if one was. */
export class Refusal extends Error {
  /** @param {string} message @param {string} [field] */
  constructor(message, field = "") {
    super(field && message.startsWith(`${field}: `) ? message.slice(field.length + 2) : message);
    this.field = field;
  }
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {string} route @param {RequestInit} [options] */
async function fetchJson(route, options) {
  const response = await fetch(route, options).catch(() => {
    throw new Refusal("The server cannot be reached. Nothing is lost, so try again in a moment.");
  });
  const body = await response.json().catch(() => null);
  if (response.ok && body) return body;
  const message = body?.error?.message ?? `The server gave no results (status ${response.status}).`;
  throw new Refusal(message, body?.error?.field ?? "");
}

/** @returns {Promise<Rulebook>} */
export async function fetchRulebook() {
  /** @type {Rulebook} */
  const book = await fetchJson("interface.json");
  // The rows of a table with a longer key are not things that one names.
  const tables = book.tables.filter((table) => table.keys.length === 1);
  /** @type {<T extends Input | Output>(item: T) => T} */
  const freed = (item) => ({
    ...item,
    args: item.args.map((arg) => (tables.some((table) => table.name === arg) ? arg : null)),
  });
  return { ...book, tables, inputs: book.inputs.map(freed), outputs: book.outputs.map(freed) };
}

/**
 * @param {Facts} facts
 * @param {Call[]} calls
 * @param {"questions" | "why"} extra
 * @returns {Promise<Result[]>} one for each call
 */
export async function decide(facts, calls, extra) {
  if (calls.length === 0) return [];
  const ask = calls.map(({ name, args }) => ({ name, args }));
  const reply = await fetchJson("decide", {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ ...facts, ask, [extra]: true }),
  });
  return reply.results;
}

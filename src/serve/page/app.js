// The interview: holds the case, has the server decide each change, and picks the next step.

import { answerTo, asksOf, factsOf, idOf, inputFor, openQuestions } from "./case.js";
import { withAnswer, withNames, withoutAnswer } from "./case.js";
import { button, byId, element, fill, showProblem, stepTitle } from "./dom.js";
import { namesStep, needsNames } from "./names.js";
import { questionStep } from "./question.js";
import { finishedStep, showRecord } from "./record.js";
import { Results } from "./results.js";
import { Refusal, decide, fetchRulebook, messageOf } from "./server.js";
import { capital, counted } from "./words.js";

/** @import {Case} from "./case.js" */
/** @import {Question, Result, Rulebook} from "./server.js" */

/** @type {Case} */
const EMPTY = { things: new Map(), topics: [], answers: [] };

class Interview {
  #book;
  #case = EMPTY;
  /** @type {Result[]} */
  #results = [];
  #view = new Results(byId("result-groups"));
  /** Counts steps and requests. A reply is stale unless nothing has come after its request. */
  #turn = 0;

  /** @param {Rulebook} book */
  constructor(book) {
    this.#book = book;
    byId("edit-names").hidden = !needsNames(book);
    byId("edit-names").addEventListener("click", () => this.#editNames(this.#case));
    byId("restart").addEventListener("click", () => this.#confirmRestart());
  }

  start() {
    this.#case = EMPTY;
    this.#results = [];
    this.#view.clear();
    for (const id of ["tools", "results", "answers", "assumed"]) byId(id).hidden = true;
    fill(byId("news"));
    if (needsNames(this.#book)) this.#editNames(null);
    else this.#adopt(EMPTY);
  }

  /**
   * Makes `next` the case, if the server takes it.
   * @param {Case} next
   * @param {Question} [answered] the question whose answer is new
   */
  async #adopt(next, answered) {
    const turn = ++this.#turn;
    const facts = factsOf(this.#book, next);
    const asks = asksOf(this.#book, next);
    byId("step").ariaBusy = "true";
    const results = await decide(facts, asks, "questions").catch((error) => {
      if (turn !== this.#turn) return;
      byId("step").ariaBusy = null;
      const place = answered ? facts.inputs.findIndex((input) => idOf(input) === idOf(answered)) : -1;
      if (error instanceof Refusal && error.field.startsWith(`inputs[${place}]`)) {
        showProblem(capital(error.message), document.getElementById("entry"));
      } else {
        fill(byId("failure"), capital(messageOf(error)));
        byId("failure").scrollIntoView({ block: "nearest" });
      }
    });
    if (!results || turn !== this.#turn) return;

    this.#case = next;
    this.#results = results;
    const changes = this.#view.show(asks, results, async (ask) => (await decide(facts, [ask], "why"))[0]);
    fill(byId("news"), changes.join(" "));
    byId("tools").hidden = false;
    byId("results").hidden = asks.length === 0;
    showRecord(this.#book, next.answers, openQuestions(next, results).assumed, this.#reopen);
    this.#resume();
  }

  #resume = () => {
    const open = openQuestions(this.#case, this.#results);
    if (open.toAsk.length === 0) {
      this.#showStep(finishedStep(this.#book, this.#results, open, this.#reopen));
      return;
    }
    this.#ask(open.toAsk[0], `${counted(open.toAsk.length, "question")} can still matter`, []);
  };

  /** @param {Question} question */
  #reopen = (question) => {
    const cancel = button("Cancel", { class: "quiet" }, this.#resume);
    const forget = button("Forget this answer", { class: "quiet" }, () =>
      this.#adopt(withoutAnswer(this.#case, question)),
    );
    if (answerTo(this.#case, question)) this.#ask(question, "Change an answer", [forget, cancel]);
    else this.#ask(question, "Replace a default", [cancel]);
  };

  /** @param {Question} question @param {string} caption @param {HTMLElement[]} exits */
  #ask(question, caption, exits) {
    this.#showStep(
      questionStep({
        question,
        type: inputFor(this.#book, question).type,
        current: this.#case,
        caption,
        exits,
        answer: (value) => this.#adopt(withAnswer(this.#case, question, value), question),
      }),
    );
  }

  /** @param {Case | null} current */
  #editNames(current) {
    this.#showStep(
      namesStep(this.#book, current, {
        cancel: this.#resume,
        save: (namings, topics) => {
          const next = withNames(this.#book, this.#case, namings, topics);
          if (asksOf(this.#book, next).length > 0 || this.#book.outputs.length === 0) this.#adopt(next);
          else showProblem("Name at least one thing to work out results for.");
        },
      }),
    );
  }

  #confirmRestart() {
    const count = this.#case.answers.length;
    if (count === 0) return this.start();
    const actions = element(
      "div",
      { class: "actions" },
      button("Forget and start again", { class: "primary" }, () => this.start()),
      button("Cancel", { class: "quiet" }, this.#resume),
    );
    const warning = element("p", { class: "hint" }, `This forgets ${counted(count, "answer")}.`);
    this.#showStep(element("div", {}, stepTitle("Start again?"), warning, actions));
  }

  /** @param {HTMLElement} content */
  #showStep(content) {
    this.#turn += 1;
    const step = byId("step");
    fill(byId("failure"));
    fill(step, content);
    step.hidden = false;
    step.ariaBusy = null;
    // A choice gets no focus of its own, or a second Enter would answer a question unread.
    const marked = step.querySelector("[data-focus]");
    const target = marked instanceof HTMLElement ? marked : byId("step-title");
    target.focus({ preventScroll: true });
    if (target instanceof HTMLInputElement) target.select();
    step.scrollIntoView({ block: "nearest" });
  }
}

try {
  const book = await fetchRulebook();
  document.title = `${book.title} · Tertium`;
  fill(byId("title"), book.title);
  new Interview(book).start();
} catch (error) {
  fill(byId("failure"), messageOf(error));
}

// Starts the server and a browser, and drives the page as a user would.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const binary = path.resolve(root, process.env.TERTIUM ?? "target/debug/tertium");

export function launchBrowser() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const executablePath = folders.map((folder) => path.resolve(folder, "chromium")).find(existsSync);
  assert.ok(executablePath, "chromium is not on PATH");
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args });
}

/** Serves a rulebook until the test ends, and gives its URL. */
async function serve(t, file) {
  const server = spawn(binary, [file, "--serve", "0"], { cwd: root, stdio: ["ignore", "pipe", "pipe"] });
  let log = "";
  server.stderr.on("data", (chunk) => (log += chunk));
  await once(server, "spawn");
  const closed = once(server, "close");
  t.after(async () => {
    server.kill();
    await closed;
  });
  for await (const line of createInterface({ input: server.stdout })) return line.trim();
  await closed;
  assert.fail(`the server did not start:\n${log}`);
}

/**
 * Runs `script` on the page of a rulebook. Fails on any console error, policy
 * violation or request to another origin that the script leaves in `faults`.
 */
export async function interview(t, browser, file, script, options = {}) {
  const url = await serve(t, file);
  const context = await browser.newContext({ locale: "en-US", ...options });
  try {
    const page = await context.newPage();
    page.setDefaultTimeout(20_000);
    const faults = [];
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("request", (request) => {
      const { origin, protocol } = new URL(request.url());
      // The browser's own date control draws its icon from a data URL.
      if (protocol !== "data:" && origin !== new URL(url).origin) faults.push(request.url());
    });
    await page.addInitScript(() => {
      document.addEventListener("securitypolicyviolation", (event) =>
        console.error(`policy violation: ${event.violatedDirective}`),
      );
    });
    await page.goto(url);
    await page.locator("#step-title").waitFor();
    await script(new User(page, faults));
    assert.deepEqual(faults, []);
    assert.deepEqual(await context.storageState(), { cookies: [], origins: [] });
  } finally {
    await context.close();
  }
}

class User {
  constructor(page, faults) {
    this.page = page;
    this.faults = faults;
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  result(name) {
    return this.page.getByRole("article", { name, exact: true });
  }

  /** A result's word or figure, after its symbol if it has one. */
  verdict(name) {
    return this.result(name).locator(".verdict").textContent();
  }

  title() {
    return this.page.locator("#step-title").textContent();
  }

  /** Does something, and waits for the next step to replace this one. */
  async advance(act) {
    const old = await this.page.locator("#step-title").elementHandle();
    await act();
    await old.waitForElementState("hidden");
  }

  press(name) {
    return this.advance(() => this.button(name).click());
  }

  /** Presses the button of that name if the step has one, and otherwise types it. */
  async answer(text) {
    const choice = this.page.locator("#step").getByRole("button", { name: text, exact: true });
    if (await choice.count()) return this.advance(() => choice.click());
    await this.page.locator("#entry").fill(text);
    await this.press("Continue");
  }

  /** Answers with the keyboard alone, from wherever the page has put the focus. */
  async answerByKeyboard(text) {
    const { keyboard } = this.page;
    const type = await this.page.evaluate(() => document.activeElement.type);
    if (await this.button(text).count()) await this.tabTo(text);
    else await keyboard.type(type === "date" ? text.replace(/(\d+)-(\d+)-(\d+)/, "$2$3$1") : text);
    await this.advance(() => keyboard.press("Enter"));
  }

  async tabTo(name) {
    for (let presses = 0; presses < 60; presses += 1) {
      const focused = await this.page.evaluate(
        () => document.activeElement.ariaLabel ?? document.activeElement.textContent,
      );
      if (focused === name) return;
      await this.page.keyboard.press("Tab");
    }
    assert.fail(`Tab does not reach ${name}`);
  }

  /** Answers from a table of questions until one comes that is not in it. Gives those asked. */
  async answerAll(answers, answer = this.answer) {
    const asked = [];
    for (let title = await this.title(); title in answers; title = await this.title()) {
      assert.ok(!asked.includes(title), `asked twice: ${title}`);
      asked.push(title);
      await answer.call(this, answers[title]);
    }
    return asked;
  }

  async explain(name) {
    await this.result(name).getByText("Why?", { exact: true }).click();
    const explanation = this.result(name).locator(".explanation");
    await explanation.locator(".steps").first().waitFor();
    return explanation;
  }
}

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { interview, launchBrowser } from "./support.js";

const COUNTY = "examples/county/rules.pl";
const CONTROLS = "tests/browser/controls.pl";
const SETTLED = "Every result is settled";
const SUPPORT = "support of Our home";
const DONT_KNOW = "I don’t know";

/** A parent and a child, by the question that each answer is for. */
const family = (parent = "Ann") => ({
  [`${parent} lives in …`]: "Our home",
  [`${parent} was born on …`]: "1990-01-31",
  [`What is the work of ${parent}?`]: "Employed",
  [`${parent} earns … a year`]: "15000",
  [`${parent} has a pension of … a year`]: "0",
  [`What is the partner of ${parent}?`]: "None",
  [`${parent} is disabled?`]: "No",
  [`${parent} is a carer?`]: "No",
  "Bo lives in …": "Our home",
  "Bo was born on …": "2018-06-15",
  "What is the work of Bo?": "Student",
  "Bo earns … a year": "0",
  "Bo has a pension of … a year": "0",
  "What is the partner of Bo?": "None",
  "Bo is disabled?": "No",
  "Bo is a carer?": "No",
  "Our home is in the county?": "Yes",
  "Our home has … in savings": "2000",
  "What is the tenure of Our home?": "Renting",
  "Our home pays … a year in rent": "7200",
  "What is the area of Our home?": "Town",
});

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser?.close());

async function nameFamily(user, parent = "Ann") {
  await user.field("Name of household 1").fill("Our home");
  await user.field("Name of person 1").fill(parent);
  await user.button("Add person").click();
  await user.field("Name of person 2").fill("Bo");
  await user.press("Start");
}

async function startBooking(user) {
  await user.field("Name of person 1").fill("42");
  await user.press("Start");
}

const GUESTS = "<img src=x onerror=alert(1)> 42 brings …";
const BOOKING = {
  [GUESTS]: "3",
  "What is the room of 42?": "<i>attic</i>",
  "What is the deposit of 42?": "None",
  "Open today?": "Yes",
};

test("a household of two is interviewed, changes an answer and asks why", (t) =>
  interview(t, browser, COUNTY, async (user) => {
    await nameFamily(user);
    await user.answerAll(family());
    assert.equal(await user.title(), SETTLED);
    assert.equal(await user.verdict("band of Ann"), "basic");
    // Ann's tax is 570, so this is 4200 + 2600 + 7200 - 0.55 * (14430 - 4800).
    assert.equal(await user.verdict(SUPPORT), "8703.5");

    const why = await user.explain("band of Ann");
    assert.match(await why.innerText(), /basic[^]*rules\.pl:\d+/);
    assert.doesNotMatch(await why.innerText(), /Ann earns/);
    const folded = why.locator("details:not([open]) > summary");
    while (!(await why.getByText("Ann earns 15000 a year").count())) await folded.first().click();
    assert.match(await why.innerText(), /Ann earns 15000 a year your answer/);

    await user.press("Change: Ann earns … a year");
    assert.equal(await user.page.locator("#entry").inputValue(), "15000");
    await user.answer("48000");
    assert.equal(await user.verdict("band of Ann"), "higher");
    assert.equal(await user.verdict(SUPPORT), "0");
    assert.match(await user.page.getByRole("status").textContent(), /Band of Ann: higher\./);
    await why.getByText("is higher").first().waitFor();

    await user.press("Answer: Gifts of Ann");
    await user.answer("1000");
    assert.equal(await user.verdict("band of Ann"), "basic");

    await user.press("Edit names");
    await user.field("Name of person 1").fill("Cy");
    await user.button("Remove person 2").click();
    await user.press("Save");
    assert.equal(await user.verdict("band of Cy"), "basic");
    assert.match(await user.page.locator("#answers").innerText(), /Cy earns/);
    assert.doesNotMatch(await user.page.locator("main").innerText(), /Ann|Bo\b/);

    await user.press("Start again");
    await user.press("Forget and start again");
    await user.press("Start");
    assert.ok(await user.page.locator("#answers").isHidden());
  }));

test("the keyboard alone is enough, at a phone's width", (t) =>
  interview(
    t,
    browser,
    COUNTY,
    async (user) => {
      const { keyboard } = user.page;
      await user.tabTo("Name of household 1");
      await keyboard.type("Our home");
      await user.tabTo("Name of person 1");
      await keyboard.type("Ann");
      await user.tabTo("Add person");
      await keyboard.press("Enter");
      await user.answerByKeyboard("Bo");
      await user.answerAll(family(), user.answerByKeyboard);
      assert.equal(await user.title(), SETTLED);
      assert.equal(await user.verdict(SUPPORT), "8703.5");

      await user.tabTo("Why? support of Our home");
      await keyboard.press("Enter");
      await user.result(SUPPORT).locator(".steps").first().waitFor();
      assert.ok((await user.page.evaluate(() => document.documentElement.scrollWidth)) <= 360);

      await user.tabTo("Change: Our home is in the county?");
      await keyboard.press("Enter");
      await user.answerByKeyboard("No");
      assert.equal(await user.verdict(SUPPORT), "0");
    },
    { viewport: { width: 360, height: 720 }, colorScheme: "dark" },
  ));

test("what cannot matter is not asked, and markup in a name stays text", (t) =>
  interview(t, browser, COUNTY, async (user) => {
    const name = `<b id="bold">A&amp;n</b>`;
    await nameFamily(user, name);
    const asked = await user.answerAll({ ...family(name), "Our home is in the county?": "No" });
    assert.equal(await user.title(), SETTLED);
    assert.ok(asked.includes(`${name} earns … a year`));
    assert.ok(!asked.includes("Our home pays … a year in rent"));
    assert.ok((await (await user.explain(`band of ${name}`)).innerText()).includes(name));
    assert.equal(await user.page.locator("#bold").count(), 0);
  }));

test("markup in an author's sentences stays text", (t) =>
  interview(t, browser, CONTROLS, async (user) => {
    await startBooking(user);
    assert.equal(await user.verdict("welcome"), "?Unknown");
    assert.equal((await user.answerAll(BOOKING)).length, 4);
    assert.equal(await user.verdict("welcome"), "✓True");
    assert.match(await user.result("price of 42").innerText(), /<b>42<\/b> pays 60/);
    assert.match(await (await user.explain("price of 42")).innerText(), /<img src=x/);
    assert.equal(await user.page.locator("main :is(img, b, i)").count(), 0);
  }));

test("an answer that is not known leaves a range, and a bad one is not kept", (t) =>
  interview(
    t,
    browser,
    CONTROLS,
    async (user) => {
      const width = async () => (await user.result("price of 42").locator(".range").boundingBox()).width;
      await startBooking(user);
      const widest = await width();
      await user.answerAll({ ...BOOKING, [GUESTS]: DONT_KNOW });
      assert.equal(await user.title(), "That is all there is to ask");
      assert.equal(await user.verdict("price of 42"), "between 20 and 200");
      assert.ok((await width()) < 0.7 * widest);

      await user.press(`Answer: ${GUESTS}`);
      await user.page.locator("#entry").fill("11");
      await user.button("Continue").click();
      await user.page.locator("#entry[aria-invalid]").waitFor();
      assert.match(await user.page.locator("#problem").innerText(), /11/);
      assert.match(user.faults.pop(), /status of 400/);
      assert.ok((await user.page.locator("#answers").innerText()).includes(DONT_KNOW));

      await user.answer("10");
      assert.equal(await user.title(), SETTLED);
      assert.equal(await user.verdict("price of 42"), "200");
    },
    { reducedMotion: "reduce" },
  ));

test("a free argument is typed", (t) =>
  interview(t, browser, CONTROLS, async (user) => {
    await user.field("Name of subject 1").fill("4");
    await startBooking(user);
    await user.answerAll(BOOKING);
    assert.equal(await user.verdict("stay of 42 and 4"), "240");
  }));

test("a late reply is ignored, and a failed one loses nothing", (t) =>
  interview(t, browser, CONTROLS, async (user) => {
    const { page } = user;
    await startBooking(user);
    await user.answerAll(BOOKING);

    await user.press("Change: Open today?");
    let hold;
    const held = new Promise((resolve) => (hold = resolve));
    await page.route("**/decide", hold, { times: 1 });
    await user.button("No").click();
    const late = await held;
    await user.answer(DONT_KNOW);
    await Promise.all([page.waitForEvent("requestfinished"), late.continue()]);
    await user.explain("price of 42");
    assert.equal(await user.verdict("welcome"), "?Unknown");

    await user.press("Change: Open today?");
    await page.route("**/decide", (route) => route.abort(), { times: 1 });
    await user.button("No").click();
    await page.getByText("The server cannot be reached").waitFor();
    assert.match(user.faults.pop(), /ERR_FAILED/);
    await user.answer("No");
    assert.equal(await user.verdict("welcome"), "✕False");
    assert.equal(await user.verdict("price of 42"), "60");
  }));

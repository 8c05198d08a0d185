// A control keeps the keyboard's focus while other things come and go beside it.

import { linkTo } from "./support/editor.js";
import { expect, ONE_FILE, open, test } from "./support/index.js";
import { MOODLE, RIGHT, zip } from "./support/marker.js";
import { button, region } from "./support/playground.js";

const give = (page, buffer) => page.getByLabel("Hand-ins", { exact: true }).setInputFiles({ name: "class.zip", mimeType: "application/zip", buffer });

/** Key by key into whatever has the focus, as a person types. */
async function expectTypingToArrive(page, field, text) {
  await field.focus();
  await page.keyboard.type(text, { delay: 20 });
  await expect(field).toHaveValue(text);
  await expect(field).toBeFocused();
}

test("a step button, as its choice of values appears", async ({ page }) => {
  await open(page, "#/play?alg=splitter&n=2&memory=safe&s=1*4+2");
  await button(page, "Step P2").press("Enter");
  await expect(button(page, "P2 gets closed")).toBeVisible();
  await expect(button(page, "Step P2")).toBeFocused();
});

test("the list of algorithms, as one's own program gives way to one from it", async ({ page }) => {
  await open(page, linkTo('algorithm "Mine"\nprocesses 1..n\nshared x = false\nacquire:\n    x := true\nrelease:\n    x := false\n'));
  await button(page, "Mine").press("Enter");
  await page.getByRole("dialog").getByRole("button", { name: /^Fischer/ }).press("Enter");
  await expect(region(page, "Code")).toContainText("delay");
  await expect(page.locator(".picker .button")).toBeFocused();
});

test("the web address of an embed, as its line appears", async ({ page }) => {
  await open(page, `${ONE_FILE}#/play?s=1&dialog=embed`);
  await expectTypingToArrive(page, page.getByRole("textbox", { name: "Web address" }), "example.org/lab");
});

test("the web address of an exercise, as its link appears", async ({ page }) => {
  await open(page, `${ONE_FILE}#/set`);
  await expectTypingToArrive(page, page.getByRole("textbox", { name: /where Mutex Lab is on the web/ }), "example.org/lab");
});

test("Start afresh, as the way back appears", async ({ page }) => {
  await open(page, "#/set");
  await page.getByRole("textbox", { name: "Title" }).fill("Mine");
  await button(page, "Start afresh").press("Enter");
  await expect(page.getByText("This has replaced what was in the form.")).toBeVisible();
  await expect(button(page, "Start afresh")).toBeFocused();
});

test("the search of a class, as its pages go", async ({ page }) => {
  await open(page, "#/grade");
  await give(page, zip(Object.fromEntries(Array.from({ length: 150 }, (_, k) => [`${k}.txt`, `Student: s${1000 + k}\n${RIGHT}`]))));
  await expect(page.getByRole("status", { name: "Progress" })).toContainText("150 passed");
  await expectTypingToArrive(page, page.getByRole("searchbox"), "s1149");
  await expect(button(page, "Later rows")).toHaveCount(0);
});

test("Next row, over rows with and without a message and a run", async ({ page }) => {
  await open(page, "#/grade");
  await give(page, MOODLE);
  await page.getByRole("button", { name: "Open Student A" }).click();
  await button(page, "Next row").focus();
  for (const place of [2, 3, 4]) {
    await page.keyboard.press("Enter");
    await expect(page.getByRole("dialog")).toContainText(`${place} of 5`);
    await expect(button(page, "Next row")).toBeFocused();
  }
});

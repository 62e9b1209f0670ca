import { expect, test } from "vitest";
import { textOf, useLab } from "./harness";

const lab = useLab();
/** A link to a moment stops there, so what is counted does not depend on the machine's speed. */
const momentAt = (ms) => `${lab.url()}#view=statistics&workers=0&size=4&t=${ms}`;
const counted = async (page) => /: ([\d.]+ s of tissue, \d+ trials?)/.exec(await textOf(page, "data-status"))?.[1];
const upTo = (ms) => expect.stringMatching(new RegExp(`^0\\.(${ms}|${ms + 1}) s of tissue, 1 trial$`));

async function visit(page, ms) {
  await page.goto("about:blank");
  await page.goto(momentAt(ms));
}

test.each(["https", "plain http"])("on %s, the link's trial counts once, as far as it was ever shown", async (host) => {
  const page = await lab.newPage();
  // The loopback address is a secure context. What plain http lacks is the locks.
  if (host === "plain http") await page.context().addInitScript(() => delete Navigator.prototype.locks);
  await visit(page, 111);
  await expect.poll(() => counted(page)).toEqual(upTo(111));
  await visit(page, 222);
  await expect.poll(() => counted(page)).toEqual(upTo(222));

  const second = await page.context().newPage();
  await visit(second, 333);
  await expect.poll(() => counted(second)).toEqual(upTo(333));
  await visit(page, 111);
  await expect.poll(() => counted(page)).toEqual(upTo(333));
  expect(await page.getByTestId("notice").count()).toBe(0);
});

test("a touch withdraws this showing of the trial, and leaves an earlier one", async () => {
  const page = await lab.newPage();
  await visit(page, 111);
  await expect.poll(() => counted(page)).toEqual(upTo(111));
  await visit(page, 222);
  await expect.poll(() => counted(page)).toEqual(upTo(222));
  await page.getByRole("link", { name: "Tissue" }).click();
  await page.getByRole("button", { name: "Shock" }).click();
  await page.getByRole("link", { name: "Statistics" }).click();
  await expect.poll(() => counted(page)).toEqual(upTo(111));
  await visit(page, 1);
  await expect.poll(() => counted(page)).toEqual(upTo(111));
});

import { expect, test } from "vitest";
import { press, textOf, useLab } from "./harness";

const lab = useLab();

test("no tau stays on screen once the sliders have left its values", async () => {
  const page = await lab.open("#model=lr&view=particles&data=stored&workers=0&start=rest");
  const predicted = page.getByText("Predicted time to the end");
  const storedParticles = page.getByText(/Stored run: [\d,]+ trials/);
  await page.getByText("Particles that are born too").click();
  await storedParticles.waitFor();
  await press(page, "Use my tissue's values");
  await predicted.waitFor();

  await page.getByLabel("Attraction a:").fill("15");
  await predicted.waitFor({ state: "detached" });
  expect(await textOf(page, "chain")).toContain("no longer applies");
  expect(await storedParticles.count()).toBe(0);

  await press(page, "Use my tissue's values");
  await predicted.waitFor();
  await press(page, "Use the defaults");
  await predicted.waitFor({ state: "detached" });
});

test("a fit that is asked for too early is tried again as data come, until a slider moves", async () => {
  const page = await lab.open("#view=particles&size=4&workers=0");
  await press(page, "Use my tissue's values");
  await press(page, "Pause");
  for (const name of ["Model", "Particles"]) await page.getByRole("link", { name, exact: true }).click();
  await expect.poll(() => textOf(page, "chain")).toContain("will follow by themselves. Waiting");
  const atFirst = await textOf(page, "chain");
  await press(page, "Play");
  await expect.poll(() => textOf(page, "chain")).not.toBe(atFirst);
  await page.getByLabel("Attraction a:").fill("15");
  await page.getByRole("button", { name: "Use my tissue's values", disabled: false }).waitFor();
});

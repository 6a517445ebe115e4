import { topology } from "topojson-server";
import { expect, STATES, test, Viewer, WOODS } from "./support/viewer.js";

const OWLS = "wood,year,owls\nAsh,2020,1\nAsh,2021,2\nDogwood,2020,3\nDogwood,2021,5\n";

test.beforeEach(({ viewer }) => viewer.visit());

/** The region that the figure finds in the middle of a region's rectangle. */
const regionAt = (element, code) =>
  element.evaluate((own, wanted) => {
    const { rect } = own.describe().facets.find((facet) => facet.code === wanted);
    return own.pick(rect.x + rect.width / 2, rect.y + rect.height / 2);
  }, code);

test("the map has its own settings, and goes into links and the offline file", async ({ viewer, host }, info) => {
  await viewer.click("Map");
  await viewer.click("Places");
  await viewer.choose("Summed up as", "Max");
  await viewer.choose("Projection", "Mercator");
  await viewer.click("Style");
  await viewer.choose("Palette", "Reds");
  const spec = await viewer.spec();
  expect(spec).toMatchObject({ layout: "map", map: { projection: "mercator" }, scales: { map: { palette: "reds" } } });
  // The last day, in the higher of Nevada's two towns.
  const nevada = { region: "NV", y: 79 };
  expect(await regionAt(viewer.element, "NV")).toMatchObject(nevada);

  const offline = await viewer.offline(info);
  expect(await regionAt(offline.page.locator("geo-facet"), "NV")).toMatchObject(nevada);
  const friend = new Viewer(offline.page, host.site);
  await friend.visit(await viewer.exported("Share link"));
  expect(await friend.spec()).toEqual(spec);

  await friend.click("Grid");
  expect([(await friend.spec()).layout, await friend.codes()]).toEqual(["grid", STATES]);
});

test("dropped boundaries lay out a table's regions, or stand alone with their own values", async ({ page, viewer }) => {
  const places = async () =>
    Object.fromEntries((await viewer.describe()).facets.map(({ name, row, col }) => [name, [row, col]]));
  await viewer.visit();
  await viewer.drop("woods.geojson", WOODS);
  await expect(page.getByText(/do not match the regions of rates\.csv/)).toBeVisible();
  expect((await viewer.spec()).layers[0].y).toBe("height");

  await viewer.pick({ "owls.csv": OWLS });
  const { Ash, Dogwood, ...others } = await places();
  expect([Ash[0] < Dogwood[0], Ash[1] < Dogwood[1], others]).toEqual([true, true, {}]);
  expect((await viewer.spec()).layers[0].y).toBe("owls");
});

test("of a file's layers, the one that fits the table is taken, kept and exported", async ({ page, viewer }, info) => {
  const woods = JSON.parse(WOODS);
  const parks = JSON.parse(WOODS.replace(/"name":"(\w)\w+"/g, '"name":"Park $1"'));
  await viewer.pick({ "owls.csv": OWLS });
  await viewer.click("Map");
  await expect(viewer.alert).toHaveText(/needs the regions' boundaries/);
  await viewer.pick({ "atlas.json": JSON.stringify(topology({ parks, woods })) }, "Open boundaries");
  await expect(viewer.alert).toHaveCount(0);
  await page.reload();
  expect((await viewer.spec()).layout).toBe("map");
  const owls = { region: "Dogwood", y: 5 };
  expect(await regionAt(viewer.element, "Dogwood")).toMatchObject(owls);
  const offline = await viewer.offline(info);
  expect(await regionAt(offline.page.locator("geo-facet"), "Dogwood")).toMatchObject(owls);
  await offline.page.close();

  await viewer.click("Places");
  await expect(viewer.field("File’s layer")).toHaveValue("woods");
  await viewer.choose("File’s layer", "parks");
  await expect(viewer.alert).toHaveText(/match/);
});

test("a table that is opened with an atlas finds its layer, and an atlas alone its regions", async ({ viewer }) => {
  const woods = JSON.parse(WOODS);
  const land = { ...woods, features: [{ ...woods.features[0], properties: { name: "Land" } }] };
  const atlas = JSON.stringify(topology({ land, woods }));
  await viewer.pick({ "atlas.json": atlas });
  await expect.poll(async () => (await viewer.describe()).facets.length).toBe(woods.features.length);
  await viewer.pick({ "owls.csv": OWLS, "atlas.json": atlas });
  await expect.poll(async () => (await viewer.describe()).facets.map(({ name }) => name)).toEqual(["Ash", "Dogwood"]);
  expect((await viewer.spec()).shapes).toBeDefined();
});

test("points find their regions, and their controls are those of the points", async ({ viewer }) => {
  const places = ["-119.8,36.7", "-121.5,38.6", "-116.9,39.5", "-120.5,44", "-99,31", "-98,38.5", "-105.5,39"];
  await viewer.pick({ "wells.csv": `longitude,latitude\n${places.join("\n")}` });
  expect(await viewer.codes()).toEqual(["CA", "CO", "KS", "NV", "OR", "TX"]);
  await viewer.click("Chart");
  await viewer.choose("Colour", "Green");
  expect((await viewer.spec()).layers).toMatchObject([
    { mark: "shape" },
    { mark: "point", color: { value: "#009e73" } },
  ]);
});

test("an outline goes behind the chart, and away again", async ({ page, viewer }) => {
  const marks = async () => (await viewer.spec()).layers.map(({ mark }) => mark);
  await viewer.click("Chart");
  for (const expected of [["shape", "line"], ["line"]]) {
    await page.getByRole("checkbox", { name: "outline behind" }).click();
    await viewer.idle();
    expect(await marks()).toEqual(expected);
    await expect(viewer.field("Mark").locator("option:checked")).toHaveText("Line (auto)");
  }
});

test("a grid goes to the designer and comes back changed, with the user's file still open", async ({
  page,
  viewer,
}) => {
  await viewer.pick({ "cows.csv": "state,cows\nTX,5\nOK,2\nKS,1\nUT,4\n" });
  const [texas, oklahoma] = [await viewer.facet("TX"), await viewer.facet("OK")];
  expect([texas.row, texas.col]).toEqual([oklahoma.row + 1, oklahoma.col]);
  await viewer.click("Places");
  await viewer.button("Edit in the designer").click();
  await page.locator('.tile[data-code="TX"]').click();
  await page.keyboard.press("Shift+ArrowUp");
  await viewer.button("Use in the viewer").click();
  await expect(page.locator(".file strong")).toHaveText("cows.csv");
  await expect.poll(async () => (await viewer.facet("TX")).row).toBe(oklahoma.row);
});

/** @file What a visitor can do on the map page. MapPageTest serves it and runs this. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { DESTINATION, launch, NARROW, Visitor, WIDE } from "./visitor.js";

const fromRoot = (path) => fileURLToPath(new URL(`../../../../../${path}`, import.meta.url));
const SAMPLE = fromRoot("test-data/jacksboro.tif");
const SITES = fromRoot("test-data/jacksboro-sites.geojson");
const SCREENSHOTS = fromRoot("src/app/target/screenshots");

const folder = mkdtempSync(join(tmpdir(), "vereda-map-"));
const browser = await launch();
mkdirSync(SCREENSHOTS, { recursive: true });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const json = (path) => JSON.parse(readFileSync(path, "utf8"));
const run = (program, ...words) => execFileSync(program, words, { cwd: folder, stdio: "pipe" });
const near = (actual, expected, within) =>
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not ${expected}`);

/** A visit that must end with no fault in the console and no complaint on the page. */
function visit(fact, steps, ...arrival) {
  test(fact, async () => {
    const visitor = await Visitor.arrive(browser, ...arrival);
    const picture = (name) => visitor.page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
    try {
      await steps(visitor, picture);
      assert.equal(await visitor.text("#notice"), "");
      assert.deepEqual(visitor.faults, []);
    } finally {
      await visitor.page.close();
    }
  });
}

visit("the path follows its end, the friction and a barrier", async (visitor, picture) => {
  const path = async () => json(await visitor.download("Download path")).features[0];
  const first = await path();
  assert.match(await visitor.text(".figures"), /Cost\s+[\d.]+ kJ/);
  await picture("path");

  await visitor.drag(await visitor.onTerrain(...DESTINATION), await visitor.onTerrain(0.5, 0.5));
  const moved = await path();
  const [longitude, latitude, height] = moved.geometry.coordinates.at(-1);
  // The middle of the sample terrain.
  near(longitude, -84.2458, 0.002);
  near(latitude, 36.5896, 0.002);
  assert.ok(height > 236);
  assert.deepEqual(moved.geometry.coordinates[0], first.geometry.coordinates[0]);
  const profile = await visitor.page.locator(".profile .surface").getAttribute("points");
  assert.equal(profile.split(" ").length, moved.geometry.coordinates.length);

  await visitor.page.getByRole("slider", { name: "Friction" }).fill("1");
  await visitor.settled();
  const rough = (await path()).properties.cost;
  assert.ok(rough > 1.5 * moved.properties.cost);

  await visitor.press("Barrier line");
  const [top, bottom] = [await visitor.onTerrain(0.33, 0.4), await visitor.onTerrain(0.4, 0.8)];
  await visitor.click(top, bottom, bottom);
  assert.ok((await path()).properties.cost > 1.1 * rough);
  await picture("barrier");
  await visitor.press("Erase");
  await visitor.click(top);
  near((await path()).properties.cost, rough, 1e-6 * rough);
});

visit("a click adds a site and its cell, and the wavefront plays", async (visitor, picture) => {
  const cells = async () => json(await visitor.download("Download cells")).features;
  const area = (features) => features.reduce((sum, { properties }) => sum + properties.area, 0);
  await visitor.press("Cells");
  const three = await cells();
  await visitor.click(await visitor.onTerrain(0.8, 0.8));
  const four = await cells();
  assert.deepEqual([three.length, four.length], [3, 4]);
  near(area(four), area(three), 1e-6 * area(three));
  await picture("cells");

  await visitor.press("Play");
  await visitor.page.waitForFunction(
    () => document.querySelector("[aria-label=Wavefront]").valueAsNumber > 0,
  );
  await visitor.page.getByRole("slider", { name: "Wavefront" }).fill("0.35");
  await visitor.settled();
  await picture("wavefront");
});

visit("dropped files land on the terrain, and their HTML stays text", async (visitor, picture) => {
  const name = "<img src=x onerror=alert(1)><b>hut</b>";
  const geometry = { type: "Point", coordinates: [-84.2458, 36.5896] };
  const hut = { type: "Feature", geometry, properties: { name } };
  await visitor.drop("<i>hut.geojson", JSON.stringify(hut));
  await visitor.click(await visitor.onTerrain(0.5, 0.5));
  assert.equal(await visitor.text(".popup td"), name);
  assert.equal(await visitor.page.locator(".popup img, .popup b, #layers i").count(), 0);
  await picture("popup");

  await visitor.drop("broken.geojson", "{");
  assert.match(await visitor.text("#notice"), /^broken.geojson cannot be opened/);

  // Another CRS for the terrain, and a third for the shapefile.
  run("gdalwarp", "-t_srs", "EPSG:2274", "-ts", "90", "90", "-dstnodata", "-1", SAMPLE, "feet.tif");
  run("ogr2ogr", "-t_srs", "EPSG:32617", "sites.shp.zip", SITES);
  run("ogr2ogr", "-t_srs", "EPSG:2274", "expected.geojson", SITES);
  await visitor.drop("feet.tif", readFileSync(join(folder, "feet.tif")));
  await visitor.drop("sites.zip", readFileSync(join(folder, "sites.shp.zip")));
  assert.match(await visitor.text("#layers"), /feet.tif\s+terrain, EPSG:2274\s+sites.zip\s+6 feat/);
  assert.match(json(await visitor.download("Download path")).crs.properties.name, /EPSG::2274$/);
  await visitor.press("Processes");
  await visitor.choose("Process", "AlignLayer");
  await visitor.press("Run");
  const [site] = json(await visitor.download("Download result")).features;
  const [expected] = json(join(folder, "expected.geojson")).features;
  assert.equal(site.properties.name, expected.properties.name);
  [0, 1].forEach((i) => near(site.geometry.coordinates[i], expected.geometry.coordinates[i], 10));
});

visit("the sketch follows its points and its family", async (visitor, picture) => {
  const findings = () => visitor.text("[aria-label=Findings]");
  const drawing = () => visitor.page.locator("#map").screenshot();
  await visitor.press("Sketch");
  assert.match(await findings(), /of 8 points\s+In a polygon\s+2 points[^]*star-shaped/);
  await visitor.click(await visitor.onSketch(40, 0));
  assert.match(await findings(), /of 9 points\s+In a polygon\s+3 points/);
  await visitor.drag(await visitor.onSketch(40, 0), await visitor.onSketch(50, 50));
  assert.match(await findings(), /of 9 points\s+In a polygon\s+2 points/);
  await visitor.press("Erase");
  await visitor.click(await visitor.onSketch(50, 50));
  assert.match(await findings(), /of 8 points/);

  const figures = {
    Segment: [-30, -45, 60, 45],
    Line: [-60, -30, -25, -12],
    Circle: [-48, -18, -48, -2],
    Bisector: [20, 55, 55, 62],
  };
  for (const [tool, [x0, y0, x1, y1]] of Object.entries(figures)) {
    await visitor.press(tool);
    await visitor.click(await visitor.onSketch(x0, y0), await visitor.onSketch(x1, y1));
  }
  const seen = new Set();
  for (const family of ["straight", "parabola", "hyperbola", "greatCircle", "rhumb"]) {
    await visitor.choose("Family", family);
    await picture(`sketch-${family}`);
    assert.equal(await visitor.text("#notice"), "");
    seen.add((await drawing()).toString("base64"));
  }
  assert.equal(seen.size, 5);
});

visit("every process has a form, and its scripts give its result", async (visitor, picture) => {
  await visitor.press("Processes");
  const processes = await visitor.page
    .getByRole("combobox", { name: "Process" })
    .evaluate((picker) => [...picker.options].map(({ value }) => value));
  assert.ok(processes.length > 20);
  for (const process of processes) {
    await visitor.choose("Process", process);
    assert.equal(await visitor.page.locator("#input-crs").inputValue(), "EPSG:4326");
  }

  const name = 'a "$HOME" `id` \\ """ <é>';
  const sites = json(SITES);
  sites.features = [{ ...sites.features[2], properties: { name } }];
  await visitor.drop("site.geojson", JSON.stringify(sites));
  await visitor.choose("Process", "MinimumWorkPath");
  await visitor.choose("Origins", "site.geojson");
  await visitor.page.getByText("More inputs").click();
  await visitor.page.getByLabel("Id attribute").fill("name");
  await visitor.page.getByText("More inputs").click();
  await visitor.press("Run");
  const { properties } = json(await visitor.download("Download result")).features[0];
  assert.equal(properties.origin, name);

  await visitor.page.getByText("As a script").click();
  copyFileSync(await visitor.download("Save it"), join(folder, "jacksboro.tif"));
  await picture("form");
  for (const [language, program] of Object.entries({ curl: "bash", Python: "python3" })) {
    await visitor.press(language);
    run(program, "-c", await visitor.text("pre"));
    const [path] = json(join(folder, "result.geojson")).features;
    rmSync(join(folder, "result.geojson"));
    assert.equal(path.properties.origin, name);
    assert.equal(path.properties.cost, properties.cost);
  }
});

visit(
  "on a phone nothing overflows",
  async (visitor, picture) => {
    for (const tab of ["Path", "Sketch", "Processes"]) {
      await visitor.press(tab);
      assert.equal(await visitor.page.evaluate(() => document.body.scrollWidth), NARROW.width);
      await picture(`narrow-${tab.toLowerCase()}`);
    }
  },
  NARROW,
);

visit(
  "served from GeoServer's www folder, it calls GeoServer's endpoint",
  async (visitor) => assert.match(await visitor.text(".figures"), /kJ/),
  WIDE,
  new URL("/geoserver/www/vereda/index.html", process.env.MAP_URL).href,
  (page) =>
    page.route("**/*", (route) => {
      const url = route.request().url();
      const moved = url.replace(/\/geoserver\/(www\/vereda\/|(?=ows))/, "/");
      return moved === url ? route.abort() : route.continue({ url: moved });
    }),
);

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
  assert.match(
    await visitor.text("#layers"),
    /feet.tif\s+Zoom\s+terrain, EPSG:2274\s+sites.zip\D+6 feat/,
  );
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

  await visitor.page.locator("#input-friction").fill("-1");
  for (const [language, program] of Object.entries({ curl: "bash", Python: "python3" })) {
    await visitor.press(language);
    const script = await visitor.text("pre");
    assert.throws(() => run(program, "-c", script), /friction: -1(\.0)? is not allowed/);
  }
});

visit(
  "on a phone nothing overflows",
  async (visitor, picture) => {
    for (const tab of ["Path", "Cells", "Sketch", "Processes"]) {
      await visitor.press(tab);
      assert.equal(await visitor.page.evaluate(() => document.body.scrollWidth), NARROW.width);
      await picture(`narrow-${tab.toLowerCase()}`);
    }
  },
  NARROW,
);

visit(
  "via points are typed, moved by key, undone and kept in the address",
  async (visitor, picture) => {
    const { page } = visitor;
    const path = async () => json(await visitor.download("Download path")).features[0];
    const passes = ({ geometry }, x, y) =>
      geometry.coordinates.some((at) => Math.hypot(at[0] - x, at[1] - y) < 1e-6);
    await visitor.choose("Model", "hiking");
    const direct = await path();
    await visitor.press("Add a via point");
    const via = page.getByLabel("Position of via point 1");
    await via.fill("-84.33, 36.66");
    await via.press("Enter");
    await visitor.settled();
    const detour = await path();
    assert.ok(passes(detour, -84.33, 36.66));
    assert.ok(detour.properties.cost > 1.1 * direct.properties.cost);
    await picture("via");

    const track = run(
      "ogr2ogr",
      "-f",
      "GeoJSON",
      "/vsistdout/",
      await visitor.download("Download GPX"),
      "tracks",
    );
    const [line] = JSON.parse(track).features[0].geometry.coordinates;
    assert.equal(line.length, detour.geometry.coordinates.length);
    near(line[0][1], detour.geometry.coordinates[0][1], 1e-4);

    await page.getByLabel("Move via point 1 with").press("Shift+ArrowRight");
    await visitor.settled();
    assert.match(await via.inputValue(), /^-84.3[01]\d+, 36.66000$/);
    await visitor.press("Undo");
    assert.equal(await via.inputValue(), "-84.33000, 36.66000");

    await page.reload();
    await visitor.settled();
    near((await path()).properties.cost, detour.properties.cost, 1e-3 * detour.properties.cost);
    await via.fill("36.66, -84.33");
    await via.press("Enter");
    assert.match(await visitor.text("#notice"), /off the terrain/);
    await visitor.press("Remove via point 1");
    near((await path()).properties.cost, direct.properties.cost, 1e-3 * direct.properties.cost);
  },
);

visit("a pin stops at the terrain's edge, and can be taken up there", async (visitor) => {
  const end = () => visitor.page.getByLabel("Position of B").inputValue();
  await visitor.drag(await visitor.onTerrain(...DESTINATION), await visitor.onTerrain(1.1, 0.34));
  // The centre of the last of 403 columns.
  near(parseFloat(await end()), -84.2458 + 201 / 1200, 1e-4);
  await visitor.drag(await visitor.onTerrain(1, 0.34), await visitor.onTerrain(0.5, 0.5));
  near(parseFloat(await end()), -84.2458, 0.002);
});

visit(
  "the user's own layers serve the tabs, and the forms inherit them",
  async (visitor, picture) => {
    const { page } = visitor;
    const layer = (name, geometry, ...values) => {
      const features = values.map((properties) => ({ type: "Feature", geometry, properties }));
      return visitor.drop(name, JSON.stringify({ type: "FeatureCollection", features }));
    };
    const cost = async () =>
      json(await visitor.download("Download path")).features[0].properties.cost;
    const ring = [
      [-84.29, 36.5],
      [-84.27, 36.5],
      [-84.27, 36.68],
      [-84.29, 36.68],
      [-84.29, 36.5],
    ];
    await visitor.choose("Model", "length");
    const free = await cost();
    // GeoServer would cut 1.5 to 1 after a whole number, and the zone would cost nothing more.
    await layer(
      "strip.geojson",
      { type: "Polygon", coordinates: [ring] },
      { friction: 1 },
      { friction: 1.5 },
    );
    await visitor.choose("Use strip.geojson as", "zones");
    const slowed = await cost();
    assert.ok(slowed > free + 0.5 * 1780 && slowed < free + 1500);
    await visitor.choose("Use strip.geojson as", "barriers");
    const walled = await cost();
    assert.ok(walled > 1.3 * free);
    await layer(
      "bridge.geojson",
      {
        type: "LineString",
        coordinates: [
          [-84.3, 36.57],
          [-84.26, 36.59],
        ],
      },
      {},
    );
    await visitor.choose("Use bridge.geojson as", "roads");
    const bridged = await cost();
    assert.ok(bridged < free);

    await visitor.press("Processes");
    assert.match(await visitor.text("form"), /Path and Cells tabs: barriers, roads, road friction/);
    await visitor.press("Run");
    assert.equal(
      json(await visitor.download("Download result")).features[0].properties.cost,
      bridged,
    );
    assert.match(await visitor.text("form .figures"), /Cost\s+[\d.]+ km/);
    await visitor.choose("Process", "PolygonUnion");
    assert.equal(await page.locator("#input-features").inputValue(), "strip.geojson");

    const drawing = async () => (await page.locator("#map").screenshot()).toString("base64");
    const before = await drawing();
    await page.getByLabel("Show strip.geojson").uncheck();
    await visitor.settled();
    const hidden = await drawing();
    await visitor.press("Zoom to bridge.geojson");
    assert.equal(new Set([before, hidden, await drawing()]).size, 3);
    await visitor.press("Zoom to jacksboro.tif");

    await visitor.choose("Process", "CostContours");
    await visitor.choose("Model", "hiking");
    await page.getByLabel("Levels").fill("1800,3600");
    await visitor.press("Run");
    assert.match(await visitor.text(".legend"), /Within 30 min\s+Within 1 h/);
    await page.locator(".legend").scrollIntoViewIfNeeded();
    await picture("contours");
  },
);

visit("a result's notes are shown", async (visitor) => {
  await visitor.drop("lost.geojson", JSON.stringify({ type: "Feature", geometry: null }));
  // GeoServer carries no notes, so there it is an error.
  assert.match(await visitor.text("#messages"), /features: .*geometry/);
  await visitor.press("Path");
});

visit("in 3-D the front steps and the tree grows", async (visitor, picture) => {
  const segments = async () =>
    Number(await visitor.page.locator(".scene").getAttribute("data-segments"));
  const drawing = async () =>
    (await visitor.page.locator(".scene").screenshot()).toString("base64");
  await visitor.choose("Model", "hiking");
  await visitor.press("3-D");
  const [before, first] = [await segments(), await drawing()];
  await visitor.press("Step");
  assert.ok(before > 0 && (await segments()) > before);
  const second = await drawing();
  await picture("3d");
  await visitor.page.locator(".scene canvas").press("ArrowLeft");
  assert.equal(new Set([first, second, await drawing()]).size, 3);
});

const ANDORRA = "by keyboard alone, Andorra's huts and lakes give walking catchments";

if (process.env.VEREDA_DATA) {
  visit(
    ANDORRA,
    async (visitor, picture) => {
      const data = (name) => join(process.env.VEREDA_DATA, "terrain/data", name);
      const layers = ["huts", "lakes"].map((name) => {
        const file = join(folder, `${name}.geojson`);
        run("ogr2ogr", file, data("andorra_osm.gpkg"), name);
        return file;
      });
      const chooser = visitor.page.waitForEvent("filechooser");
      await visitor.keys("Open a file", "Enter");
      await (await chooser).setFiles([data("pyrenees_utm31_60m.tif"), ...layers]);
      await visitor.settled();
      // Typing the name would stop at "Work" whenever the page is busy for a second between keys.
      await visitor.keys("Model", "ArrowDown", "ArrowDown", "ArrowDown");
      await visitor.keys("Use huts.geojson as", "s");
      await visitor.keys("Use lakes.geojson as", "b");
      await visitor.keys("Zoom to huts.geojson", "Enter");
      await visitor.keys("Cells", "Enter");
      const cells = await visitor.page.locator("[aria-label=Cells] li").allInnerTexts();
      assert.ok(cells.length > 0.9 * json(layers[0]).features.length);
      assert.ok(cells.some((cell) => /Refugi.*km², up to \d+ h \d+ min/s.test(cell)));
      assert.equal(await visitor.page.evaluate(() => document.body.scrollWidth), NARROW.width);
      await picture("andorra-phone");
      await visitor.page.setViewportSize(WIDE);
      await visitor.keys("Zoom to huts.geojson", "Enter");
      await picture("andorra-desktop");
    },
    NARROW,
  );
} else {
  test(ANDORRA, { skip: "VEREDA_DATA is not set" });
}

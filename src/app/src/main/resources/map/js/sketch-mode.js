/**
 * @file A drawing board for geometries whose lines are curves, after Figueiredo's GFViewer. The page
 * keeps only the points that the user placed. Every curve and answer comes from a process.
 */

import { following } from "./activity.js";
import { fit, newView } from "./board.js";
import { button, element, hint, listItem, row } from "./dom.js";
import { Editor } from "./editor.js";
import { FamilyPanel } from "./family.js";
import { feature, point, Sheet } from "./sheet.js";
import { BLUE, dot, GREEN, GREY, handles, INK, ORANGE, plain, VIOLET } from "./styles.js";
import { counted, spaced } from "./words.js";
import { featuresFrom } from "./wps.js";

/** @import {Feature, Inputs} from "./request.js" */

/** Coordinates are small enough to serve as degrees, for the families on the globe. */
const FRAME = { metresPerUnit: [1, 1] };
const EXTENT = [-75, -55, 75, 70];

const SAMPLE_POINTS = "-62,38 -40,60 -8,52 -20,28 -46,14 -38,38 14,8 36,-14";
const SAMPLE_POLYGON = "-8,-40 26,-30 58,-44 50,-10 66,22 34,14 12,36 8,-2 -8,-40";

/**
 * @param {string[]} families
 * @param {import("./memory.js").Memory} memory
 * @returns {import("./board.js").Mode}
 */
export function sketchMode(families, memory) {
  const controls = () => new Sheet(FRAME, handles(), 8);
  const points = new Sheet(FRAME, pointStyle, 9);
  const polygons = controls();
  const pairs = { segment: controls(), line: controls(), circle: controls(), bisector: controls() };
  const drawn = [points, polygons, ...Object.values(pairs)];
  const family = new FamilyPanel(families);

  /**
   * One thing that the server works out and the board shows.
   * @param {import("ol/style/Style").StyleLike} style
   * @param {() => Promise<Feature[]>} find
   */
  const derived = (style, find) => ({ sheet: new Sheet(FRAME, style, 4), find });
  const curves = (/** @type {keyof pairs} */ shape) => () =>
    ask("CurveShapes", acrossTheBoard(pairs[shape].read()), { ...family.drawing, shape });
  const edges = () => [...polygons.read(), ...pairs.segment.read()];
  const results = [
    derived(plain(GREEN, { width: 1 }), () =>
      ask("PolygonKernel", polygons.read(), family.drawing),
    ),
    derived(plain(BLUE, { opacity: 0.1 }), () => ask("ConvexHull", points.read(), family.drawing)),
    derived(plain(INK), () => ask("CurveShapes", edges(), family.drawing)),
    derived(plain(GREY, { width: 1.5 }), curves("line")),
    derived(plain(VIOLET), curves("circle")),
    derived(plain(VIOLET, { dash: [7, 6], width: 1.5 }), curves("bisector")),
    derived(new ol.style.Style({ image: dot(VIOLET, 4) }), () =>
      ask("SegmentIntersections", edges(), family.inputs),
    ),
  ];
  const legend = element("ul", { ariaLabel: "Findings" });

  async function solve() {
    const placed = points.ordered();
    const areas = polygons.read();
    const located = { ...family.inputs, polygons: { features: areas } };
    // Each answer stands alone: a polygon that crosses itself has no kernel, but still has edges.
    const answers = await Promise.allSettled([
      ask("LocatePoints", areas.length > 0 ? points.read() : [], located, "points"),
      ask("ClassifyPolygons", areas, family.inputs),
      ...results.map((result) => result.find()),
    ]);
    const [locations, classes, ...shapes] = answers.map((answer) =>
      answer.status === "fulfilled" ? answer.value : [],
    );
    results.forEach(({ sheet }, i) => sheet.show(shapes[i]));
    placed.forEach((each, i) => each.set("location", locations[i]?.properties.location, true));
    points.layer.changed();
    legend.replaceChildren(...findings(placed.length, locations, classes, shapes[0]));
    const failure = answers.find((answer) => answer.status === "rejected");
    if (failure) {
      throw failure.reason;
    }
  }

  const refresh = following(solve, () => {});
  points.show(positions(SAMPLE_POINTS).map(point));
  polygons.show([feature("Polygon", [positions(SAMPLE_POLYGON)])]);
  memory.keepSheets({ points, polygons, ...pairs });
  drawn.forEach((sheet) => sheet.onChange(refresh));
  family.element.addEventListener("input", refresh);
  const view = newView();
  fit(view, EXTENT);
  const twoPointPens = Object.entries(pairs).map(([shape, sheet]) => [
    spaced(shape),
    { sheet, type: "LineString", maxPoints: 2 },
  ]);
  return {
    view,
    offTerrain: true,
    layers: [grid(), ...results.map(({ sheet }) => sheet), ...drawn].map(({ layer }) => layer),
    editor: new Editor({
      Point: { sheet: points, type: "Point" },
      ...Object.fromEntries(twoPointPens),
      Polygon: { sheet: polygons, type: "Polygon" },
      Erase: "erase",
    }),
    panel: [
      element("p", {}, "Geometry where the line through two points is a curve. Draw, then drag."),
      family.element,
      element("h2", {}, "Findings"),
      legend,
      row(button("Clear", () => drawn.forEach((sheet) => sheet.show([])))),
      hint(
        "A segment, line, circle or bisector takes two clicks, and a circle starts at its centre. ",
        "Close a polygon on its first point. Escape drops what is half drawn.",
      ),
    ],
    enter: refresh,
  };
}

/**
 * @param {string} process
 * @param {Feature[]} features with none, there is nothing to ask
 * @param {Inputs} inputs
 */
async function ask(process, features, inputs, name = "features") {
  return features.length > 0 ? featuresFrom(process, { ...inputs, [name]: { features } }) : [];
}

/**
 * Lines and bisectors run as far as their layer is wide. Edges of no length widen it and draw nothing.
 * @param {Feature[]} pairs
 */
function acrossTheBoard(pairs) {
  const corners = [EXTENT.slice(0, 2), EXTENT.slice(2)].map((corner) =>
    feature("LineString", [corner, corner]),
  );
  return pairs.length > 0 ? [...pairs, ...corners] : [];
}

/**
 * @param {number} pointCount
 * @param {Feature[]} locations
 * @param {Feature[]} classes
 * @param {Feature[]} kernels
 */
function findings(pointCount, locations, classes, kernels) {
  const inside = locations.filter(({ properties }) => properties.location !== "outside").length;
  return [
    listItem("Convex hull", `of ${counted(pointCount, "point")}`, BLUE),
    listItem("In a polygon", counted(inside, "point"), ORANGE),
    listItem("Kernel", `in ${counted(kernels.length, "polygon")}`, GREEN),
    ...classes.map(({ properties: { simple, star, convex } }, i) => {
      const kind = convex ? "convex" : star ? "star-shaped" : simple ? "simple" : "not simple";
      return listItem(`Polygon ${i}`, kind, INK);
    }),
  ];
}

/** @param {import("ol/Feature").FeatureLike} placed */
function pointStyle(placed) {
  const inside = ["inside", "boundary"].includes(placed.get("location"));
  return new ol.style.Style({ image: dot(inside ? ORANGE : BLUE, 7) });
}

/** @param {string} text */
function positions(text) {
  return text.split(" ").map((pair) => pair.split(",").map(Number));
}

/** Every ten units, over the whole globe. */
function grid() {
  const sheet = new Sheet(FRAME, plain("#dcded6", { width: 1 }), 0);
  const ticks = Array.from({ length: 37 }, (_, i) => 10 * i - 180);
  const coordinates = [
    ...ticks.map((x) => positions(`${x},-90 ${x},90`)),
    ...ticks.filter((y) => Math.abs(y) <= 90).map((y) => positions(`-180,${y} 180,${y}`)),
  ];
  sheet.show([feature("MultiLineString", coordinates)]);
  return sheet;
}

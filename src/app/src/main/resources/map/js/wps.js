/** @file A client of WPS 1.0.0, for Vereda's host and for GeoServer. */

import { showNotes } from "./activity.js";
import { readFeatures } from "./gml.js";
import { Execute, GEOJSON, GEOTIFF, GML } from "./request.js";
import { all, first, text } from "./xml.js";

/**
 * @import {Inputs} from "./request.js"
 *
 * @typedef {object} InputDescription
 * @property {string} name
 * @property {string} description
 * @property {"layer" | "raster" | "number" | "flag" | "text"} kind
 * @property {boolean} required
 * @property {boolean} repeatable
 * @property {string} fallback
 * @property {string[]} choices
 * @property {string[]} attributeOf the inputs whose attribute this one names
 *
 * @typedef {object} Description
 * @property {string} description
 * @property {InputDescription[]} inputs
 * @property {boolean} givesRaster
 */

/** GeoServer serves static files under www/, beside its services. */
export const ENDPOINT = new URL(
  location.pathname.includes("/www/") ? location.pathname.replace(/\/www\/.*/, "/ows") : "wps",
  location.href,
).href;

const PREFIX = "vereda:";
const LONGEST_PAUSE_MILLISECONDS = 1000;
const MOST_BLANK_ANSWERS = 3;

/** The titles of Vereda's processes, by name. */
export async function listProcesses() {
  const capabilities = await xml(await send({ request: "GetCapabilities" }));
  return new Map(
    all(capabilities, "Process")
      .filter((process) => text(process, "Identifier").startsWith(PREFIX))
      .map((process) => [text(process, "Identifier").slice(PREFIX.length), text(process, "Title")]),
  );
}

/**
 * @param {string} process
 * @returns {Promise<Description>}
 */
export async function describe(process) {
  const answer = await xml(
    await send({ request: "DescribeProcess", identifier: PREFIX + process }),
  );
  return {
    description: text(answer, "Abstract"),
    inputs: all(answer, "Input").map(describeInput),
    givesRaster: all(answer, "Output").some(takesRaster),
  };
}

/**
 * The values of one input that is a choice.
 * @param {string} process
 * @param {string} input
 */
export async function choicesOf(process, input) {
  return (await describe(process)).inputs.find(({ name }) => name === input)?.choices ?? [];
}

/**
 * Runs a process that gives a layer, and waits for it.
 * @param {string} process
 * @param {Inputs} inputs
 */
export async function featuresFrom(process, inputs) {
  return features(await run(new Execute(process, inputs, GML)));
}

/** @param {Execute} request */
export function run(request) {
  return send({}, request.xml(false));
}

/**
 * Runs a process in the background. The signal dismisses it, and then there is no answer.
 * @param {Execute} request
 * @param {(percent: number) => void} report
 * @param {AbortSignal} signal
 */
export async function runStored(request, report, signal) {
  let status = await xml(await send({}, request.xml(true)));
  const location = status.documentElement.getAttribute("statusLocation") ?? "";
  let blanks = 0;
  for (let pause = 50; !first(status, "ProcessSucceeded"); pause *= 1.5) {
    await new Promise((wake) => setTimeout(wake, Math.min(pause, LONGEST_PAUSE_MILLISECONDS)));
    if (signal.aborted) {
      await send({ ...queryOf(location), request: "Dismiss" });
      return undefined;
    }
    const answer = await send(queryOf(location));
    // GeoServer may answer with nothing in the moment that a job ends.
    const isBlank = !(await answer.clone().text()) && ++blanks <= MOST_BLANK_ANSWERS;
    status = isBlank ? status : await xml(answer);
    report(Number(first(status, "ProcessStarted")?.getAttribute("percentCompleted") ?? 0));
  }
  return send(queryOf(first(status, "Reference")?.getAttribute("href") ?? ""));
}

/** @param {Response} answer */
export async function features(answer) {
  return readFeatures(await xml(answer));
}

/**
 * @param {Response} answer
 * @returns {Promise<import("./request.js").Feature[]>}
 */
export async function geoJsonFeatures(answer) {
  if (!answer.headers.get("Content-Type")?.startsWith(GEOJSON)) {
    await xml(answer);
  }
  return (await answer.json()).features;
}

/** @param {Response} answer */
export async function geoTiff(answer) {
  if (!answer.headers.get("Content-Type")?.startsWith(GEOTIFF)) {
    await xml(answer);
    throw new Error("The server did not answer with a GeoTIFF.");
  }
  return answer.blob();
}

/**
 * Behind a proxy a server may misname itself, so only the query of its links is used.
 * @param {string} link
 */
function queryOf(link) {
  return Object.fromEntries(new URL(link, ENDPOINT).searchParams);
}

/**
 * @param {Record<string, string>} query
 * @param {string} [body]
 */
async function send(query, body) {
  const pairs = new URLSearchParams({ service: "WPS", version: "1.0.0", ...query });
  try {
    const answer = await (body
      ? fetch(ENDPOINT, { method: "POST", headers: { "Content-Type": "text/xml" }, body })
      : fetch(`${ENDPOINT}?${pairs}`, { cache: "no-store" }));
    const notes = answer.headers.get("Vereda-Notes");
    if (notes) {
      showNotes(decodeURIComponent(notes).split("\n"));
    }
    return answer;
  } catch (cause) {
    throw new Error(`The server at ${ENDPOINT} does not answer.`, { cause });
  }
}

/**
 * Parses an answer, and throws the failure that it reports. Failures come with status 200.
 * @param {Response} answer
 */
async function xml(answer) {
  const parsed = new DOMParser().parseFromString(await answer.text(), "text/xml");
  const root = parsed.documentElement.localName;
  if (root !== "FeatureCollection" && first(parsed, "ExceptionText")) {
    throw new Error(
      text(parsed, "ExceptionText").replace(/^Process failed during execution\s+/, ""),
    );
  }
  if (!answer.ok || first(parsed, "parsererror")) {
    throw new Error(`The answer from ${ENDPOINT} is not WPS (HTTP status ${answer.status}).`);
  }
  return parsed;
}

/**
 * @param {Element} input
 * @returns {InputDescription}
 */
function describeInput(input) {
  const description = text(input, "Abstract");
  return {
    name: text(input, "Identifier"),
    // These are for forms that have no lists.
    description: description.replace(/ One of [\w, ]+\.| Default: \S+\.(?= |$)/g, ""),
    kind: kindOf(input),
    required: input.getAttribute("minOccurs") !== "0",
    repeatable: input.getAttribute("maxOccurs") !== "1",
    fallback: text(input, "DefaultValue"),
    choices: all(input, "Value").map((value) => value.textContent),
    attributeOf: /An attribute of ([\w ]+)\.$/.exec(description)?.[1].split(" or ") ?? [],
  };
}

/** @param {Element} input */
function kindOf(input) {
  if (first(input, "ComplexData")) {
    return takesRaster(input) ? "raster" : "layer";
  }
  const type = text(input, "DataType");
  return type.endsWith("boolean") ? "flag" : /(double|int)$/.test(type) ? "number" : "text";
}

/** @param {Element} parameter */
function takesRaster(parameter) {
  return all(parameter, "MimeType").some((type) => type.textContent === GEOTIFF);
}

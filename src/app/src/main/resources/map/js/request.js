/** @file Writes an Execute request: to send, and as a script for the user to copy. */

/**
 * @typedef {{type: string, coordinates?: any, geometries?: Geometry[]}} Geometry
 * @typedef {{type: "Feature", geometry: Geometry | null, properties: Record<string, any>}} Feature
 * @typedef {{fileName: string, mimeType: string, base64: string}} Upload a binary file
 * @typedef {string | number | Upload | {features: Feature[]}} Value
 * @typedef {Record<string, Value | Value[] | undefined>} Inputs
 * @typedef {string | Upload} Piece
 */

/** The one format that GeoServer answers in the data's own CRS, unrounded and with heights. */
export const GML = "text/xml; subtype=wfs-collection/1.0";
export const GEOJSON = "application/json";
export const GEOTIFF = "image/tiff";

/**
 * @param {string} fileName
 * @param {string} mimeType
 * @param {Blob} content
 * @returns {Promise<Upload>}
 */
export function upload(fileName, mimeType, content) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ fileName, mimeType, base64: `${reader.result}`.split(",")[1] });
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(content);
  });
}

export class Execute {
  /**
   * @param {string} process without its namespace
   * @param {Inputs} inputs
   * @param {string} mimeType of the result
   */
  constructor(process, inputs, mimeType) {
    this.process = process;
    this.inputs = inputs;
    this.mimeType = mimeType;
  }

  /** @param {boolean} stored whether to run in the background and keep the result on the server */
  xml(stored) {
    return this.#pieces(stored)
      .map((piece) => (typeof piece === "string" ? piece : piece.base64))
      .join("");
  }

  /**
   * @param {string} endpoint
   * @param {string} output a file name
   */
  curl(endpoint, output) {
    const body = this.#pieces(false).map((piece) =>
      typeof piece === "string"
        ? piece.replace(/[\\$`]/g, "\\$&")
        : `$(base64 < ${shellWord(piece.fileName)})`,
    );
    // A WPS reports failure with status 200, so the answer is searched for one.
    return `curl ${shellWord(endpoint)} \\
  --fail --silent --show-error --header 'Content-Type: text/xml' \\
  --output ${output} --data-binary @- <<REQUEST &&
${body.join("")}
REQUEST
! grep -a -A 5 '<ows:ExceptionText>' ${output} >&2
`;
  }

  /**
   * @param {string} endpoint
   * @param {string} output a file name
   */
  python(endpoint, output) {
    const body = this.#pieces(false).map((piece) =>
      typeof piece === "string"
        ? `"""${piece.replace(/\\|"(?=")/g, "\\$&")}"""`
        : ` + encoded(${JSON.stringify(piece.fileName)}) + `,
    );
    return `from base64 import b64encode
from pathlib import Path
from urllib.request import Request, urlopen


def encoded(file: str) -> str:
    return b64encode(Path(file).read_bytes()).decode()


body = ${body.join("")}
request = Request(${JSON.stringify(endpoint)}, body.encode(), {"Content-Type": "text/xml"})
with urlopen(request) as answer:
    result = answer.read()
    # A WPS reports failure with status 200.
    if answer.headers.get_content_type() != "${this.mimeType}":
        raise SystemExit(result.decode())
Path("${output}").write_bytes(result)
`;
  }

  /** The files that a copied script reads. */
  uploads() {
    return this.#pieces(false).filter((piece) => typeof piece !== "string");
  }

  /**
   * The XML with its files still apart. Text and files alternate, starting and ending with text.
   * @param {boolean} stored
   */
  #pieces(stored) {
    const id = "<ows:Identifier>result</ows:Identifier>";
    const form = stored
      ? `<wps:ResponseDocument storeExecuteResponse="true" status="true">
      <wps:Output asReference="true" mimeType="${this.mimeType}">${id}</wps:Output>
    </wps:ResponseDocument>`
      : `<wps:RawDataOutput mimeType="${this.mimeType}">${id}</wps:RawDataOutput>`;
    /** @type {Piece[]} */
    const pieces = [];
    let text = `<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
  <ows:Identifier>vereda:${this.process}</ows:Identifier>
  <wps:DataInputs>`;
    for (const [name, given] of Object.entries(this.inputs)) {
      for (const value of [given ?? []].flat()) {
        text += `\n    <wps:Input>\n      <ows:Identifier>${name}</ows:Identifier>\n      <wps:Data>`;
        if (typeof value !== "object") {
          text += `<wps:LiteralData>${escaped(`${value}`)}</wps:LiteralData>`;
        } else if ("features" in value) {
          const json = escaped(geoJson(value.features));
          text += `<wps:ComplexData mimeType="${GEOJSON}">${json}</wps:ComplexData>`;
        } else {
          text += `<wps:ComplexData mimeType="${value.mimeType}" encoding="base64">`;
          pieces.push(text, value);
          text = "</wps:ComplexData>";
        }
        text += "</wps:Data>\n    </wps:Input>";
      }
    }
    text += `\n  </wps:DataInputs>\n  <wps:ResponseForm>\n    ${form}\n  </wps:ResponseForm>`;
    return [...pieces, `${text}\n</wps:Execute>`];
  }
}

/**
 * Every attribute goes as text: GeoServer would cut 2.5 to 2 in a column that starts with 1.
 * @param {Feature[]} features
 */
function geoJson(features) {
  const safe = features.map(({ geometry, properties }) => ({
    type: "Feature",
    properties: Object.fromEntries(
      Object.entries(properties ?? {})
        .filter(([, value]) => value !== null)
        .map(([name, value]) => [
          // An attribute of this name would replace the geometry there.
          name === "geometry" ? "geometry_1" : name,
          typeof value === "object" ? JSON.stringify(value) : `${value}`,
        ]),
    ),
    geometry,
  }));
  return JSON.stringify({ type: "FeatureCollection", features: safe });
}

/** @param {string} text */
export function escaped(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** @param {string} text */
function shellWord(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

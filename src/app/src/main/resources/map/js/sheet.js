/** @file Layers of the map, which take and give data in its own coordinates. */

/**
 * @import {Feature} from "./request.js"
 * @import {StyleLike} from "ol/style/Style"
 * @typedef {{metresPerUnit: number[]}} Frame how data is stretched for the screen
 */

const format = new ol.format.GeoJSON();

/**
 * @param {Frame} frame
 * @param {number[]} extent of data
 */
export function extentOnScreen({ metresPerUnit }, extent) {
  return extent.map((edge, i) => edge * metresPerUnit[i % 2]);
}

/**
 * @param {string} type
 * @param {unknown[]} coordinates
 * @returns {Feature}
 */
export function feature(type, coordinates) {
  return { type: "Feature", geometry: { type, coordinates }, properties: {} };
}

/** @param {number[]} position */
export function point(position) {
  return feature("Point", position);
}

/** @param {import("./request.js").Geometry} geometry */
export function centreOf(geometry) {
  return ol.extent.getCenter(format.readGeometry(geometry).getExtent());
}

/** A layer of features. */
export class Sheet {
  /**
   * @param {Frame} frame
   * @param {StyleLike} style
   * @param {number} zIndex
   */
  constructor(frame, style, zIndex) {
    this.frame = frame;
    this.source = new ol.source.Vector();
    this.layer = new ol.layer.Vector({
      source: this.source,
      style,
      zIndex,
      updateWhileInteracting: true,
    });
  }

  /** @param {Feature[]} features */
  show(features) {
    const [x, y] = this.frame.metresPerUnit;
    this.source.clear();
    this.source.addFeatures(
      features.map(({ geometry, properties }) => {
        const shape = geometry ? format.readGeometry(geometry) : undefined;
        shape?.scale(x, y, [0, 0]);
        return new ol.Feature({ geometry: shape, attributes: properties });
      }),
    );
  }

  /**
   * The features as they now are, in the order in which they were made.
   * @returns {Feature[]}
   */
  read() {
    const [x, y] = this.frame.metresPerUnit;
    return this.ordered().map((drawn) => {
      const shape = drawn.getGeometry()?.clone();
      shape?.scale(1 / x, 1 / y, [0, 0]);
      const geometry = shape ? format.writeGeometryObject(shape) : null;
      return { type: "Feature", geometry, properties: drawn.get("attributes") ?? {} };
    });
  }

  ordered() {
    const age = (/** @type {object} */ drawn) => Number(ol.util.getUid(drawn));
    return this.source.getFeatures().sort((a, b) => age(a) - age(b));
  }

  /** @param {() => void} listener */
  onChange(listener) {
    this.source.on("change", listener);
  }

  /** Makes a click on a feature show its attributes. */
  inspectable() {
    this.layer.set("inspectable", true);
    return this;
  }
}

/** A layer of one picture. */
export class Picture {
  /** @type {{image: HTMLCanvasElement, extent: number[]} | undefined} */
  #shown;

  /**
   * @param {Frame} frame
   * @param {number} zIndex
   */
  constructor(frame, zIndex) {
    this.frame = frame;
    const canvas = document.createElement("canvas");
    this.source = new ol.source.ImageCanvas({
      ratio: 1,
      canvasFunction: (view, resolution, pixelRatio, [width, height]) => {
        const context = Object.assign(canvas, { width, height }).getContext("2d");
        if (context && this.#shown) {
          const [west, south, east, north] = this.#shown.extent;
          const scale = pixelRatio / resolution;
          context.imageSmoothingQuality = "high";
          context.scale(scale, scale);
          const [left, top] = [west - view[0], view[3] - north];
          context.drawImage(this.#shown.image, left, top, east - west, north - south);
        }
        return canvas;
      },
    });
    this.layer = new ol.layer.Image({ source: this.source, zIndex });
  }

  /**
   * @param {HTMLCanvasElement} image
   * @param {number[]} extent of the data
   */
  show(image, extent) {
    this.#shown = { image, extent: extentOnScreen(this.frame, extent) };
    this.source.changed();
  }

  clear() {
    this.#shown = undefined;
    this.source.changed();
  }
}

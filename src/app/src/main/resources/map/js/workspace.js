/** @file The terrain and the other data that the user has opened or made. */

import { fit, newView } from "./board.js";
import { byId } from "./dom.js";
import { layerItem } from "./layer-item.js";
import { pictureOf, themeOf } from "./legend.js";
import { hillshade } from "./paint.js";
import { readRaster } from "./raster.js";
import { upload } from "./request.js";
import { extentOnScreen, Picture, Sheet } from "./sheet.js";
import { GREY, INK, nthColour, plain } from "./styles.js";
import { counted } from "./words.js";
import { featuresFrom } from "./wps.js";

/**
 * @import {Raster} from "./raster.js"
 * @import {Feature} from "./request.js"
 */

/**
 * All of its layers are in the terrain's CRS. It sends a "terrain" event for a new terrain, a
 * "data" event when another layer or raster comes or goes, and a "roles" event when the layers that
 * serve as sites, barriers, roads or zones change.
 */
export class Workspace extends EventTarget {
  view = newView();
  metresPerUnit = [1, 1];
  /** @type {Map<string, () => Feature[]>} what a form can take as a layer, by name */
  vectors = new Map();
  /** @type {Map<string, Raster>} */
  rasters = new Map();

  #relief = new Picture(this, 0);
  layer = new ol.layer.Group({ layers: [this.#relief.layer] });
  /** @type {Map<string, () => void>} how to remove each entry of the list */
  #removals = new Map();
  /** @type {Map<string, string>} */
  #roles = new Map();
  #added = 0;

  /** @param {Raster} terrain */
  constructor(terrain) {
    super();
    this.terrain = terrain;
    this.#showTerrain();
  }

  /** The inputs that put a job on the terrain. */
  get inputs() {
    return { dem: this.terrain.upload, crs: this.terrain.crs };
  }

  /**
   * The features of all the layers that have a role.
   * @param {string} role
   */
  usedAs(role) {
    return [...this.#roles].flatMap(([name, its]) =>
      its === role ? (this.vectors.get(name)?.() ?? []) : [],
    );
  }

  /**
   * Opens a GeoTIFF as the terrain, and then anything else as a layer on it.
   * @param {File[]} files
   */
  async openAll(files) {
    for (const file of [...files.filter(isRaster), ...files.filter((it) => !isRaster(it))]) {
      await this.#open(file);
    }
  }

  /** @param {File} file */
  async #open(file) {
    try {
      if (isRaster(file)) {
        this.#replaceTerrain(await readRaster(file.name, file));
      } else {
        const features = await this.#align(file);
        this.#reveal(this.addLayer(file.name, features).source.getExtent());
      }
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : cause;
      throw new Error(`${file.name} cannot be opened: ${reason}`, { cause });
    }
  }

  /**
   * @param {string} name replaces any entry of that name
   * @param {Feature[]} features
   * @param {string} [model] of its costs, if it is a result
   */
  addLayer(name, features, model) {
    const colour = nthColour(this.#added++);
    const theme = model === undefined ? undefined : themeOf(features, model);
    const style = theme?.style ?? plain(colour, { width: features.length > 200 ? 1 : 2.5 });
    const isPoints = features.every(({ geometry }) => geometry?.type.endsWith("Point") ?? true);
    const sheet = new Sheet(this, style, isPoints ? 5 : 3).inspectable();
    sheet.show(features);
    this.#list({
      name,
      detail: counted(features.length, "feature"),
      colour: theme ? GREY : colour,
      layer: sheet.layer,
      legend: theme?.legend,
      zoom: () => this.#zoom(sheet.source.getExtent()),
      use: (role) => {
        this.#roles.set(name, role);
        sheet.layer.setStyle(role === "barriers" ? plain(INK, { width: 1, opacity: 0.6 }) : style);
        this.dispatchEvent(new Event("roles"));
      },
    });
    this.vectors.set(name, () => features);
    this.dispatchEvent(new Event("data"));
    return sheet;
  }

  /**
   * @param {string} name replaces any entry of that name
   * @param {Raster} raster
   * @param {string} model of its costs
   * @param {boolean} holdsSites and not costs
   */
  addRaster(name, raster, model, holdsSites) {
    const picture = new Picture(this, 1);
    const { image, legend } = pictureOf(raster, model, holdsSites);
    picture.show(image, raster.extent);
    const zoom = () => this.#zoom(extentOnScreen(this, raster.extent));
    this.#list({ name, detail: "raster", colour: GREY, layer: picture.layer, legend, zoom });
    this.rasters.set(name, raster);
    this.dispatchEvent(new Event("data"));
  }

  /**
   * The server reads the file and brings it to the terrain's CRS, whichever that is.
   * @param {File} file
   */
  async #align(file) {
    const dem = this.terrain.upload;
    if (/\.zip$/i.test(file.name)) {
      const features = await upload(file.name, "application/zip", file);
      return featuresFrom("AlignLayer", { dem, features });
    }
    if (!/\.(geo)?json$/i.test(file.name)) {
      throw new Error("it is not named as a GeoTIFF, GeoJSON or zipped shapefile.");
    }
    const json = JSON.parse(await file.text());
    const lone = json.type === "Feature" ? json : { geometry: json };
    // GeoServer ignores the crs member, and takes a lone feature for an empty layer.
    const crs = json.crs?.properties?.name;
    return featuresFrom("AlignLayer", {
      dem,
      features: { features: json.features ?? [lone] },
      crs,
    });
  }

  /** @param {Raster} terrain */
  #replaceTerrain(terrain) {
    const before = this.terrain;
    const sameCrs = terrain.crs === before.crs && terrain.crs !== "none";
    this.terrain = terrain;
    // Layers that are kept were stretched for the old terrain, so that stretch stays.
    if (sameCrs && ol.extent.intersects(terrain.extent, before.extent)) {
      this.#showTerrain(this.metresPerUnit);
    } else {
      this.#removals.forEach((remove) => remove());
      this.rasters.clear();
      this.#showTerrain();
    }
    this.dispatchEvent(new Event("terrain"));
  }

  #showTerrain(metresPerUnit = this.terrain.metresPerUnit) {
    const { upload, crs, extent } = this.terrain;
    this.metresPerUnit = metresPerUnit;
    this.rasters.set(upload.fileName, this.terrain);
    this.#relief.show(hillshade(this.terrain), extent);
    fit(this.view, extentOnScreen(this, extent));
    byId("layers").querySelector(".terrain")?.remove();
    const item = layerItem({
      name: upload.fileName,
      detail: crs === "none" ? "terrain" : `terrain, ${crs}`,
      colour: "#c4d6b6",
      layer: this.#relief.layer,
      zoom: () => this.#zoom(extentOnScreen(this, extent)),
    });
    item.classList.add("terrain");
    byId("layers").prepend(item);
  }

  /** @param {number[]} extent on the screen, of a layer that may lie off the terrain */
  #reveal(extent) {
    if (!ol.extent.intersects(extent, extentOnScreen(this, this.terrain.extent))) {
      this.#zoom(extent);
    }
  }

  /** @param {number[]} extent on the screen */
  #zoom(extent) {
    if (!ol.extent.isEmpty(extent)) {
      fit(this.view, ol.extent.getArea(extent) > 0 ? extent : ol.extent.buffer(extent, 1000));
    }
  }

  /** @param {Parameters<typeof layerItem>[0]} entry */
  #list(entry) {
    const { name, layer } = entry;
    this.#removals.get(name)?.();
    const remove = () => {
      item.remove();
      this.layer.getLayers().remove(layer);
      [this.vectors, this.rasters, this.#removals].forEach((entries) => entries.delete(name));
      if (this.#roles.delete(name)) {
        this.dispatchEvent(new Event("roles"));
      }
    };
    const item = layerItem({
      ...entry,
      remove: () => {
        remove();
        this.dispatchEvent(new Event("data"));
      },
    });
    this.#removals.set(name, remove);
    this.layer.getLayers().push(layer);
    byId("layers").append(item);
  }
}

/** @param {File} file */
function isRaster(file) {
  return /\.tiff?$/i.test(file.name);
}

// The libraries that the map page loads as plain scripts.
declare const ol: typeof import("ol/dist/ol").default;
declare const GeoTIFF: typeof import("geotiff");

package org.vereda.app.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What each command is for in a line, and the words under which a user might look for it. */
final class Purposes {
  private record Purpose(String command, String line, List<String> synonyms) {
    Purpose(String command, String line, String synonyms) {
      this(command, line, List.of(synonyms.split(" ")));
    }
  }

  private static final List<Purpose> ALL =
      List.of(
          new Purpose(
              "minimum-work-path",
              "The least-cost path between places",
              "path route shortest-path least-cost-path least-cost lcp optimal-path hike hiking walk r.drain r.path"),
          new Purpose(
              "path-cost",
              "The time, length and climb along your own lines",
              "drape profile measure"),
          new Purpose(
              "cost-matrix",
              "The cost between every origin and destination",
              "matrix od-matrix distance-matrix"),
          new Purpose(
              "cost-surface",
              "A raster of the least cost to each cell (cost distance)",
              "cost-distance distance-accumulation accumulated-cost travel-time accessibility backlink allocation r.cost r.walk"),
          new Purpose(
              "cost-contours",
              "The ground within each time or cost (isochrones)",
              "isochrone service-area contours reach"),
          new Purpose(
              "terrain-voronoi",
              "The ground that is cheapest from each site (cost allocation)",
              "allocation cost-allocation catchment voronoi thiessen service-area"),
          new Purpose(
              "path-tree", "The paths from the sites to everywhere", "tree shortest-path-tree"),
          new Purpose(
              "corridor", "The ground on paths that are nearly the best", "least-cost-corridor"),
          new Purpose(
              "corridor-surface",
              "A raster of the extra cost of passing through each cell",
              "linkage connectivity"),
          new Purpose("terrain-closest-pair", "The two sites that are cheapest to link", ""),
          new Purpose(
              "terrain-nearest-neighbours",
              "A path from each site to its cheapest neighbour",
              "nearest near nearest-neighbor"),
          new Purpose(
              "terrain-spanning-tree",
              "The cheapest network that joins all sites",
              "network mst spanning-tree"),
          new Purpose(
              "terrain-delaunay", "A path between each two neighbouring sites", "delaunay network"),
          new Purpose(
              "build-tin",
              "3-D triangles from a DEM, points or contour lines",
              "tin mesh delaunay"),
          new Purpose(
              "polygon-union",
              "Dissolve polygons, all together or by group, and repair them",
              "dissolve union merge unary-union make-valid repair fix-geometries"),
          new Purpose(
              "union-measure",
              "The area, perimeter and centroid of a union",
              "area measure centroid"),
          new Purpose(
              "polygon-boolean",
              "Intersect, unite or subtract two layers as wholes",
              "difference intersect intersection xor symmetric-difference"),
          new Purpose(
              "layer-overlay",
              "Intersect, clip or erase two layers, keeping attributes",
              "overlay clip erase intersect intersection identity union difference"),
          new Purpose(
              "overlap-count",
              "Where polygons overlap, and how many do",
              "overlaps count-overlaps"),
          new Purpose("buffer-union", "The ground within a distance of any features", "buffer"),
          new Purpose(
              "circle-union",
              "The ground within a radius of points, with exact arcs",
              "buffer circles"),
          new Purpose("power-diagram", "Voronoi cells of points or of circles", "voronoi thiessen"),
          new Purpose(
              "convex-hull",
              "The smallest convex region around features",
              "hull minimum-bounding-geometry"),
          new Purpose("closest-pair", "The two points that are nearest each other", "nearest"),
          new Purpose(
              "segment-intersections",
              "Every point where lines cross or touch",
              "line-intersections crossings"),
          new Purpose(
              "triangulate", "Cut polygons into triangles or monotone pieces", "tessellate"),
          new Purpose(
              "locate-points",
              "The polygon that each point lies in",
              "point-in-polygon spatial-join"),
          new Purpose(
              "classify-polygons", "Whether each polygon is simple, star-shaped or convex", ""),
          new Purpose("polygon-kernel", "The region that sees the whole of a polygon", "kernel"),
          new Purpose("convex-intersection", "The region that two convex polygons share", ""),
          new Purpose("separate", "A line that passes between two layers", ""),
          new Purpose(
              "curve-shapes",
              "Draw edges as great circles, rhumb lines or other curves",
              "great-circle densify rhumb"),
          new Purpose(
              "align-layer",
              "Convert a layer's format, or bring it to a terrain's CRS",
              "convert reproject transform"),
          new Purpose(
              "serve", "Serve every process as WPS at /wps, and a map at /", "server map wps gui"),
          new Purpose("help", "Show the help of a command", ""));

  private Purposes() {}

  static Optional<String> of(String command) {
    return ALL.stream().filter(it -> it.command.equals(command)).map(Purpose::line).findFirst();
  }

  /** The commands that do what other programs call by a word, in any spelling and number. */
  static List<String> commandsFor(String word) {
    String wanted = key(word);
    return ALL.stream()
        .filter(
            it ->
                !wanted.isEmpty()
                    && Stream.concat(Stream.of(it.command), it.synonyms.stream())
                        .map(Purposes::key)
                        .anyMatch(wanted::equals))
        .map(Purpose::command)
        .toList();
  }

  private static String key(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("^vereda:|[^a-z]|s$", "");
  }
}

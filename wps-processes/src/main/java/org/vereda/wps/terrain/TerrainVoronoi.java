package org.vereda.wps.terrain;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.vereda.Progress;
import org.vereda.terrain.field.BlockField;
import org.vereda.terrain.regions.VoronoiDiagram;
import org.vereda.wps.layer.ResultLayer;
import org.vereda.wps.process.Estimate;
import org.vereda.wps.process.Input;
import org.vereda.wps.process.Job;
import org.vereda.wps.process.LayerProcess;

/** The catchments of sites. */
public final class TerrainVoronoi extends LayerProcess {
  enum Show {
    CELLS,
    EDGES,
    VERTICES
  }

  private static final Input<Show> SHOW =
      Input.choice(
          "show",
          "The cells, the edges between them, or the points where three meet.",
          Show.values());

  public TerrainVoronoi() {
    super(
        "Terrain Voronoi diagram",
        "Gives each place on a terrain to the site that is cheapest for it.",
        "For cells: one multipolygon for each site, with its attributes, site, area (square metres)"
            + " and max_cost; a site that is beaten everywhere has no geometry. With an order above 1, one for each list of sites that rank first, in sites. For edges: 3-D lines"
            + " with left_site and right_site. For vertices: 3-D points with cost.",
        Fields.INPUTS,
        Fields.RANKING,
        Travel.MAX_COST,
        Weights.INPUT,
        SHOW);
  }

  @Override
  protected void estimate(Estimate job) {
    Fields.estimate(job);
  }

  @Override
  protected ResultLayer run(Job job) {
    Travel travel = Fields.travel(job);
    Sites sites = new Sites(job, Sites.SITES, travel);
    BlockField field =
        Fields.withBorders(
            job,
            travel,
            sites.size(),
            Math.min(job.get(Fields.ORDER), sites.size()),
            Travel.maxCost(job),
            () -> Fields.spreadRanked(job, travel, sites, /* named= */ true));
    VoronoiDiagram diagram =
        VoronoiDiagram.of(field, travel.wrapping().shown(), Fields.progress(travel).part(0, 0.8));
    return switch (job.get(SHOW)) {
      case CELLS -> cells(job, travel, sites, diagram);
      case EDGES -> edges(job, travel, sites, diagram.edges());
      case VERTICES -> vertices(job, travel, diagram.vertices());
    };
  }

  private static ResultLayer cells(Job job, Travel travel, Sites sites, VoronoiDiagram diagram) {
    Progress progress = Fields.progress(travel).part(0.8, 1);
    boolean listed = job.get(Fields.ORDER) > 1;
    Map<List<Integer>, VoronoiDiagram.Cell> cells = new LinkedHashMap<>();
    if (listed) {
      cells.putAll(diagram.cellsBySites(progress));
    } else {
      diagram.cells(progress).forEach(cell -> cells.put(List.of(cells.size()), cell));
    }
    ResultLayer result = job.newLayer(MultiPolygon.class).copy(sites.layer().columns());
    result.like("site", sites.ids()).number("area", "max_cost").unit(travel.unit());
    if (listed) {
      result.yielding().text("sites");
    }
    Weights weights = new Weights(job, travel);
    weights.declare(result);
    cells.forEach(
        (ranked, cell) -> {
          int site = ranked.get(ranked.size() - 1);
          Geometry polygon = travel.wrapping().clipped(cell.polygon());
          @Nullable Object[] values = {
            sites.id(site),
            job.ground().area(polygon),
            cell.maxCost(),
            ranked.stream()
                .map(each -> String.valueOf(sites.id(each)))
                .collect(Collectors.joining(","))
          };
          if (!listed || !polygon.isEmpty()) {
            result.addFrom(
                sites.feature(site),
                polygon,
                weights.after(polygon, Arrays.copyOf(values, listed ? 4 : 3)));
          }
        });
    return result;
  }

  private static ResultLayer edges(
      Job job, Travel travel, Sites sites, List<VoronoiDiagram.Edge> edges) {
    ResultLayer result = job.newLayer(LineString.class);
    result.like("left_site", sites.ids()).like("right_site", sites.ids());
    for (VoronoiDiagram.Edge edge : edges) {
      Geometry lines = travel.wrapping().clipped(edge.line());
      for (int i = 0; i < lines.getNumGeometries(); i++) {
        result.add(lines.getGeometryN(i), sites.id(edge.left()), sites.id(edge.right()));
      }
    }
    return result;
  }

  private static ResultLayer vertices(
      Job job, Travel travel, List<VoronoiDiagram.Vertex> vertices) {
    ResultLayer result = job.newLayer(Point.class).number("cost").unit(travel.unit());
    vertices.stream()
        .filter(vertex -> !travel.wrapping().clipped(vertex.point()).isEmpty())
        .forEach(vertex -> result.add(vertex.point(), vertex.cost()));
    return result;
  }
}

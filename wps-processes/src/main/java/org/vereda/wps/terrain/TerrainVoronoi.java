package org.vereda.wps.terrain;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.vereda.terrain.cost.Terrain;
import org.vereda.terrain.regions.VoronoiDiagram;
import org.vereda.terrain.wavefront.CostField;
import org.vereda.terrain.wavefront.Source;
import org.vereda.wps.layer.Column;
import org.vereda.wps.layer.ResultLayer;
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

  private static final Input<Optional<String>> OFFSET =
      Input.attribute(
              "offsetAttribute",
              "The cost already spent on setting out from a site, in the unit of the model.",
              Sites.SITES)
          .optional();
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
            + " and max_cost; a site that is beaten everywhere has no geometry. For edges: 3-D lines"
            + " with left_site and right_site. For vertices: 3-D points with cost.",
        Fields.INPUTS,
        OFFSET,
        Travel.MAX_COST,
        SHOW);
  }

  @Override
  protected ResultLayer run(Job job) {
    Terrain terrain = Travel.terrain(job);
    Sites sites = new Sites(job, Sites.SITES, terrain);
    Fields.reserveBorders(job, terrain, sites.size(), 1);
    CostField field = Fields.spread(job, terrain, sources(job, sites), Travel.maxCost(job));
    VoronoiDiagram diagram = VoronoiDiagram.of(field, Fields.progress(job).part(0, 0.8));
    return switch (job.get(SHOW)) {
      case CELLS -> cells(job, sites, diagram.cells(Fields.progress(job).part(0.8, 1)));
      case EDGES -> edges(job, sites, diagram.edges());
      case VERTICES -> vertices(job, diagram.vertices());
    };
  }

  private static List<Source> sources(Job job, Sites sites) {
    if (!job.has(OFFSET)) {
      return sites.sources();
    }
    Column offsets = sites.layer().column(job.get(OFFSET).orElseThrow());
    return IntStream.range(0, sites.size())
        .mapToObj(
            i -> new Source(sites.all().get(i), offsets.optionalNumber(sites.feature(i)).orElse(0)))
        .toList();
  }

  private static ResultLayer cells(Job job, Sites sites, List<VoronoiDiagram.Cell> cells) {
    ResultLayer result = job.newLayer(MultiPolygon.class).copy(sites.layer().columns());
    result.like("site", sites.ids()).number("area", "max_cost");
    for (int site = 0; site < cells.size(); site++) {
      VoronoiDiagram.Cell cell = cells.get(site);
      double area = job.ground().area(cell.polygon());
      result.addFrom(sites.feature(site), cell.polygon(), sites.id(site), area, cell.maxCost());
    }
    return result;
  }

  private static ResultLayer edges(Job job, Sites sites, List<VoronoiDiagram.Edge> edges) {
    ResultLayer result = job.newLayer(LineString.class);
    result.like("left_site", sites.ids()).like("right_site", sites.ids());
    edges.forEach(edge -> result.add(edge.line(), sites.id(edge.left()), sites.id(edge.right())));
    return result;
  }

  private static ResultLayer vertices(Job job, List<VoronoiDiagram.Vertex> vertices) {
    ResultLayer result = job.newLayer(Point.class).number("cost");
    vertices.forEach(vertex -> result.add(vertex.point(), vertex.cost()));
    return result;
  }
}

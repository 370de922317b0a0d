import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.awt.ShapeWriter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.vereda.app.format.geojson.GeoJson;
import org.vereda.app.format.geotiff.GeoTiff;
import org.vereda.wps.VeredaProcessFactory;

/**
 * Draws docs/catchments.png: walking-time catchments and a path over the sample terrain. From the
 * root of a built checkout: {@code java -cp src/app/target/vereda.jar docs/Catchments.java}
 */
final class Catchments {
  private static final int HEIGHT = 860;
  private static final int[] TINTS = {0xE69F00, 0x56B4E9, 0x009E73, 0xF0E442, 0x0072B2, 0xCC79A7};

  /** The Jacksboro DEM's cells, in metres. */
  private static final double CELL_EAST = 74.4;

  private static final double CELL_NORTH = 92.5;

  private final GridCoverage2D dem;
  private final BufferedImage picture;
  private final Graphics2D pen;
  private final AffineTransformation toPixels;

  private Catchments(GridCoverage2D dem) {
    this.dem = dem;
    ReferencedEnvelope box = dem.getEnvelope2D();
    int width = (int) (HEIGHT * box.getWidth() * CELL_EAST / (box.getHeight() * CELL_NORTH));
    picture = new BufferedImage(width, HEIGHT, BufferedImage.TYPE_INT_RGB);
    pen = picture.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
    toPixels =
        AffineTransformation.translationInstance(-box.getMinX(), -box.getMaxY())
            .scale(width / box.getWidth(), -HEIGHT / box.getHeight());
  }

  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    try (var dem = new FileInputStream("test-data/jacksboro.tif");
        var sites = new FileInputStream("test-data/jacksboro-sites.geojson")) {
      BufferedImage picture = new Catchments(GeoTiff.read(dem)).draw(GeoJson.read(sites));
      ImageIO.write(picture, "png", new File("docs/catchments.png"));
    }
  }

  private BufferedImage draw(SimpleFeatureCollection sites) {
    pen.drawImage(hillshade(), 0, 0, picture.getWidth(), HEIGHT, null);
    List<Geometry> cells = run("TerrainVoronoi", Map.of("sites", sites, "direction", "to"));
    for (int i = 0; i < cells.size(); i++) {
      pen.setColor(new Color(0x50000000 | TINTS[i % TINTS.length], true));
      pen.fill(new ShapeWriter().toShape(cells.get(i)));
    }
    run("CostContours", Map.of("sites", sites, "direction", "to", "levels", 3600))
        .forEach(hour -> stroke(hour, Color.WHITE, 1.4f));
    cells.forEach(cell -> stroke(cell, new Color(0x202020), 1.6f));
    var places = DataUtilities.list(sites);
    var origin = DataUtilities.collection(places.get(0));
    var destination = DataUtilities.collection(places.get(3));
    Geometry path = run("MinimumWorkPath", Map.of("origins", origin, "destinations", destination)).get(0);
    stroke(path, Color.WHITE, 5);
    stroke(path, new Color(0xC81E1E), 2.6f);
    inPixels(sites).forEach(site -> dot(site.getCoordinate()));
    return picture;
  }

  private List<Geometry> run(String process, Map<String, Object> own) {
    Map<String, Object> inputs = new HashMap<>(own);
    inputs.putAll(Map.of("dem", dem, "model", "hiking"));
    var outputs = new VeredaProcessFactory().create(new NameImpl("vereda", process)).execute(inputs, null);
    return inPixels((SimpleFeatureCollection) outputs.get("result"));
  }

  private List<Geometry> inPixels(SimpleFeatureCollection layer) {
    return DataUtilities.list(layer).stream()
        .map(feature -> toPixels.transform((Geometry) feature.getDefaultGeometry()))
        .toList();
  }

  /** Lit from the north-west, 45 degrees up. */
  private BufferedImage hillshade() {
    Raster heights = dem.getRenderedImage().getData();
    int columns = heights.getWidth();
    int rows = heights.getHeight();
    BufferedImage shade = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        double east = (height(heights, column + 1, row) - height(heights, column - 1, row)) / (2 * CELL_EAST);
        double south = (height(heights, column, row + 1) - height(heights, column, row - 1)) / (2 * CELL_NORTH);
        double light = (Math.sqrt(0.5) + (east + south) / 2) / Math.sqrt(1 + east * east + south * south);
        shade.setRGB(column, row, 0x010101 * (int) Math.max(0, Math.min(255, 290 * light)));
      }
    }
    return shade;
  }

  private static double height(Raster heights, int column, int row) {
    int x = Math.max(0, Math.min(heights.getWidth() - 1, column));
    return heights.getSampleDouble(x, Math.max(0, Math.min(heights.getHeight() - 1, row)), 0);
  }

  private void stroke(Geometry geometry, Color colour, float width) {
    pen.setColor(colour);
    pen.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(new ShapeWriter().toShape(geometry));
  }

  private void dot(Coordinate at) {
    pen.setColor(Color.WHITE);
    pen.fill(new Ellipse2D.Double(at.x - 7, at.y - 7, 14, 14));
    pen.setColor(Color.BLACK);
    pen.fill(new Ellipse2D.Double(at.x - 5, at.y - 5, 10, 10));
  }
}

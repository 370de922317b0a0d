package org.vereda.app.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vereda.BadInputException;
import org.vereda.app.format.crs.Crs;
import org.vereda.app.format.layer.LayerBuilder;
import org.vereda.app.format.layer.Wkt;

/** Damages small files at random. Raise {@code vereda.cases} for a longer run. */
class MutationTest {
  private static final int MUTATIONS = Integer.getInteger("vereda.cases", 150);
  private static final byte[] TELLING = "\0\1\177\377\"',;[]{}()-e.9 \n".getBytes(ISO_8859_1);

  private static final Logger NOTES = Logger.getLogger("org.vereda");

  private static final String VRT =
      """
      <VRTDataset rasterXSize="4" rasterYSize="4"><GeoTransform>0,1,0,0,0,-1</GeoTransform>
      <VRTRasterBand dataType="Int16"><ComplexSource><SourceFilename relativeToVRT="1">dem.xyz</SourceFilename>
      <SrcRect xOff="0" yOff="0" xSize="2" ySize="2"/><DstRect xOff="1" yOff="1" xSize="3" ySize="3"/>
      <NODATA>2</NODATA></ComplexSource></VRTRasterBand></VRTDataset>""";

  @TempDir Path folder;

  // Most damage spoils a file's encoding, and each time a note would say so.
  @BeforeAll
  static void silenceNotes() {
    NOTES.setLevel(Level.SEVERE);
  }

  @AfterAll
  static void restoreNotes() {
    NOTES.setLevel(null);
  }

  @ParameterizedTest
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @CsvSource({
    "a.geojson, a.geojson",
    "a.geojson.gz, a.geojson.gz",
    "a.csv, a.csv",
    "a.csv, a.prj",
    "points.csv, points.csv",
    "a.shp, a.shp",
    "a.shp, a.shx",
    "a.shp, a.dbf",
    "a.zip, a.zip",
    "a.fgb, a.fgb",
    "a.gpkg, a.gpkg",
    "a.gpx, a.gpx",
    "a.kml, a.kml",
    "a.kmz, a.kmz",
    "huts.xlsx, huts.xlsx",
    "dem.vrt, dem.vrt",
    "dem.zip, dem.zip",
    "dem.asc, dem.asc.aux.xml",
    "dem.asc, dem.prj",
    "dem-N01E002.hgt, dem-N01E002.hgt",
    "dem.asc, dem.asc",
    "dem.xyz, dem.xyz",
    "dem.tif, dem.tif"
  })
  void damagedFileGivesAResultOrAClearError(String opened, String damaged) throws IOException {
    DataFile file = sample(opened);
    Path part = folder.resolve(damaged);
    byte[] whole = Files.readAllBytes(part);
    int refused = 0;
    for (int seed = 0; seed < MUTATIONS; seed++) {
      Files.write(part, mutated(whole, new Random(seed * 7919L)));
      try {
        assertThat(
                opened.startsWith("dem")
                    ? file.readRaster().getRenderedImage().getTile(0, 0)
                    : file.readLayer())
            .isNotNull();
      } catch (BadInputException e) {
        assertThat(e.getMessage()).as("seed %d", seed).doesNotContain("Exception", "\n");
        refused++;
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertThat(refused).isPositive();
  }

  /** A zip's checksum stops other damage before the sheet is read. */
  @Test
  void damagedSheetGivesAResultOrAClearError() throws IOException {
    int refused = 0;
    for (int seed = 0; seed < MUTATIONS; seed++) {
      byte[] sheet = mutated(Workbooks.HUTS.getBytes(UTF_8), new Random(seed * 7919L));
      try {
        assertThat(new DataFile(Workbooks.write(folder.resolve("a.xlsx"), sheet), null).readLayer())
            .isNotNull();
      } catch (BadInputException e) {
        assertThat(e.getMessage()).as("seed %d", seed).doesNotContain("Exception", "\n");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  private DataFile sample(String name) throws IOException {
    DataFile file = new DataFile(folder.resolve(name), null);
    Path grid =
        Files.writeString(folder.resolve("dem.xyz"), "x y z\n0 0 1\n5 0 2\n0 5 3.5\n5 5 4\n");
    Files.writeString(folder.resolve("dem.prj"), "EPSG:32631");
    if (name.equals("points.csv")) {
      Files.writeString(file.path(), "Huts\nname;lon;lat;z\n\"a;b\";1,5;42,5;1.300\nc;2;43;7\n");
    } else if (name.startsWith("a.")) {
      LayerBuilder layer = new LayerBuilder();
      Wkt wkt = new Wkt();
      layer.set("name", "Còll");
      layer.set("cost", 1.5);
      layer.add(
          null, wkt.read("POLYGON Z((0 0 1, 0 9 2, 9 0 3, 0 0 1), (1 1 1, 2 1 1, 1 2 1, 1 1 1))"));
      layer.set("count", 3);
      layer.set("ok", true);
      layer.add(null, wkt.read("MULTIPOLYGON (((0 0, 0 1, 1 0, 0 0)), ((5 5, 5 6, 6 5, 5 5)))"));
      layer.add(null, null);
      file.write(layer.build(Crs.decode("EPSG:32631")));
    } else if (name.endsWith(".xlsx")) {
      Workbooks.write(file.path(), Workbooks.HUTS.getBytes(UTF_8));
    } else if (name.endsWith(".hgt")) {
      Files.write(file.path(), new byte[2 * 61 * 61]);
    } else if (name.endsWith(".vrt")) {
      Files.writeString(file.path(), VRT);
    } else if (name.endsWith(".zip")) {
      try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file.path()))) {
        zip.putNextEntry(new ZipEntry("dem.xyz"));
        Files.copy(grid, zip);
      }
    } else if (!file.path().equals(grid)) {
      file.write(new DataFile(grid, null).readRaster());
      Files.writeString(
          folder.resolve("dem.asc.aux.xml"),
          "<PAMDataset><GeoTransform>0,1,0,0,0,-1</GeoTransform><PAMRasterBand band='1'><Scale>2</Scale></PAMRasterBand></PAMDataset>");
    }
    return file;
  }

  private static byte[] mutated(byte[] whole, Random random) {
    byte[] bytes = whole.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
      int at = usedPlace(bytes, random);
      int end = Math.min(bytes.length, at + 1 + random.nextInt(8));
      switch (random.nextInt(8)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1 -> bytes = spliced(bytes, at, end);
        case 2 -> bytes = spliced(bytes, end, at);
        case 3 -> Arrays.fill(bytes, at, end, TELLING[random.nextInt(TELLING.length)]);
        case 4 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 5 -> bytes[at] = (byte) random.nextInt();
        default -> bytes[at] = TELLING[random.nextInt(TELLING.length)];
      }
    }
    return bytes;
  }

  /** Most of a small database is zeros that nothing reads, so these are picked less often. */
  private static int usedPlace(byte[] bytes, Random random) {
    int at = random.nextInt(bytes.length);
    for (int tries = bytes.length / 500; tries > 0 && bytes[at] == 0; tries--) {
      at = random.nextInt(bytes.length);
    }
    return at;
  }

  /** The bytes before one place and from another on, which drops or repeats those between. */
  private static byte[] spliced(byte[] bytes, int before, int from) {
    byte[] joined = Arrays.copyOf(bytes, before + bytes.length - from);
    System.arraycopy(bytes, from, joined, before, bytes.length - from);
    return joined;
  }
}

package org.vereda.wps.layer;

import java.util.Locale;
import org.vereda.BadInputException;

/**
 * What a band's stored numbers mean.
 *
 * @param noData NaN if there is no such mark
 * @param metresPerUnit NaN unless the file declares a unit of length
 */
public record BandMetadata(double noData, double scale, double offset, double metresPerUnit) {
  public static final BandMetadata PLAIN = new BandMetadata(Double.NaN, 1, 0, Double.NaN);

  /** This with one item replaced, if that is among those that GDAL keeps for a band. */
  public BandMetadata with(String item, String text) {
    return switch (item.toLowerCase(Locale.ROOT)) {
      case "nodatavalue" -> withNoData(mark(text));
      case "scale" -> new BandMetadata(noData, number(item, text), offset, metresPerUnit);
      case "offset" -> new BandMetadata(noData, scale, number(item, text), metresPerUnit);
      case "unittype" -> withUnit(LengthUnits.metres(text));
      default -> this;
    };
  }

  public BandMetadata withNoData(double mark) {
    return new BandMetadata(mark, scale, offset, metresPerUnit);
  }

  /** NaN changes nothing. */
  public BandMetadata withUnit(double metres) {
    return Double.isNaN(metres) ? this : new BandMetadata(noData, scale, offset, metres);
  }

  public boolean rescales() {
    return scale != 1 || offset != 0;
  }

  /** Turns stored numbers into values. */
  public void apply(double[] cells, boolean areFloats) {
    // A mark is decimal text, which a 32-bit cell matches only after rounding.
    double mark = areFloats ? (float) noData : noData;
    for (int i = 0; i < cells.length; i++) {
      double stored = cells[i];
      cells[i] = stored == mark || Double.isInfinite(stored) ? Double.NaN : stored * scale + offset;
    }
  }

  // Infinite cells are no-data anyway. Microsoft's C library prints 1.#INF, 1.#QNAN and 1.#IND.
  private static double mark(String text) {
    return text.isBlank() || text.matches("(?is).*(nan|inf|#ind|none).*")
        ? Double.NaN
        : number("no-data value", text);
  }

  public static double number(String item, String text) {
    double value = Numbers.parse(text.replace(',', '.'));
    if (Double.isNaN(value)) {
      throw new BadInputException(
          "its %s, %.40s, is not a number. Mend it."
              .formatted(item, text.replaceAll("[^\\w.,#+-]+", " ")));
    }
    return value;
  }
}

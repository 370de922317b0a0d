package org.vereda.app.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes small Excel workbooks, for tests. */
final class Workbooks {
  /** A title, a gap, a header in two fonts, a date, a formula, a code and a position in text. */
  static final String HUTS =
      """
      <worksheet><sheetData>
      <row r="1"><c r="A1" t="inlineStr"><is><t>Huts</t></is></c></row>
      <row r="3"><c r="B3" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c><c t="s"><v>3</v></c></row>
      <row r="4"><c r="B4" t="str"><v>007</v></c><c><v>1.125</v></c><c><f>40+2</f><v>42</v></c><c s="1"><v>45292</v></c></row>
      <row r="5"><c r="C5" t="str"><v>1°30'W</v></c><c r="D5"><v>4.25E1</v></c></row>
      </sheetData></worksheet>""";

  private Workbooks() {}

  static Map<String, String> parts(String sheet) {
    return new TreeMap<>(
        Map.of(
            "xl/workbook.xml",
            "<workbook><sheets><sheet name='Notes' r:id='a'/><sheet name='Huts' r:id='b'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='worksheets/1.xml'/><Relationship Id='b' Target='/xl/worksheets/2.xml'/></Relationships>",
            "xl/sharedStrings.xml",
            "<sst><si><r><t>hut</t></r><r><t xml:space='preserve'> code</t></r></si><si><t>Lon</t></si><si><t>Lat</t></si><si><t>built</t></si></sst>",
            "xl/styles.xml",
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>",
            "xl/worksheets/1.xml",
            "<worksheet/>",
            "xl/worksheets/2.xml",
            sheet));
  }

  static Path write(Path file, byte[] sheet) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts("").entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().isEmpty() ? sheet : part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }
}

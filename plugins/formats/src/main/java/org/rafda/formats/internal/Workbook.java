package org.rafda.formats.internal;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.rafda.api.InvalidInputException;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.Sheet;

/**
 * Reads the cells of an Excel workbook, as ECMA-376 lays them out. A formula gives its saved result
 * and is never parsed.
 */
final class Workbook {
  private static final long MILLISECONDS_A_DAY = 86_400_000;

  /** How a number is shown. The standard numbers its own formats, with Asian ones among them. */
  private enum Shown {
    DATE("1[4-7]|22|2[7-9]|3[016]|5[0-478]|7[1-47]|81"),
    TIME("1[89]|2[01]|3[23]|4[5-7]|7[5689]|80"),
    /** These show dates in Japanese and Korean, and times in Chinese. */
    DATE_OR_TIME("3[45]|5[56]"),
    NUMBER(".*");

    private final String formats;

    Shown(String formats) {
      this.formats = formats;
    }
  }

  private final Zip zip;
  private final List<String> strings = new ArrayList<>();
  private final List<Shown> styles = new ArrayList<>();
  private boolean from1904;

  Workbook(byte[] bytes) throws IOException {
    zip = new Zip(bytes);
  }

  List<Sheet> sheets() {
    Map<String, String> parts = new HashMap<>();
    for (Xml links = open("_rels/workbook.xml.rels"); links.next("Relationship", ""); ) {
      parts.put(links.attribute("Id"), links.attribute("Target"));
    }
    for (Xml types = open("/[Content_Types].xml"); types.next("Override", ""); ) {
      if (types.attribute("ContentType").endsWith(".styles+xml")) {
        readStyles(open(types.attribute("PartName")));
      } else if (types.attribute("ContentType").endsWith(".sharedStrings+xml")) {
        readStrings(open(types.attribute("PartName")));
      }
    }
    Xml settings = open("workbook.xml");
    from1904 = settings.next("workbookPr", "") && settings.attribute("date1904").matches("1|true");
    List<Sheet> sheets = new ArrayList<>();
    for (Xml book = open("workbook.xml"); book.next("sheet", ""); ) {
      String part = parts.getOrDefault(book.attribute("id"), "");
      boolean hidden = !book.attribute("state").matches("|visible");
      sheets.add(new Sheet(book.attribute("name"), hidden, () -> cells(open(part))));
    }
    return sheets;
  }

  private void readStrings(Xml table) {
    for (long characters = 0; table.next("si", ""); ) {
      strings.add(table.runs("si"));
      characters += strings.get(strings.size() - 1).length() + 1;
      if (characters > DataFormat.MOST_BYTES) {
        throw new InvalidInputException(DataFormat.TOO_MANY_BYTES);
      }
    }
  }

  private void readStyles(Xml sheet) {
    Map<String, String> codes = new HashMap<>();
    while (sheet.next("", "") && !sheet.is("cellXfs")) {
      if (sheet.is("numFmt")) {
        codes.put(sheet.attribute("numFmtId"), sheet.attribute("formatCode"));
      }
    }
    while (sheet.next("xf", "cellXfs")) {
      String id = sheet.attribute("numFmtId");
      Stream<Shown> standard = Stream.of(Shown.values()).filter(shown -> id.matches(shown.formats));
      styles.add(codes.containsKey(id) ? shown(codes.get(id)) : standard.findFirst().orElseThrow());
    }
  }

  /** A date is a number of days that only its format tells from any other. */
  private static Shown shown(String format) {
    String codes =
        format.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]", "");
    Shown undated = codes.matches(".*[hs].*") ? Shown.TIME : Shown.NUMBER;
    return codes.matches(".*([yd]|mmm).*") ? Shown.DATE : undated;
  }

  private Iterator<Sheet.Cell> cells(Xml sheet) {
    Sheet.Cell first = after(new Sheet.Cell(0, 0, ""), sheet);
    Stream<Sheet.Cell> cells = Stream.iterate(first, Objects::nonNull, cell -> after(cell, sheet));
    return cells.filter(cell -> !cell.text().isEmpty()).iterator();
  }

  /** A row or a cell that does not give its place follows the one before. */
  private Sheet.@Nullable Cell after(Sheet.Cell last, Xml sheet) {
    int row = last.row();
    int column = last.column();
    while (sheet.next("", "")) {
      if (sheet.is("row")) {
        row = sheet.attribute("r").isEmpty() ? row + 1 : Integer.parseInt(sheet.attribute("r"));
        column = 0;
      } else if (sheet.is("c")) {
        String place = sheet.attribute("r");
        column = place.isEmpty() ? column + 1 : 0;
        for (int i = 0; i < place.length() && place.charAt(i) >= 'A'; i++) {
          column = 26 * column + Character.toUpperCase(place.charAt(i)) - 'A' + 1;
        }
        return new Sheet.Cell(row, column, text(sheet).strip());
      }
    }
    return null;
  }

  private String text(Xml cell) {
    String type = cell.attribute("t");
    String style = cell.attribute("s");
    String value = cell.runs("c").strip();
    if (type.equals("s") && !value.isEmpty()) {
      return strings.get(Integer.parseInt(value));
    }
    int index = style.isEmpty() ? 0 : Integer.parseInt(style);
    Shown shown = index < styles.size() ? styles.get(index) : Shown.NUMBER;
    boolean timed = shown != Shown.NUMBER && type.matches("n?") && value.matches("[-+.0-9eE]+");
    return timed ? moment(Double.parseDouble(value), shown) : value;
  }

  private String moment(double days, Shown shown) {
    Duration elapsed = Duration.ofMillis(Math.round(days * MILLISECONDS_A_DAY));
    if (shown == Shown.TIME || (shown == Shown.DATE_OR_TIME && days < 1)) {
      long whole = Math.floorDiv(elapsed.toMillis(), MILLISECONDS_A_DAY);
      return whole + " days " + LocalTime.MIDNIGHT.plus(elapsed);
    }
    // Excel counts a 29 February in 1900, as day 60. Only other programs write days before 1900.
    int december = days >= 1 && days < 60 ? 31 : 30;
    LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, december);
    return zero.atStartOfDay().plus(elapsed).toString();
  }

  /** Opens a part, whose path starts from the workbook's folder, in any letter case. */
  private Xml open(String target) {
    String path = target.startsWith("/") ? target.substring(1) : "xl/" + target;
    try {
      XMLInputFactory factory = new InputFactoryImpl();
      factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      Optional<String> name = zip.names().stream().filter(path::equalsIgnoreCase).findFirst();
      // A part may be listed that was never needed, and so never written.
      InputStream none = new ByteArrayInputStream("<none/>".getBytes(StandardCharsets.UTF_8));
      return new Xml(factory.createXMLStreamReader(name.isPresent() ? zip.open(name.get()) : none));
    } catch (IOException | XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * A place in a part's XML. Names are compared without their namespaces, of which there are two.
   */
  private record Xml(XMLStreamReader reader) {
    /** Goes to the next element of a name, or of any if it is empty, before the end of another. */
    boolean next(String name, String within) {
      try {
        while (reader.hasNext()) {
          reader.next();
          boolean starts = reader.isStartElement();
          if (starts ? name.isEmpty() || is(name) : reader.isEndElement() && is(within)) {
            return starts;
          }
        }
        return false;
      } catch (XMLStreamException e) {
        throw new IllegalStateException(e);
      }
    }

    boolean is(String name) {
      return reader.getLocalName().equals(name);
    }

    String attribute(String name) {
      for (int i = 0; i < reader.getAttributeCount(); i++) {
        if (reader.getAttributeLocalName(i).equals(name)) {
          return reader.getAttributeValue(i);
        }
      }
      return "";
    }

    /** The value or the runs of text in an element, without any guide to their pronunciation. */
    String runs(String within) {
      StringBuilder text = new StringBuilder();
      try {
        while (next("", within)) {
          if (is("rPh") && next("t", "rPh")) {
            continue;
          }
          text.append(is("t") || is("v") ? reader.getElementText() : "");
        }
      } catch (XMLStreamException e) {
        throw new IllegalStateException(e);
      }
      return text.toString();
    }
  }
}

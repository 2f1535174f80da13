package org.rafda.cli.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;
import org.rafda.api.report.Table;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.HeatMaps;
import org.rafda.engine.OutputFiles;

/** One self-contained web page. Every string that it is given stays text. */
final class Page {
  private static final String POLICY =
      "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

  /** A longer table starts folded, so that the figures stay in sight. */
  private static final int MOST_OPEN_ROWS = 30;

  private final Document document = Document.createShell("");
  private final Element body = document.body();

  Page(String title) {
    document.prependChild(new DocumentType("html", "", ""));
    document.select("html").attr("lang", "en-GB");
    Element head = document.head();
    head.appendElement("meta").attr("charset", "utf-8");
    head.appendElement("meta")
        .attr("http-equiv", "Content-Security-Policy")
        .attr("content", POLICY);
    head.appendElement("meta")
        .attr("name", "viewport")
        .attr("content", "width=device-width, initial-scale=1");
    head.appendElement("title").text(title);
    head.appendElement("style").appendChild(new DataNode(styleSheet()));
    body.appendElement("h1").text(title);
  }

  private static String styleSheet() {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void heading(String text) {
    body.appendElement("h2").text(text);
  }

  void paragraph(String text) {
    body.appendElement("p").text(text);
  }

  void warning(String text) {
    body.appendElement("p").addClass("warning").text(text);
  }

  void listing(String text) {
    body.appendElement("pre").text(text);
  }

  void table(Table table) {
    body.appendElement("h3").text(table.title());
    Element holder = body;
    if (table.rows().size() > MOST_OPEN_ROWS) {
      holder = body.appendElement("details");
      holder.appendElement("summary").text(table.rows().size() + " rows");
    }
    Element grid = holder.appendElement("div").addClass("table").appendElement("table");
    addRow(grid.appendElement("thead"), "th", table.header());
    Element rows = grid.appendElement("tbody");
    table.rows().forEach(row -> addRow(rows, "td", row));
  }

  private static void addRow(Element parent, String tag, List<String> cells) {
    Element row = parent.appendElement("tr");
    cells.forEach(cell -> row.appendElement(tag).text(cell));
  }

  /** Adds a figure beside those just before it, with links to its files. */
  void figure(Figure figure, byte[] svg, List<String> files) {
    Element last = body.lastElementChild();
    Element row =
        last != null && last.hasClass("figures")
            ? last
            : body.appendElement("div").addClass("figures");
    Element frame = row.appendElement("figure");
    if (figure instanceof HeatMaps) {
      frame.addClass("wide");
    }
    frame
        .appendElement("img")
        .attr("alt", figure.title())
        .attr("src", "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg));
    Element caption = frame.appendElement("figcaption").text(figure.caption());
    for (String file : files) {
      caption
          .appendText(" ")
          .appendElement("a")
          .attr("href", file)
          .text(file.substring(file.lastIndexOf('.') + 1));
    }
  }

  void write(Path file) {
    OutputFiles.write(file, document.outerHtml().getBytes(StandardCharsets.UTF_8));
  }
}

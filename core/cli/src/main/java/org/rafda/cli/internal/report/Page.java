package org.rafda.cli.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.rafda.api.report.Table;
import org.rafda.cli.internal.report.drawing.Painter;
import org.rafda.cli.internal.report.drawing.PictureFormat;
import org.rafda.cli.internal.report.figure.Figure;
import org.rafda.cli.internal.report.figure.HeatMaps;
import org.rafda.engine.OutputFiles;

/** One self-contained web page. Every string that it is given stays text. */
final class Page {
  private static final String SHELL =
      """
      <!doctype html><html lang="en-GB"><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1"><style>%s</style>
      """;

  /** A longer table starts folded, so that the figures stay in sight. */
  private static final int MOST_OPEN_ROWS = 30;

  private final Document document = Jsoup.parse(SHELL.formatted(styleSheet()));
  private final Element body = document.body();
  private final Painter painter;
  private final Optional<FigureFiles> files;

  /** Starts a page, whose figures may be saved as files too. It warns of any that it leaves out. */
  Page(String title, Optional<FigureFiles> files, Consumer<String> warnings) {
    this.files = files;
    painter = new Painter(warnings.andThen(this::warning));
    document.title(title);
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

  void settings(String yaml) {
    heading("Settings");
    body.appendElement("pre").text(yaml);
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

  /** Adds figures side by side, with links to any files of theirs. */
  void figures(List<Figure> figures) {
    Element row = body.appendElement("div").addClass("figures");
    for (Figure figure : figures) {
      painter.paint(figure, PictureFormat.SVG).ifPresent(svg -> add(figure, svg, row));
    }
  }

  private void add(Figure figure, byte[] svg, Element row) {
    Element frame =
        row.appendElement("figure").attr("class", figure instanceof HeatMaps ? "wide" : "");
    String source = "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg);
    frame.appendElement("img").attr("alt", figure.title()).attr("src", source);
    Element caption = frame.appendElement("figcaption").text(figure.caption());
    if (files.isPresent()) {
      String name = files.get().name(figure.title());
      BiConsumer<String, byte[]> save =
          (kind, picture) -> {
            OutputFiles.write(files.get().studyFolder().resolve(name + "." + kind), picture);
            caption.appendText(" ").appendElement("a").attr("href", name + "." + kind).text(kind);
          };
      save.accept("svg", svg);
      painter.paint(figure, PictureFormat.PDF).ifPresent(pdf -> save.accept("pdf", pdf));
    }
  }

  void write(Path file) {
    OutputFiles.write(file, document.outerHtml().getBytes(StandardCharsets.UTF_8));
  }
}

package org.rafda.engine.internal.study.result;

import java.io.IOException;
import java.util.List;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.api.report.Table;
import org.rafda.engine.CollectedFindings;

/** The findings within an {@link OutcomeFormat}, kept so that a resumed study can draw them. */
final class FindingsFormat {
  private FindingsFormat() {}

  static void write(CollectedFindings findings, ValueOutput out) throws IOException {
    out.list(findings.curves(), curve -> write(curve, out));
    out.list(findings.fields(), field -> write(field, out));
    out.list(findings.tables(), table -> write(table, out));
    out.list(findings.notes(), out::text);
    out.list(findings.warnings(), out::text);
  }

  private static void write(Curve curve, ValueOutput out) throws IOException {
    write(curve.axes(), out);
    out.text(curve.label());
    out.vector(curve.x());
    out.vector(curve.y());
    out.writeBoolean(curve.isReference());
    out.writeBoolean(curve.isPoints());
    out.writeBoolean(curve.hasBand());
    if (curve.hasBand()) {
      out.vector(curve.low());
      out.vector(curve.high());
    }
  }

  private static void write(Field field, ValueOutput out) throws IOException {
    double[] x = field.x();
    double[] y = field.y();
    write(field.axes(), out);
    out.vector(x);
    out.vector(y);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < y.length; j++) {
        out.writeDouble(field.value(i, j));
      }
    }
  }

  private static void write(Table table, ValueOutput out) throws IOException {
    out.text(table.title());
    out.list(table.header(), out::text);
    out.list(table.rows(), row -> out.list(row, out::text));
  }

  private static void write(Axes axes, ValueOutput out) throws IOException {
    out.text(axes.title());
    out.text(axes.x());
    out.text(axes.y());
    out.writeBoolean(axes.logarithmic());
  }

  static CollectedFindings read(ValueInput in) throws IOException {
    CollectedFindings findings = new CollectedFindings();
    in.list(() -> curve(in)).forEach(findings::add);
    in.list(() -> field(in)).forEach(findings::add);
    in.list(() -> table(in)).forEach(findings::add);
    in.list(in::text).forEach(findings::note);
    in.list(in::text).forEach(findings::warn);
    return findings;
  }

  private static Curve curve(ValueInput in) throws IOException {
    Axes axes = axes(in);
    String label = in.text();
    double[] x = in.vector();
    double[] y = in.vector();
    Curve line =
        in.readBoolean() ? Curve.reference(axes, label, x, y) : Curve.of(axes, label, x, y);
    Curve curve = in.readBoolean() ? line.asPoints() : line;
    return in.readBoolean() ? curve.withBand(in.vector(), in.vector()) : curve;
  }

  private static Field field(ValueInput in) throws IOException {
    Axes axes = axes(in);
    double[] x = in.vector();
    double[] y = in.vector();
    double[][] values = new double[x.length][y.length];
    for (double[] column : values) {
      for (int j = 0; j < y.length; j++) {
        column[j] = in.readDouble();
      }
    }
    return Field.of(axes, x, y, values);
  }

  private static Table table(ValueInput in) throws IOException {
    String title = in.text();
    List<String> header = in.list(in::text);
    return new Table(title, header, in.list(() -> in.list(in::text)));
  }

  private static Axes axes(ValueInput in) throws IOException {
    return new Axes(in.text(), in.text(), in.text(), in.readBoolean());
  }
}

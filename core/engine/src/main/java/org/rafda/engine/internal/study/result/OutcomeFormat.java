package org.rafda.engine.internal.study.result;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.rafda.api.report.Axes;
import org.rafda.api.report.Curve;
import org.rafda.api.report.Field;
import org.rafda.api.report.Table;
import org.rafda.api.run.Trial;
import org.rafda.engine.CollectedFindings;
import org.rafda.numerics.Dense;

/**
 * An outcome as bytes, on the wire and in a study's folder, with the findings that a resumed study
 * must draw. They are gzipped, so damage is noticed. The layout is part of the folder's format: it
 * may only grow at its end.
 */
public final class OutcomeFormat {
  private OutcomeFormat() {}

  public static byte[] encode(Outcome outcome) {
    CollectedFindings findings = outcome.findings();
    ValueOutput out = new ValueOutput();
    out.integer(outcome.trial().variant()).integer(outcome.trial().realisation());
    out.list(outcome.readings(), reading -> write(reading, out));
    out.number(outcome.trainSeconds()).number(outcome.scoreSeconds());
    out.list(findings.curves(), curve -> write(curve, out));
    out.list(findings.fields(), field -> write(field, out));
    out.list(findings.tables(), table -> write(table, out));
    out.list(findings.notes(), out::text).list(findings.warnings(), out::text);
    out.flag(outcome.repeatable());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream zipped = new GZIPOutputStream(bytes)) {
      zipped.write(out.bytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Reads an outcome back.
   *
   * @throws IOException if the bytes are damaged or cut short
   */
  public static Outcome decode(byte[] bytes) throws IOException {
    try (GZIPInputStream unzipped = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      ValueInput in = new ValueInput(unzipped.readAllBytes());
      Trial trial = Trial.of(in.integer(), in.integer());
      List<Reading> readings = in.list(() -> reading(in));
      return new Outcome(trial, readings, in.number(), in.number(), findings(in), in.flag());
    } catch (BufferUnderflowException e) {
      throw new IOException("an outcome ends too soon", e);
    }
  }

  private static CollectedFindings findings(ValueInput in) {
    CollectedFindings findings = new CollectedFindings();
    in.list(() -> curve(in)).forEach(findings::add);
    in.list(() -> field(in)).forEach(findings::add);
    in.list(() -> table(in)).forEach(findings::add);
    in.list(in::text).forEach(findings::note);
    in.list(in::text).forEach(findings::warn);
    return findings;
  }

  private static void write(Reading reading, ValueOutput out) {
    out.text(reading.metric()).number(reading.at().orElse(Double.NaN));
    out.number(reading.value()).text(reading.status());
  }

  private static void write(Curve curve, ValueOutput out) {
    write(curve.axes(), out);
    out.text(curve.label()).vector(curve.x()).vector(curve.y());
    out.flag(curve.isReference()).flag(curve.isPoints()).flag(curve.hasBand());
    if (curve.hasBand()) {
      out.vector(curve.low()).vector(curve.high());
    }
  }

  private static void write(Field field, ValueOutput out) {
    write(field.axes(), out);
    out.vector(field.x()).vector(field.y());
    int height = field.y().length;
    IntStream.range(0, field.x().length * height)
        .forEach(k -> out.number(field.value(k / height, k % height)));
  }

  private static void write(Table table, ValueOutput out) {
    out.text(table.title()).list(table.header(), out::text);
    out.list(table.rows(), row -> out.list(row, out::text));
  }

  private static void write(Axes axes, ValueOutput out) {
    out.text(axes.title()).text(axes.x()).text(axes.y()).flag(axes.logarithmic());
  }

  private static Reading reading(ValueInput in) {
    String metric = in.text();
    double at = in.number();
    OptionalDouble place = Double.isNaN(at) ? OptionalDouble.empty() : OptionalDouble.of(at);
    return new Reading(metric, place, in.number(), in.text());
  }

  private static Curve curve(ValueInput in) {
    Curve plain = Curve.of(axes(in), in.text(), in.vector(), in.vector());
    Curve line =
        in.flag() ? Curve.reference(plain.axes(), plain.label(), plain.x(), plain.y()) : plain;
    Curve curve = in.flag() ? line.asPoints() : line;
    return in.flag() ? curve.withBand(in.vector(), in.vector()) : curve;
  }

  private static Field field(ValueInput in) {
    Axes axes = axes(in);
    double[] x = in.vector();
    double[] y = in.vector();
    return Field.of(axes, x, y, Dense.ofRows(x.length, row -> in.numbers(y.length)));
  }

  private static Table table(ValueInput in) {
    return new Table(in.text(), in.list(in::text), in.list(() -> in.list(in::text)));
  }

  private static Axes axes(ValueInput in) {
    return new Axes(in.text(), in.text(), in.text(), in.flag());
  }
}

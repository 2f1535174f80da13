package org.rafda.engine.internal.study.result;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.rafda.api.run.Trial;

/**
 * An outcome as bytes, on the wire and in a study's folder. They are gzipped, so damage is noticed.
 * The layout is part of the folder's format: it may only grow at its end.
 */
public final class OutcomeFormat {
  private OutcomeFormat() {}

  /** Returns an outcome's bytes. */
  public static byte[] encode(Outcome outcome) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ValueOutput out = new ValueOutput(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
      out.writeInt(outcome.trial().variant());
      out.writeInt(outcome.trial().realisation());
      out.list(outcome.readings(), reading -> write(reading, out));
      out.writeDouble(outcome.trainSeconds());
      out.writeDouble(outcome.scoreSeconds());
      FindingsFormat.write(outcome.findings(), out);
      out.writeBoolean(outcome.repeatable());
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
    byte[] checked;
    try (GZIPInputStream unzipped = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      checked = unzipped.readAllBytes();
    }
    ValueInput in = new ValueInput(checked);
    Trial trial = Trial.of(in.readInt(), in.readInt());
    List<Reading> readings = in.list(() -> reading(in));
    return new Outcome(
        trial,
        readings,
        in.readDouble(),
        in.readDouble(),
        FindingsFormat.read(in),
        in.readBoolean());
  }

  private static void write(Reading reading, ValueOutput out) throws IOException {
    out.text(reading.metric());
    out.writeDouble(reading.at().orElse(Double.NaN));
    out.writeDouble(reading.value());
    out.text(reading.status());
  }

  private static Reading reading(ValueInput in) throws IOException {
    String metric = in.text();
    double at = in.readDouble();
    OptionalDouble place = Double.isNaN(at) ? OptionalDouble.empty() : OptionalDouble.of(at);
    return new Reading(metric, place, in.readDouble(), in.text());
  }
}

package org.rafda.cli.internal.report.figure;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The {@linkplain Scale#place places} from one end of an axis to the other, which is above it. */
public record Span(double low, double high) {
  private static final double RESOLUTION = 1e-12;

  /** Returns the span of the values that a scale admits, widened if they are all alike or none. */
  public static Span of(DoubleStream values, Scale scale) {
    DoubleSummaryStatistics seen = values.filter(scale::admits).summaryStatistics();
    double low = seen.getCount() == 0 ? 1 : seen.getMin();
    double high = seen.getCount() == 0 ? 1 : seen.getMax();
    boolean varies = high - low > Math.max(RESOLUTION * Math.abs(high), 1e-150);
    double room = varies ? 0 : Math.abs(high) > 1e-150 ? Math.abs(high) / 10 : 1;
    return new Span(scale.place(low - room), scale.place(high + room));
  }

  public double length() {
    return high - low;
  }

  /** Returns the span about zero that covers this one. */
  public Span centred() {
    double reach = Math.max(-low, high);
    return new Span(-reach, reach);
  }

  /** Returns this span, {@link #centred} if it takes both signs in like measure. */
  public Span centredIfSigned() {
    return Math.min(-low, high) > centred().high / 4 ? centred() : this;
  }

  /** Returns the nearest place within the span. */
  public double clamp(double place) {
    return Math.max(low, Math.min(high, place));
  }

  /** Returns how far along the span a place lies, from 0 to 1. */
  public double fraction(double place) {
    return (clamp(place) - low) / length();
  }

  /** Returns the span with a share of its length added at each end. */
  public Span padded(double share) {
    return new Span(low - share * length(), high + share * length());
  }
}

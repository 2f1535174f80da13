package org.rafda.statespace.start;

import java.util.Arrays;
import org.rafda.api.Covariance;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.Surrogate;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;
import org.rafda.statespace.Noise;
import org.rafda.statespace.NoiseShape;

/**
 * The settings of the filter that estimates a model's state from the rows before a forecast.
 *
 * @param lead the most rows to assimilate
 * @param noise the variance η of each variable's noise, which must be positive
 * @param modelNoise the variance of the model's error in one interval, as a multiple of η
 * @param exact false for a filter of release 1.0.0, which takes differences and never starts again
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record StartFilter(
    int lead, double[] noise, NoiseShape shape, double modelNoise, boolean exact)
    implements Stored {
  /** How it is read from a model file. */
  public static final Format FORMAT = new Format("start-filter", StartFilter::read);

  /** The largest state whose covariance is followed, since the cost grows as its cube. */
  public static final int LARGEST_STATE = 64;

  /** Returns the model, started by this filter. */
  public Surrogate on(Surrogate model) {
    if (model.variables() != noise.length) {
      throw new InvalidInputException("the start filter was made for a model of other variables");
    }
    return new FilteredStart(model, this);
  }

  /** Returns the noise, and the model's error in each variable. */
  public Noise level() {
    return new Noise(
        Covariance.diagonal(noise),
        shape,
        Arrays.stream(noise).map(each -> modelNoise * each).toArray());
  }

  @Override
  public String format() {
    return FORMAT.name();
  }

  @Override
  public void write(ArrayWriter out) {
    out.number("lead", lead);
    out.vector("noise", noise);
    shape.write(out, "");
    out.number("model-noise", modelNoise);
    out.number("exact", exact ? 1 : 0);
  }

  private static StartFilter read(ArrayReader in) {
    double[] noise = in.vector("noise");
    return new StartFilter(
        in.count("lead"),
        noise,
        NoiseShape.read(in, "", noise.length),
        in.number("model-noise"),
        in.has("exact") && in.number("exact") != 0);
  }
}

package com.example.rafda;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.plugin.Setting;

/** Draws {@link RadialFeatures} whose centres are uniform over the range of the inputs. */
final class RadialMap implements FeatureMap {
  record Settings(
      @Setting(help = "Number of bumps", defaultValue = "100", min = 1) int size,
      @Setting(
              help = "Width of a bump, as a fraction of each input's range",
              defaultValue = "0.5",
              above = 0)
          double width) {}

  private final Settings settings;

  @Inject
  RadialMap(Settings settings) {
    this.settings = settings;
  }

  @Override
  public int size(int inputs) {
    return settings.size();
  }

  @Override
  public Features draw(InputSummary inputs, RandomGenerator random) {
    double[] ranges = new double[inputs.size()];
    Arrays.setAll(ranges, i -> inputs.maximum(i) - inputs.minimum(i));
    double[][] centres = new double[settings.size()][inputs.size()];
    for (double[] centre : centres) {
      Arrays.setAll(centre, i -> inputs.minimum(i) + ranges[i] * random.nextDouble());
    }
    double[] widths =
        Arrays.stream(ranges).map(range -> range > 0 ? settings.width() * range : 1).toArray();
    return new RadialFeatures(centres, widths);
  }
}

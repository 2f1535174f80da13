package org.rafda.learning.internal.features;

import java.util.List;
import java.util.random.RandomGenerator;
import org.rafda.api.InvalidInputException;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Features;
import org.rafda.api.model.InputSummary;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.features.JoinedFeatures;

/** Several families of features on the same inputs, such as tanh and linear ones. */
public record JoinedMap(@Setting(help = "The feature maps to put end to end") List<FeatureMap> maps)
    implements FeatureMap {
  public JoinedMap {
    if (maps.isEmpty()) {
      throw new InvalidInputException("maps must list at least one feature map");
    }
  }

  @Override
  public int size(int inputs) {
    return maps.stream().mapToInt(map -> map.size(inputs)).sum();
  }

  @Override
  public Features draw(InputSummary inputs, RandomGenerator random) {
    return JoinedFeatures.endToEnd(maps.stream().map(map -> map.draw(inputs, random)).toList());
  }
}

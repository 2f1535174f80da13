package org.rafda.learning.internal.features;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.store.Format;
import org.rafda.paper.internal.TanhMap;
import org.rafda.standard.BuiltIn;
import org.rafda.testkit.FeatureMapContract;

/** Our feature maps pass the tests that a third party's are given. */
@ParameterizedClass
@MethodSource("maps")
class FeatureMapContractsTest extends FeatureMapContract {
  @Parameter FeatureMap map;

  static List<FeatureMap> maps() {
    FeatureMap tanh = new TanhMap(21, Optional.empty(), 1);
    return List.of(
        tanh,
        new TanhMap(21, Optional.of(0.005), 4),
        new MirroredMap(tanh, MirroredMap.Parity.ODD),
        new MirroredMap(tanh, MirroredMap.Parity.EVEN),
        new HitAndRunMap(21),
        new FourierMap(21, Optional.empty()),
        new PolynomialMap(3, Optional.empty()),
        new JoinedMap(List.of(tanh, new PolynomialMap(1, Optional.empty()))));
  }

  @Override
  protected FeatureMap featureMap() {
    return map;
  }

  @Override
  protected List<Format> formats() {
    return BuiltIn.formats();
  }
}

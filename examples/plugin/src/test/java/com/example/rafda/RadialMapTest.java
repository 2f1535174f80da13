package com.example.rafda;

import java.util.List;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.store.Format;
import org.rafda.testkit.FeatureMapContract;

class RadialMapTest extends FeatureMapContract {
  @Override
  protected FeatureMap featureMap() {
    return new RadialMap(new RadialMap.Settings(20, 0.5));
  }

  @Override
  protected List<Format> formats() {
    return new ExamplePlugin().formats();
  }
}

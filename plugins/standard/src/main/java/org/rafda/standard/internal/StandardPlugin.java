package org.rafda.standard.internal;

import java.util.List;
import java.util.stream.Stream;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;
import org.rafda.standard.internal.auto.AutoCatalogue;
import org.rafda.standard.internal.baselines.BaselineCatalogue;
import org.rafda.standard.internal.closure.ClosureCatalogue;
import org.rafda.standard.internal.denoising.DenoisingCatalogue;
import org.rafda.standard.internal.ekf.EkfCatalogue;
import org.rafda.standard.internal.features.FeatureCatalogue;
import org.rafda.standard.internal.filters.FilterCatalogue;
import org.rafda.standard.internal.forecasting.ForecastingCatalogue;
import org.rafda.standard.internal.forms.FormCatalogue;
import org.rafda.standard.internal.learners.LearnerCatalogue;
import org.rafda.standard.internal.metrics.MetricCatalogue;
import org.rafda.standard.internal.runners.RunnerCatalogue;
import org.rafda.standard.internal.surrogates.SurrogateCatalogue;
import org.rafda.standard.internal.systems.SystemCatalogue;
import org.rafda.standard.internal.variational.VariationalCatalogue;

/** The paper's components and ours. It has no privilege over any other plugin. */
public final class StandardPlugin implements Plugin {
  @Override
  public String name() {
    return "standard";
  }

  @Override
  public List<Component> components() {
    return Stream.of(
            SystemCatalogue.components(),
            FeatureCatalogue.components(),
            FormCatalogue.components(),
            ClosureCatalogue.components(),
            LearnerCatalogue.components(),
            EkfCatalogue.components(),
            DenoisingCatalogue.components(),
            VariationalCatalogue.components(),
            AutoCatalogue.components(),
            BaselineCatalogue.components(),
            ForecastingCatalogue.components(),
            FilterCatalogue.components(),
            MetricCatalogue.components(),
            RunnerCatalogue.components())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<Format> formats() {
    return Stream.of(
            SystemCatalogue.formats(),
            FeatureCatalogue.formats(),
            FormCatalogue.formats(),
            ClosureCatalogue.formats(),
            LearnerCatalogue.formats(),
            EkfCatalogue.formats(),
            VariationalCatalogue.formats(),
            BaselineCatalogue.formats(),
            SurrogateCatalogue.formats(),
            ForecastingCatalogue.formats())
        .flatMap(List::stream)
        .toList();
  }
}

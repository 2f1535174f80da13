package org.rafda.paper.internal;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.rafda.api.Objections;
import org.rafda.api.Problem;
import org.rafda.api.Series;
import org.rafda.api.model.FeatureMap;
import org.rafda.api.model.Footprint;
import org.rafda.api.model.Learner;
import org.rafda.api.model.ModelForm;
import org.rafda.api.model.Training;
import org.rafda.api.model.Wiring;
import org.rafda.api.plugin.Setting;
import org.rafda.statespace.Segment;
import org.rafda.statespace.features.ReducedFeatureBasis;
import org.rafda.statespace.learning.FeatureInputs;
import org.rafda.statespace.learning.FilterLearning.Target;
import org.rafda.statespace.learning.Histograms;
import org.rafda.statespace.learning.Ridge;
import org.rafda.statespace.learning.Sample;
import org.rafda.statespace.learning.VectorFields;
import org.rafda.statespace.series.Rows;
import org.rafda.statespace.surrogates.FeatureModel;
import org.rafda.statespace.wiring.DrivenWiring;
import org.rafda.statespace.wiring.FieldWiring;

/** The paper's Algorithm 1, which takes the observations for the true states. */
public record RidgeLearner(Settings settings, FeatureMap features, ModelForm form)
    implements Learner {
  private static final int RESOLVING_ROWS = 128;

  /** The midpoint rule errs far more than the integrator, which may take this share for noise. */
  private static final double ACCURACY = 0.1;

  /** The regularisation. */
  public record Settings(
      @Setting(help = "The penalty on the squared weights", defaultValue = "4e-5", above = 0)
          double beta,
      @Setting(
              help =
                  "Noise added to the inputs in training, in standard deviations of each variable",
              defaultValue = "0",
              min = 0)
          double inputNoise,
      @Setting(help = ReducedFeatureBasis.COMPRESS, defaultValue = "true") boolean compress,
      @Setting(
              help =
                  "What the read-out stands for: map (the form's own step), or field (a vector field, fitted halfway between rows); map if left out")
          Optional<Target> target) {
    boolean isField() {
      return target.equals(Optional.of(Target.FIELD));
    }
  }

  @Inject
  public RidgeLearner {}

  @Override
  public void check(Problem problem, Objections objections) {
    if (settings.isField()) {
      VectorFields.check(form, problem, false, true, objections);
    }
  }

  @Override
  public FeatureModel learn(Training training) {
    Wiring wiring = DrivenWiring.of(form.wire(training.problem()), training.trajectories());
    ReducedFeatureBasis basis = FeatureInputs.draw(features, wiring, training, settings.compress());
    Wiring fitted = settings.isField() ? VectorFields.of(wiring) : wiring;
    FeatureModel model = Ridge.fit(basis, fitted, training, settings.beta(), settings.inputNoise());
    if (model.wiring() instanceof FieldWiring field) {
      model = resolved(field, model, training);
    }
    Histograms.report(basis, model, training);
    return model;
  }

  /** Gives a field the sub-steps that it needs on the first rows. */
  private static FeatureModel resolved(FieldWiring field, FeatureModel model, Training training) {
    List<Series> first = Rows.between(training.trajectories(), 0, RESOLVING_ROWS);
    List<Segment> record = Segment.cut(Rows.vary(first) ? first : training.trajectories(), 1);
    if (record.isEmpty()) {
      return model;
    }
    double[] variances =
        Arrays.stream(record.get(0).variances()).map(variance -> ACCURACY * variance).toArray();
    Sample sample = Sample.of(field, record, 1);
    Wiring finer =
        VectorFields.resolved(field, model.features(), model.weights(), sample, variances);
    return new FeatureModel(finer, model.features(), model.weights());
  }

  @Override
  public Footprint footprint(Problem problem) {
    Wiring wiring = form.wire(problem);
    return new Footprint(Ridge.bytes(wiring, features.size(wiring.inputs())), "features.size");
  }

  @Override
  public boolean takesInputs() {
    return true;
  }
}

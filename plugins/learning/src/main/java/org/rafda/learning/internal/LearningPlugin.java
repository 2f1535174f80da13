package org.rafda.learning.internal;

import java.util.List;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;
import org.rafda.learning.internal.discovery.LawModel;
import org.rafda.learning.internal.ekf.EkfLearner;
import org.rafda.learning.internal.ekf.EkfModel;
import org.rafda.learning.internal.ekf.EkfState;
import org.rafda.learning.internal.features.FourierFeatures;
import org.rafda.learning.internal.features.FourierMap;
import org.rafda.learning.internal.features.HitAndRunMap;
import org.rafda.learning.internal.features.JoinedMap;
import org.rafda.learning.internal.features.MirroredFeatures;
import org.rafda.learning.internal.features.MirroredMap;
import org.rafda.learning.internal.features.PolynomialMap;
import org.rafda.learning.internal.forms.DelayForm;
import org.rafda.learning.internal.forms.GridWiring;
import org.rafda.learning.internal.forms.LatentForm;
import org.rafda.learning.internal.forms.LocalForm;
import org.rafda.learning.internal.forms.RingWiring;
import org.rafda.learning.internal.forms.SkipForm;
import org.rafda.learning.internal.variational.SearchStates;
import org.rafda.learning.internal.variational.VariationalLearner;

/** Learners of vector fields and hidden variables, with further features and forms. */
public final class LearningPlugin implements Plugin {
  @Override
  public String name() {
    return "standard";
  }

  @Override
  public List<Component> components() {
    return List.of(
        Kind.FEATURES.component(
            "hit-and-run",
            "tanh features drawn to be neither linear nor saturated on the data",
            HitAndRunMap.class),
        Kind.FEATURES.component(
            "fourier", "Random cosines that approximate a Gaussian kernel", FourierMap.class),
        Kind.FEATURES.component(
            "polynomial",
            "Every monomial of the standardised inputs up to a degree",
            PolynomialMap.class),
        Kind.FEATURES.component(
            "join", "Several feature maps together, such as tanh and linear", JoinedMap.class),
        Kind.FEATURES.component(
            "mirror",
            "Another map made symmetric under reflection of a local stencil",
            MirroredMap.class),
        Kind.MODEL.component("skip", "The next state is u + W phi(u)", SkipForm.class),
        Kind.MODEL.component(
            "delay", "The next row is W phi of the last few rows", DelayForm.class),
        Kind.MODEL.component(
            "local",
            "Each site of a grid or a ring follows from its neighbours, with weights shared by all sites",
            LocalForm.class),
        Kind.MODEL.component(
            "latent", "A vector field on the columns and some hidden variables", LatentForm.class),
        Kind.LEARNER.component(
            "ekf",
            "An extended Kalman filter on states and weights: no sampling error, for models with few weights",
            EkfLearner.class),
        Kind.LEARNER.component(
            "variational",
            "Fits states and weights to the whole record at once, and tunes itself",
            VariationalLearner.class),
        Kind.CANDIDATES.component(
            "variational",
            "Sparse vector fields, and then random features and hidden variables",
            VariationalSource.class));
  }

  @Override
  public List<Format> formats() {
    return List.of(
        FourierFeatures.FORMAT,
        MirroredFeatures.FORMAT,
        RingWiring.FORMAT,
        RingWiring.INTERLEAVED,
        GridWiring.FORMAT,
        EkfModel.FORMAT,
        LawModel.FORMAT,
        EkfState.FORMAT,
        EkfState.WHITENED,
        SearchStates.FORMAT);
  }
}

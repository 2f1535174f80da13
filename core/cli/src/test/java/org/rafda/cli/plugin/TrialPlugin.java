package org.rafda.cli.plugin;

import java.util.Arrays;
import java.util.List;
import org.rafda.api.Propagator;
import org.rafda.api.Series;
import org.rafda.api.model.Learner;
import org.rafda.api.model.Surrogate;
import org.rafda.api.model.Training;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;

/** A third party's plugin, whose learner has the name of one of ours and takes no inputs. */
public final class TrialPlugin implements Plugin {
  @Override
  public String name() {
    return "trial";
  }

  @Override
  public List<Component> components() {
    return List.of(Component.of(Kind.LEARNER, "esn", "Holds a level", Holding.class));
  }

  @Override
  public List<Format> formats() {
    return List.of(new Format("level", in -> new Level()));
  }

  /** Learns nothing. */
  public static final class Holding implements Learner {
    @Override
    public Surrogate learn(Training training) {
      return new Level();
    }
  }

  /** Holds the mean of its last four rows, which only {@code startAfter} can know. */
  private static final class Level implements Surrogate {

    @Override
    public int variables() {
      return 1;
    }

    @Override
    public int history() {
      return 4;
    }

    @Override
    public double[] startAfter(Series past) {
      int rows = Math.min(4, past.rows());
      return new double[] {Arrays.stream(past.state(past.rows() - 1, rows)).sum() / rows};
    }

    @Override
    public Propagator propagator(int points) {
      return states -> {};
    }

    @Override
    public String format() {
      return "level";
    }
  }
}

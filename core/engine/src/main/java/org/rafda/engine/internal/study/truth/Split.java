package org.rafda.engine.internal.study.truth;

import java.util.ArrayList;
import java.util.List;
import org.rafda.api.Series;

/**
 * Where measured trajectories are cut. The held-out end of each is divided into consecutive folds,
 * which realisations take in turn: each trains on all the rows before its fold.
 *
 * @param heldOut below 1, the fraction of each trajectory that is held out; otherwise its rows
 * @param folds the number of folds
 */
public record Split(double heldOut, int folds) {
  /** The last row that a forecast starts from. */
  record Origin(Series trajectory, int row) {}

  /** Returns the rows before a realisation's fold. */
  List<Series> training(List<Series> trajectories, int realisation) {
    return trajectories.stream()
        .map(trajectory -> trajectory.slice(0, start(trajectory, fold(realisation))))
        .filter(series -> series.rows() > 0)
        .toList();
  }

  /** Returns each whole row that is followed by a row of a realisation's fold. */
  List<Origin> origins(List<Series> trajectories, int realisation) {
    List<Origin> origins = new ArrayList<>();
    for (Series trajectory : trajectories) {
      int first = start(trajectory, fold(realisation));
      for (int next = first; first > 0 && next < start(trajectory, fold(realisation) + 1); next++) {
        if (trajectory.isComplete(next - 1)) {
          origins.add(new Origin(trajectory, next - 1));
        }
      }
    }
    return origins;
  }

  private int fold(int realisation) {
    return (realisation - 1) % folds;
  }

  private int start(Series trajectory, int fold) {
    long held =
        Math.min(
            trajectory.rows(), Math.round(heldOut < 1 ? heldOut * trajectory.rows() : heldOut));
    return (int) (trajectory.rows() - held + held * fold / folds);
  }
}

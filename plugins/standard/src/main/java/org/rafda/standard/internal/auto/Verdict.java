package org.rafda.standard.internal.auto;

import java.util.List;
import java.util.Optional;
import org.rafda.api.report.Findings;
import org.rafda.standard.internal.baselines.Scoreboard;
import org.rafda.standard.internal.validation.Candidate;

/**
 * Decides what to keep. The best of many feature models is flattered by its held-out score, so it
 * replaces the autoregression outright only if its lead is steady through the held-out rows.
 */
final class Verdict {
  /** The value of Student's t from which a lead counts as steady. */
  private static final double STEADY = 2.5;

  /** A lead of less than this fraction of the error is no reason to leave a simpler model. */
  private static final double LEAST_GAIN = 0.02;

  private final Scoreboard board;
  private final Optional<Candidate> features;

  Verdict(Scoreboard board, Optional<Candidate> features) {
    this.board = board;
    this.features = features;
  }

  /** Returns the model to keep, having reported the scores and the reason. */
  Candidate announce(Findings findings) {
    String baseline = board.bestBaseline();
    Optional<String> learned =
        features.map(best -> hedged(withAnalogues(board.enter("features", best))));
    double toBeat = (1 - LEAST_GAIN) * board.get(baseline).score();
    String kept = learned.filter(name -> board.get(name).score() < toBeat).orElse(baseline);
    board.report(kept, findings);
    if (board.isBaseline(kept)) {
      findings.note(
          "the baseline `"
              + kept
              + "` wins, and is the model saved: "
              + (features.isEmpty()
                  ? "no feature model could be fitted to so few consecutive rows"
                  : "no feature model was clearly better on the held-out rows"));
    } else {
      findings.note(
          "the model saved is `"
              + kept
              + "`, with a held-out error of "
              + Scoreboard.figure(board.get(kept).score())
              + " against "
              + Scoreboard.figure(board.get(baseline).score())
              + " for the best baseline, `"
              + baseline
              + "`");
    }
    return board.get(kept);
  }

  /**
   * Mixes in the analogues where that helps: they remember rare events that features smooth over.
   */
  private String withAnalogues(String name) {
    Candidate alone = board.get(name);
    return board
        .analogues()
        .map(analogues -> Candidate.mean("weighted 3 to 1", List.of(alone, analogues), 0.75, 0.25))
        .filter(mixed -> mixed.score() < (1 - LEAST_GAIN) * alone.score())
        .map(mixed -> board.enter(name + " + analogues", mixed))
        .orElse(name);
  }

  private String hedged(String name) {
    Candidate learned = board.get(name);
    Candidate linear = board.get(board.reference());
    if (learned.errors().leadOver(linear.errors()) >= STEADY) {
      return name;
    }
    String reason = "half each, as the lead of " + name + " alone is not steady";
    return board.enter(
        name + " + " + board.reference(),
        Candidate.mean(reason, List.of(learned, linear), 0.5, 0.5));
  }
}

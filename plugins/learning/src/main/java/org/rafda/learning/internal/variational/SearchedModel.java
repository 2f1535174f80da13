package org.rafda.learning.internal.variational;

import java.util.Optional;

/**
 * A state-space model whose θ a {@link VariationalRun} fits. It is immutable.
 *
 * @param <M> its own type
 */
interface SearchedModel<M extends SearchedModel<M>> {
  /** Says what it is, in a few words. */
  String name();

  /** Returns what a search from a point is to minimise. */
  Objective objective(SearchPoint start, VariationalRun run);

  /** Returns it with more sub-steps, if its flow at a point needs them. */
  Optional<M> refined(SearchPoint point);
}

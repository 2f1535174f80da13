package org.rafda.engine.internal.study.trial;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a plugin's code returned, or else what it threw. */
final class Attempt<T> {
  private final @Nullable T value;
  private final @Nullable Throwable cause;

  private Attempt(@Nullable T value, @Nullable Throwable cause) {
    this.value = value;
    this.cause = cause;
  }

  static <T> Attempt<T> success(T value) {
    return new Attempt<>(Objects.requireNonNull(value, "a component returned null"), null);
  }

  static <T> Attempt<T> failure(Throwable cause) {
    return new Attempt<>(null, cause);
  }

  boolean succeeded() {
    return value != null;
  }

  T orElse(T fallback) {
    return Objects.requireNonNullElse(value, fallback);
  }

  /** Takes the next step with the value, or passes the failure on. */
  <U> Attempt<U> then(Function<T, Attempt<U>> next) {
    return value == null ? new Attempt<>(null, cause) : next.apply(value);
  }

  void either(Consumer<T> onSuccess, Consumer<Throwable> onFailure) {
    if (value == null) {
      onFailure.accept(Objects.requireNonNull(cause));
    } else {
      onSuccess.accept(value);
    }
  }
}

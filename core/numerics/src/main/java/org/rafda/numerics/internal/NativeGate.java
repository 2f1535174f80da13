package org.rafda.numerics.internal;

import java.lang.System.Logger.Level;
import org.bytedeco.javacpp.Loader;

/**
 * Decides what goes to {@link OpenBlas}. It looks at sizes alone, so a computation always takes the
 * same path and gives the same bits. Loading takes a fifth of a second, so it waits for the first
 * work that is large enough to gain by it.
 */
public final class NativeGate {
  /** From here, OpenBLAS saves milliseconds in each call, copies included. */
  private static final double LARGE_OPERATIONS = 2e8;

  /** With a shorter side, copying a matrix costs as much as multiplying it. */
  private static final int LARGE_SIDE = 128;

  /** Below this lie the filters' small matrices, which tell nothing of a model's size. */
  private static final double NOTICEABLE_OPERATIONS = 1e6;

  private NativeGate() {}

  /**
   * Tells whether to use OpenBLAS. If it cannot be used, one warning is logged.
   *
   * @param operations the floating-point operations to do
   * @param shortestSide the least dimension of any matrix involved
   */
  public static boolean admits(double operations, int shortestSide) {
    return operations >= NOTICEABLE_OPERATIONS
        && Library.INSTALLED
        && operations >= LARGE_OPERATIONS
        && shortestSide >= LARGE_SIDE
        && Link.LOADED;
  }

  private static boolean without(String cause) {
    System.getLogger("org.rafda")
        .log(Level.WARNING, "OpenBLAS " + cause + ", so training large models is slower");
    return false;
  }

  /** Looks for the library, which is cheap, on first use. */
  private static final class Library {
    static final boolean INSTALLED = find();

    private static boolean find() {
      try {
        String platform = Loader.Detector.getPlatform();
        return NativeGate.class.getResource("/org/bytedeco/openblas/" + platform + "/") != null
            || without("is not installed for " + platform);
      } catch (NoClassDefFoundError noBindings) {
        return without("is not installed");
      }
    }
  }

  /** Loads the library on first use. */
  private static final class Link {
    static final boolean LOADED = load();

    private static boolean load() {
      try {
        OpenBlas.load();
        return true;
      } catch (LinkageError | RuntimeException failure) {
        return without("did not load (" + failure.getMessage() + ")");
      }
    }
  }
}

package org.rafda.numerics.internal;

import java.lang.reflect.Method;

/**
 * The incubating module that the vector kernels need.
 *
 * <p>Any program can add it with {@code --add-modules jdk.incubator.vector}, at the price of a
 * warning and a slower start. The launchers instead export {@code jdk.internal.module} to us, so
 * that it can be loaded on first use, in the way that the JDK loads modules for agents.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /**
   * Loads the module if need be, and tells whether to use it. {@code -Drafda.kernel=scalar} says
   * no.
   */
  static boolean load() {
    if ("scalar".equals(System.getProperty("rafda.kernel"))) {
      return false;
    }
    return ModuleLayer.boot().findModule(NAME).isPresent() || loadLate();
  }

  private static boolean loadLate() {
    try {
      Class<?> modules = Class.forName("jdk.internal.module.Modules");
      Method loadModule = modules.getMethod("loadModule", String.class);
      return loadModule.invoke(null, NAME) != null;
    } catch (ReflectiveOperationException notExportedOrNotInstalled) {
      return false;
    }
  }
}

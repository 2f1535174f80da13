package org.rafda.numerics.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;

/**
 * The incubating module that the vector kernels need.
 *
 * <p>Any program can add it with {@code --add-modules jdk.incubator.vector}, at the price of a
 * warning and a slower start. The launchers instead export {@code jdk.internal.module} to us, so
 * that it can be loaded on first use, in the way that the JDK loads modules for agents.
 */
public final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  /** The multiply-adds that plain loops do in the time that it takes to load and compile ours. */
  private static final double START_UP = 3e9;

  /**
   * Whether the JVM has fused multiply-add, which a virtual machine may hide. Without it, Java
   * works out each one with {@code BigDecimal}. A JVM that cannot be asked is taken to have it.
   */
  static final boolean FUSED = option("UseFMA", "true").equals("true");

  private VectorModule() {}

  /**
   * Loads the module if need be, and tells whether to use it. {@code -Drafda.kernel=scalar} says
   * no.
   */
  static boolean load() {
    return !isAsked("scalar") && (ModuleLayer.boot().findModule(NAME).isPresent() || loadLate());
  }

  /** Says why the scalar kernel runs, given that it does. */
  public static String whyUnused() {
    if (isAsked("scalar") || isAsked("lazy")) {
      return "as rafda.kernel asks";
    }
    return load()
        ? "this processor lacks wide vectors or fused multiply-add"
        : "slower; start Java with --add-modules " + NAME;
  }

  /** Returns the work after which the module pays: never, without the optimising compiler. */
  static double patience() {
    return option("TieredStopAtLevel", "4").equals("4") ? START_UP : Double.POSITIVE_INFINITY;
  }

  private static String option(String name, String otherwise) {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm == null ? otherwise : jvm.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError notHotSpotOrNoManagementModule) {
      return otherwise;
    }
  }

  /** Tells whether {@code -Drafda.kernel} names a kernel. */
  static boolean isAsked(String kernel) {
    return kernel.equals(System.getProperty("rafda.kernel"));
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

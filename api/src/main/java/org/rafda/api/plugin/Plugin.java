package org.rafda.api.plugin;

import java.util.List;
import java.util.Objects;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.DataWriter;
import org.rafda.api.store.Format;

/**
 * What a jar adds. Name the class in {@code META-INF/services/org.rafda.api.plugin.Plugin}, and
 * give it a public constructor with no parameters.
 */
public interface Plugin {
  /** Returns the name that messages, reports and model files call the plugin by. */
  String name();

  /** Returns its version; by default the jar's {@code Implementation-Version}. */
  default String version() {
    return Objects.requireNonNullElse(
        getClass().getPackage().getImplementationVersion(), "unknown");
  }

  /** Returns the components that a study can name. */
  default List<Component> components() {
    return List.of();
  }

  /** Returns the readers of whatever its components write to model files. */
  default List<Format> formats() {
    return List.of();
  }

  /** Returns the readers of its data files, in the order in which they are asked. */
  default List<DataFormat> dataFormats() {
    return List.of();
  }

  /** Returns its writers of results, which are asked before those that are built in. */
  default List<DataWriter> dataWriters() {
    return List.of();
  }
}

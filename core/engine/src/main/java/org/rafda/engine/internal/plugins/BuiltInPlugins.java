package org.rafda.engine.internal.plugins;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.DataWriter;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Plugin;
import org.rafda.api.store.Format;

/**
 * The plugins that come with RAFDA, under the one name that users, model files and study folders
 * know them by. So a component can move between them and break nothing.
 */
record BuiltInPlugins(List<Plugin> parts) implements Plugin {
  static final String NAME = "standard";

  /** Returns some plugins with the built-in ones as one, which comes first. */
  static List<LoadedPlugin> merge(List<LoadedPlugin> plugins) {
    List<LoadedPlugin> merged = new ArrayList<>(plugins);
    if (merged.removeIf(LoadedPlugin::isStandard)) {
      Plugin all =
          new BuiltInPlugins(
              plugins.stream()
                  .filter(LoadedPlugin::isStandard)
                  .map(LoadedPlugin::plugin)
                  .sorted(Comparator.comparing(plugin -> plugin.getClass().getName()))
                  .toList());
      merged.add(0, new LoadedPlugin(NAME, all.version(), Optional.empty(), all));
    }
    return merged;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String version() {
    return parts.get(0).version();
  }

  @Override
  public List<Component> components() {
    return parts.stream().flatMap(part -> part.components().stream()).toList();
  }

  @Override
  public List<Format> formats() {
    return parts.stream().flatMap(part -> part.formats().stream()).toList();
  }

  @Override
  public List<DataFormat> dataFormats() {
    return parts.stream().flatMap(part -> part.dataFormats().stream()).toList();
  }

  @Override
  public List<DataWriter> dataWriters() {
    return parts.stream().flatMap(part -> part.dataWriters().stream()).toList();
  }
}

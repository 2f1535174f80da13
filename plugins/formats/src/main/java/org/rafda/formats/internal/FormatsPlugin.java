package org.rafda.formats.internal;

import java.util.List;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.DataWriter;
import org.rafda.api.plugin.Plugin;

/** The binary formats of data files. */
public final class FormatsPlugin implements Plugin {
  @Override
  public String name() {
    return "standard";
  }

  @Override
  public List<DataFormat> dataFormats() {
    return List.of(FileFormat.values());
  }

  @Override
  public List<DataWriter> dataWriters() {
    return List.of(ResultFormat.values());
  }
}

package org.rafda.engine.internal.archive;

import java.util.Optional;
import java.util.function.Function;
import org.rafda.api.InvalidInputException;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;

/**
 * Reads the values of one stored object in an open {@link Archive}.
 *
 * @param prefix what the object's keys start with; empty at the top
 * @param formats finds a format by its name
 */
public record ArchiveReader(
    Archive archive, String prefix, Function<String, Optional<Format>> formats)
    implements ArrayReader {
  /** The key of a text that names the plugins which the file needs, for when one is missing. */
  public static final String PLUGINS_KEY = "rafda.plugins";

  /** Makes the object itself, through the format that it names. */
  public <T extends Stored> T whole(Class<T> type) {
    String name = text(Manifest.FORMAT_KEY);
    Stored stored;
    try {
      stored = formats.apply(name).orElseThrow(() -> unreadable(name)).reader().apply(this);
    } catch (InvalidInputException e) {
      throw e;
    } catch (RuntimeException e) {
      InvalidInputException error =
          corrupt("its values do not make a '" + name + "' (" + e.getMessage() + ")");
      error.initCause(e);
      throw error;
    }
    if (!type.isInstance(stored)) {
      String key = prefix + Manifest.FORMAT_KEY;
      throw corrupt(key + " is '" + name + "', which is not a " + type.getSimpleName());
    }
    return type.cast(stored);
  }

  @Override
  public boolean has(String name) {
    String key = prefix + name;
    return archive.manifest().containsKey(key)
        || archive.contains(key + ".npy")
        || archive.manifest().containsKey(key + "/" + Manifest.FORMAT_KEY);
  }

  @Override
  public double number(String name) {
    try {
      return Double.parseDouble(text(name));
    } catch (NumberFormatException e) {
      throw corrupt(prefix + name + " is not a number");
    }
  }

  @Override
  public String text(String name) {
    String text = archive.manifest().get(prefix + name);
    if (text == null) {
      throw corrupt("its manifest lacks " + prefix + name);
    }
    return text;
  }

  @Override
  public double[] vector(String name) {
    return archive.decode(prefix + name + ".npy", (in, bytes) -> Npy.rows(in, bytes, 1))[0];
  }

  @Override
  public double[][] matrix(String name) {
    return archive.decode(prefix + name + ".npy", (in, bytes) -> Npy.rows(in, bytes, 2));
  }

  @Override
  public <T extends Stored> T part(String name, Class<T> type) {
    return new ArchiveReader(archive, prefix + name + "/", formats).whole(type);
  }

  @Override
  public InvalidInputException corrupt(String reason) {
    return archive.corrupt(reason);
  }

  private InvalidInputException unreadable(String format) {
    String plugins = archive.manifest().get(PLUGINS_KEY);
    String hint = plugins == null ? "" : "It was written with: " + plugins + ". ";
    return archive.error(
        "no loaded plugin reads its format '%s'. %sGive the folder of the missing plugin's jar with --plugins."
            .formatted(format, hint));
  }
}

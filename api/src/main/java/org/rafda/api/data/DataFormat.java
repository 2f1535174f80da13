package org.rafda.api.data;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.rafda.api.Checked;

/**
 * A reader of one kind of data file. It only finds the arrays or the sheets; the reading options
 * then choose among them, and settle their times, trials and grid as for any other file.
 *
 * <p>No setting names a format, so it has none itself, and its constructor has no parameters.
 */
public interface DataFormat extends Checked {
  /** The most bytes that a file may hold or unpack to. */
  int MOST_BYTES = 512 << 20;

  /** What is wrong with a file that has more. */
  String TOO_MANY_BYTES =
      "its contents are over the limit of "
          + (MOST_BYTES >> 20)
          + " MiB. Export fewer rows or columns.";

  /**
   * Tells whether a file is of this format. A plugin's formats are asked before those that are
   * built in.
   *
   * @param start the first 4096 bytes, or all of a shorter file, with any gzip undone
   */
  boolean recognises(byte[] start);

  /** As {@link #recognises}, from all of a file, for a format whose start does not tell it. */
  default boolean recognisesWhole(byte[] contents) {
    return recognises(Arrays.copyOf(contents, Math.min(contents.length, 4096)));
  }

  /** Returns the format in words, such as "NetCDF file". */
  default String description() {
    return getClass().getSimpleName() + " file";
  }

  /**
   * Returns the arrays of a file that it recognises. They may go on referring to its contents.
   *
   * @param warnings takes word of anything that is left out
   * @throws IOException if the file is unusable; the user sees the message after the file's name
   */
  List<DataArray> read(byte[] contents, Consumer<String> warnings) throws IOException;

  /** Returns the sheets of a file that holds cells, whose arrays are then not asked for. */
  default List<Sheet> sheets(byte[] contents) throws IOException {
    return List.of();
  }
}

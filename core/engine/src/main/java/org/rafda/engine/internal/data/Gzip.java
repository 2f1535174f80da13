package org.rafda.engine.internal.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;

/** Unpacks a gzipped data file, within the size limit. */
final class Gzip {
  private Gzip() {}

  static boolean holds(byte[] bytes) {
    return bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
  }

  /** Measures before it keeps anything, so that a file over the limit costs no memory. */
  static byte[] unpack(byte[] packed, Notes notes) {
    try (InputStream trial = new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16);
        InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16)) {
      byte[] chunk = new byte[1 << 16];
      int size = 0;
      for (int count = trial.read(chunk); count >= 0; count = trial.read(chunk)) {
        size += count;
        if (size > Limits.BYTES) {
          throw Limits.tooManyBytes(notes);
        }
      }
      byte[] bytes = new byte[size];
      in.readNBytes(bytes, 0, size);
      return bytes;
    } catch (IOException e) {
      throw notes.error("the gzip file is truncated or corrupt.");
    }
  }
}

package org.rafda.engine.internal.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.rafda.engine.internal.data.table.Limits;
import org.rafda.engine.internal.data.table.Notes;

/** Loads a file, or a pipe, within the size limit, and unpacks it if it is gzipped. */
final class FileBytes {
  private FileBytes() {}

  static byte[] read(Path file, Notes notes) {
    if (Files.isDirectory(file)) {
      throw notes.error("it is a folder; name a file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > Limits.BYTES) {
        throw Limits.tooManyBytes(notes);
      }
      byte[] bytes = in.readNBytes(Limits.BYTES);
      if (in.read() >= 0) {
        throw Limits.tooManyBytes(notes);
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw notes.error("there is no such file.");
    } catch (AccessDeniedException e) {
      throw notes.error("there is no permission to read it.");
    } catch (IOException e) {
      throw notes.error("it cannot be read (" + e.getMessage() + ").");
    }
  }

  static boolean isGzip(byte[] bytes) {
    return bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
  }

  /** Measures before it keeps anything, so that a file over the limit costs no memory. */
  static byte[] gunzip(byte[] packed, Notes notes) {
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

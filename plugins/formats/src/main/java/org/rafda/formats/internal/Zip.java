package org.rafda.formats.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A zip archive in memory, read by its table of contents: streamed entries have no other sizes. */
final class Zip {
  private final ZipFile zip; // It holds nothing that needs closing.
  private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();

  Zip(byte[] bytes) throws IOException {
    try {
      zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    } catch (IOException e) {
      throw corrupt(e);
    }
    Collections.list(zip.getEntries()).forEach(entry -> entries.put(entry.getName(), entry));
  }

  Set<String> names() {
    return entries.keySet();
  }

  /** The bytes that all the entries unpack to. */
  double size() {
    return entries.values().stream().mapToDouble(ZipArchiveEntry::getSize).sum();
  }

  /** An entry's bytes, whose end is an error if they do not match its size and its checksum. */
  InputStream open(String name) throws IOException {
    ZipArchiveEntry entry = Objects.requireNonNull(entries.get(name));
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      private long left = entry.getSize();

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        try {
          int count = super.read(buffer, offset, length);
          left -= Math.max(0, count);
          if (left < 0
              || ((left == 0 || count < 0) && getChecksum().getValue() != entry.getCrc())) {
            throw new ZipException(name + " does not match its checksum");
          }
          return count;
        } catch (IOException e) {
          throw corrupt(e);
        }
      }
    };
  }

  private static IOException corrupt(IOException cause) {
    return new IOException(
        "the archive is truncated or corrupt (" + cause.getMessage() + ")", cause);
  }
}

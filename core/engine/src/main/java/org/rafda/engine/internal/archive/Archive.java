package org.rafda.engine.internal.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.rafda.api.InvalidInputException;
import org.rafda.api.store.Format;

/** An open archive, whose size and version have been checked. Arrays are read when asked for. */
public final class Archive implements AutoCloseable {
  private static final long MAX_UNPACKED_BYTES = 8L << 30;
  private static final int MAX_MANIFEST_BYTES = 16 << 20;

  /**
   * We write no compression, so only a file that was packed again unpacks to more than its size.
   */
  private static final long MAX_GROWTH_BYTES = 256L << 20;

  private final Path file;
  private final ZipFile zip;
  private final Map<String, String> manifest;

  /** Makes a value from the bytes of an entry. */
  interface Decoder<T> {
    T decode(InputStream in, long bytes) throws IOException;
  }

  private Archive(Path file, ZipFile zip) throws IOException {
    this.file = file;
    this.zip = zip;
    checkSize();
    if (!contains(Manifest.ENTRY)) {
      throw error(
          "it is not a model file, as it has no %s. The command fit makes one."
              .formatted(Manifest.ENTRY));
    }
    byte[] text = decode(Manifest.ENTRY, (in, bytes) -> in.readNBytes(MAX_MANIFEST_BYTES));
    manifest = Manifest.parse(text);
    checkVersion();
  }

  /**
   * Opens a file.
   *
   * @throws InvalidInputException if it is absent, foreign, truncated, corrupt, too large or newer
   */
  public static Archive open(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException(
          file + (Files.exists(file) ? ": it is not a model file." : ": no such file"));
    }
    try {
      ZipFile zip = new ZipFile(file.toFile());
      try {
        return new Archive(file, zip);
      } catch (IOException | RuntimeException e) {
        zip.close();
        throw e;
      }
    } catch (IOException | IllegalArgumentException e) {
      String cause =
          !Files.isReadable(file)
              ? "there is no permission to read it."
              : start(file).startsWith("PK")
                  ? "the model file is truncated or corrupt. Copy it again, or fit it again."
                  : "it is not a model file. The command fit makes one.";
      throw new InvalidInputException(file + ": " + cause, e);
    }
  }

  /** Whether a file is an archive, sound or not, and not some other file. */
  public static boolean isArchive(Path file) {
    if (!Files.isRegularFile(file) || !start(file).startsWith("PK")) {
      return false;
    }
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.getEntry(Manifest.ENTRY) != null;
    } catch (IOException | IllegalArgumentException e) {
      return start(file).contains(Manifest.ENTRY);
    }
  }

  /** A reader of the top of the archive, which is of use until the archive is closed. */
  public ArchiveReader reader(Function<String, Optional<Format>> formats) {
    return new ArchiveReader(this, "", formats);
  }

  /** The numbers and texts, by key, in the order written. */
  public Map<String, String> manifest() {
    return Collections.unmodifiableMap(manifest);
  }

  /** The shape of each array, by name. It reads them all, and so checks them. */
  public Map<String, int[]> shapes() {
    Map<String, int[]> shapes = new LinkedHashMap<>();
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = entry.getName();
      if (name.endsWith(".npy")) {
        shapes.put(name.replaceFirst("\\.npy$", ""), decode(name, (in, bytes) -> Npy.shape(in)));
      }
    }
    return shapes;
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean contains(String entry) {
    return zip.getEntry(entry) != null;
  }

  <T> T decode(String name, Decoder<T> decoder) {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw corrupt(name + " is missing");
    }
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      T value = decoder.decode(in, entry.getSize());
      if (in.read() >= 0 || in.getChecksum().getValue() != entry.getCrc()) {
        throw corrupt(name + " does not match its length or checksum");
      }
      return value;
    } catch (IOException e) {
      throw corrupt(name + " cannot be read: " + e.getMessage());
    }
  }

  InvalidInputException corrupt(String reason) {
    return error("the model file is corrupt: " + reason + ".");
  }

  InvalidInputException error(String cause) {
    return new InvalidInputException(file + ": " + cause);
  }

  private void checkSize() throws IOException {
    long limit = Math.min(MAX_UNPACKED_BYTES, 2 * Files.size(file) + MAX_GROWTH_BYTES);
    long total = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      long most = entry.getName().equals(Manifest.ENTRY) ? MAX_MANIFEST_BYTES : limit - total;
      if (entry.getSize() < 0 || entry.getSize() > most) {
        throw error(
            "it unpacks to more than the limit for a model file: %s is %s MiB, with room for %s."
                .formatted(entry.getName(), entry.getSize() >> 20, most >> 20));
      }
      total += entry.getSize();
    }
  }

  private void checkVersion() {
    String version = manifest.getOrDefault(Manifest.VERSION_KEY, "").strip();
    if (!version.matches("[1-9][0-9]*")) {
      throw corrupt("its manifest gives no format version");
    }
    if (!version.equals(Manifest.VERSION)) {
      throw error(
          "it has format version %s, which is newer than this release reads (%s). Upgrade RAFDA, or fit the model again."
              .formatted(version, Manifest.VERSION));
    }
  }

  private static String start(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(64), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return ""; // Whoever goes on to read it reports why it cannot be read.
    }
  }
}

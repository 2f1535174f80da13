import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Packs the Python sources and the program as a wheel: a zip that lists each file's hash. Maven
 * runs it in the module's folder, as {@code java Wheel.java VERSION TIMESTAMP DISTRIBUTION PLUGIN
 * TARGET}.
 */
final class Wheel {
  private static final String TAG = "py3-none-any";

  private final ZipOutputStream zip;
  private final LocalDateTime time;
  private final StringBuilder record = new StringBuilder();

  private Wheel(ZipOutputStream zip, LocalDateTime time) {
    this.zip = zip;
    this.time = time;
  }

  public static void main(String[] args) throws IOException, NoSuchAlgorithmException {
    String version = args[0].replace("-SNAPSHOT", ".dev0");
    String info = "rafda-" + version + ".dist-info/";
    Path file =
        Files.createDirectories(Path.of(args[4])).resolve("rafda-" + version + "-" + TAG + ".whl");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      Wheel wheel = new Wheel(zip, OffsetDateTime.parse(args[1]).toLocalDateTime());
      wheel.addAll(Path.of("src/rafda"), "rafda/");
      for (String folder : List.of("bin", "lib", "licences")) {
        wheel.addAll(Path.of(args[2], folder), "rafda/program/" + folder + "/");
      }
      wheel.add("rafda/program/rafda-python.jar", Files.readAllBytes(Path.of(args[3])));
      String metadata = Files.readString(Path.of("src/build/METADATA"));
      wheel.add(info + "METADATA", metadata.replace("@version@", version).getBytes(UTF_8));
      wheel.add(
          info + "WHEEL",
          ("Wheel-Version: 1.0\nGenerator: rafda\nRoot-Is-Purelib: true\nTag: " + TAG + "\n")
              .getBytes(UTF_8));
      wheel.write(info + "RECORD", (wheel.record + info + "RECORD,,\n").getBytes(UTF_8));
    }
  }

  private void addAll(Path folder, String prefix) throws IOException, NoSuchAlgorithmException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = prefix + folder.relativize(file).toString().replace('\\', '/');
        if (!name.contains("__pycache__")) {
          add(name, Files.readAllBytes(file));
        }
      }
    }
  }

  private void add(String name, byte[] bytes) throws IOException, NoSuchAlgorithmException {
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(bytes);
    String hash = Base64.getUrlEncoder().withoutPadding().encodeToString(digest);
    record.append(name + ",sha256=" + hash + "," + bytes.length + "\n");
    write(name, bytes);
  }

  private void write(String name, byte[] bytes) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(time);
    zip.setLevel(name.endsWith(".jar") ? Deflater.NO_COMPRESSION : Deflater.DEFAULT_COMPRESSION);
    zip.putNextEntry(entry);
    zip.write(bytes);
    zip.closeEntry();
  }
}

package org.rafda.engine.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.InvalidInputException;
import org.rafda.api.store.ArrayReader;
import org.rafda.api.store.ArrayWriter;
import org.rafda.api.store.Format;
import org.rafda.api.store.Stored;

class ArchiveTest {
  @TempDir Path folder;

  private record Node(String label, double size, List<Double> values, Optional<Node> child)
      implements Stored {
    @Override
    public String format() {
      return "node";
    }

    @Override
    public void write(ArrayWriter out) {
      double[] row = values.stream().mapToDouble(Double::doubleValue).toArray();
      out.text("label", label);
      out.number("size", size);
      out.vector("v", row);
      out.matrix("M", new double[][] {new double[row.length], row});
      child.ifPresent(node -> out.part("child", node));
    }

    static Node read(ArrayReader in) {
      double[] row = in.matrix("M", 2, in.vector("v").length)[1];
      return new Node(
          in.text("label"),
          in.number("size"),
          Arrays.stream(row).boxed().toList(),
          in.has("child") ? Optional.of(in.part("child", Node.class)) : Optional.empty());
    }
  }

  private static final Node TREE =
      new Node(
          "a = b\n\tc\r\n\u00e9\n",
          -0.0,
          List.of(1.5, Double.NaN),
          Optional.of(new Node("", 1e-300, List.of(), Optional.empty())));

  @Test
  void readsBackWhatItWrites() {
    assertThat(read(saved())).isEqualTo(TREE);
    assertThat(folder.toFile().list()).containsExactly("model");
  }

  @Test
  void damageNeverGivesAnotherObject() throws IOException {
    Path file = saved();
    byte[] bytes = Files.readAllBytes(file);
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      byte[] damaged =
          Arrays.copyOf(
              bytes, trial % 4 == 0 ? 1 + random.nextInt(bytes.length - 1) : bytes.length);
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      try {
        assertThat(read(Files.write(file, damaged))).isEqualTo(TREE);
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageStartingWith(file.toString());
      }
    }
  }

  @Test
  void refusesANewerVersion() throws IOException {
    Path file = zipOf("rafda.format-version = 2\n");
    assertThatThrownBy(() -> read(file)).hasMessageContainingAll("version 2", "newer");
  }

  @Test
  void refusesAManifestOverTheLimit() throws IOException {
    Path file = zipOf(" ".repeat(17 << 20));
    assertThatThrownBy(() -> read(file)).hasMessageContaining("limit");
  }

  @Test
  void namesThePluginsWhenAFormatIsMissing() throws IOException {
    Path file =
        zipOf("rafda.format-version = 1\nrafda.format = odd\nrafda.plugins = odd 2.0 (odd.jar)\n");
    assertThatThrownBy(() -> read(file)).hasMessageContainingAll("'odd'", "odd.jar", "--plugins");
  }

  private Path saved() {
    Path file = folder.resolve("model");
    ArchiveWriter.write(file, TREE);
    return file;
  }

  private Path zipOf(String manifest) throws IOException {
    Path file = folder.resolve("model");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("manifest.txt"));
      zip.write(manifest.getBytes(StandardCharsets.UTF_8));
    }
    return file;
  }

  private static Node read(Path file) {
    Format node = new Format("node", Node::read);
    try (Archive archive = Archive.open(file)) {
      return archive
          .reader(name -> Optional.of(node).filter(format -> format.name().equals(name)))
          .whole(Node.class);
    }
  }
}

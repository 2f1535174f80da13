package org.rafda.engine.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.NpyHeader;
import org.rafda.engine.internal.npy.NpyArray;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

class ArrayFileTest {
  @Property(seed = "7", tries = 100)
  void everyFormatGivesTheSameValues(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double[][] values = Samples.noise(random, 6 + random.nextInt(20), 1 + random.nextInt(5));
    for (byte[] bytes : inEveryFormat(values)) {
      assertThat(Samples.rows(Samples.read(bytes, null).series().get(0))).isDeepEqualTo(values);
    }
  }

  @Property(seed = "8", tries = 300)
  void damagedFilesAreReadOrRefused(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    for (byte[] bytes : inEveryFormat(Samples.noise(random, 6, 2))) {
      Samples.assertReadOrRefused(Samples.damaged(bytes, random));
    }
  }

  @Test
  void aStructOfVectorsIsATable() throws IOException {
    MatFile file =
        Mat5.newMatFile()
            .addArray("rate", Mat5.newScalar(2))
            .addArray(
                "s",
                Mat5.newStruct()
                    .set("t", matrix(new double[][] {{0, 0.5, 1}}))
                    .set("x", matrix(new double[][] {{5}, {3}, {4}})));
    DataFile read = Samples.read(mat(file), null);
    assertThat(Samples.show(read)).isEqualTo("x: 5, 3, 4");
    assertThat(read.interval()).isEqualTo(0.5);
  }

  @Test
  void arraysOfDifferentLengthsNeedAChoice() throws IOException {
    byte[] bytes =
        npz(Map.of("a", array(new double[][] {{5, 3, 4}}), "b", array(new double[][] {{2, 1}})));
    assertThatThrownBy(() -> Samples.read(bytes, null))
        .hasMessageContainingAll("a (1 x 3)", "--variable");
    assertThat(Samples.show(Samples.read(bytes, "variable=b"))).isEqualTo("b: 2, 1");
  }

  @Test
  void timeRunsAlongTheLongerAxisUnlessTold() throws IOException {
    byte[] bytes = npy(array(new double[][] {{5, 3, 4}, {2, 7, 1}}));
    assertThat(Samples.show(Samples.read(bytes, null))).isEqualTo("c1,c2: 5 2, 3 7, 4 1");
    assertThat(Samples.show(Samples.read(bytes, "time-axis=rows")))
        .isEqualTo("c1,c2,c3: 5 3 4, 2 7 1");
  }

  @Test
  void threeAxesAreTrials() throws IOException {
    byte[] bytes = npy(new NpyArray(new int[] {2, 2, 2}, new double[] {5, 3, 4, 1, 9, 7, 2, 0}));
    assertThat(Samples.show(Samples.read(bytes, null))).isEqualTo("c1,c2: 5 3, 4 1; 9 7, 2 0");
  }

  @Test
  void threeAxesMayHaveTheTimeLastAndAVectorOfTimes() throws IOException {
    Map<String, NpyArray> arrays =
        new TreeMap<>(
            Map.of(
                "t",
                array(new double[][] {{0, 0.5}}),
                "u",
                new NpyArray(new int[] {2, 2, 2}, new double[] {5, 3, 4, 1, 9, 7, 2, 0})));
    DataFile file = Samples.read(npz(arrays), "time-axis=columns");
    assertThat(Samples.show(file)).isEqualTo("u1,u2: 5 4, 3 1; 9 2, 7 0");
    assertThat(file.interval()).isEqualTo(0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "M8[D], 19000, 2022-01-08",
    "M8[M], 13, 1971-02-01",
    "M8[ns], 1500000000, 1970-01-01T00:00:01.5",
    "M8[15m], 5, 1970-01-01T01:15:00",
    "m8[ms], 61000, 00:01:01"
  })
  void datesKeepTheirUnit(String type, long count, String expected) {
    byte[] data = ByteBuffer.allocate(16).putLong(count).putLong(2 * count).array();
    assertThat(Samples.read(typed(">" + type, data), null).time(1, 0).text()).isEqualTo(expected);
  }

  @Test
  void namesWhatItCannotRead() {
    assertThat(Samples.read(typed("<f16", new byte[32]), null).warnings())
        .singleElement()
        .asString()
        .contains("long doubles", "astype(float)");
    byte[] version4 =
        ByteBuffer.allocate(38)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(0)
            .putInt(2)
            .putInt(1)
            .putInt(0)
            .putInt(2)
            .put((byte) 'x')
            .array();
    assertThatThrownBy(() -> Samples.read(version4, null))
        .hasMessageContainingAll("version 4", "-v7");
  }

  /** An archive of two values of a type, and two numbers beside them. */
  private static byte[] typed(String type, byte[] data) {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (2,), }\n";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("t.npy"));
      zip.write(
          ("\223NUMPY\1\0" + (char) header.length() + "\0" + header)
              .getBytes(StandardCharsets.ISO_8859_1));
      zip.write(data);
      zip.putNextEntry(new ZipEntry("x.npy"));
      save(zip, array(new double[][] {{5, 3}}));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static List<byte[]> inEveryFormat(double[][] values) throws IOException {
    return List.of(
        npy(array(values)),
        npz(Map.of("u", array(values))),
        mat(Mat5.newMatFile().addArray("u", matrix(values))));
  }

  private static NpyArray array(double[][] rows) {
    return new NpyArray(
        new int[] {rows.length, rows[0].length},
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
  }

  private static Matrix matrix(double[][] rows) {
    Matrix matrix = Mat5.newMatrix(rows.length, rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        matrix.setDouble(i, j, rows[i][j]);
      }
    }
    return matrix;
  }

  private static byte[] npy(NpyArray array) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    save(bytes, array);
    return bytes.toByteArray();
  }

  private static byte[] npz(Map<String, NpyArray> arrays) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, NpyArray> entry : arrays.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey() + ".npy"));
        save(zip, entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] mat(MatFile file) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 14);
    try (Sink sink = Sinks.wrap(buffer)) {
      file.writeTo(sink);
      return Arrays.copyOf(buffer.array(), (int) sink.position());
    }
  }

  private static void save(OutputStream out, NpyArray array) throws IOException {
    NpyHeader.write(DataArray.of("", array.shape(), i -> array.values()[i]), out);
  }
}

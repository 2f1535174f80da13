package org.rafda.engine.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Doubles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.NpyHeader;
import org.rafda.engine.internal.npy.NpyArray;

class NpyTest {
  @Property(seed = "1", tries = 200)
  void readsBackWhatItWrites(@ForAll long seed, @ForAll @IntRange(min = 1, max = 2) int axes)
      throws IOException {
    Random random = new Random(seed);
    int[] shape = random.ints(axes, 0, 30).toArray();
    double[] values =
        random
            .longs((long) Arrays.stream(shape).reduce(1, (a, b) -> a * b))
            .mapToDouble(Double::longBitsToDouble)
            .toArray();
    byte[] bytes = bytes(new NpyArray(shape, values));

    NpyArray read = read(bytes);

    assertThat(read.shape()).isEqualTo(shape);
    assertThat(read.values()).isEqualTo(values);
    assertThat((bytes.length - 8 * values.length) % 64).isZero();
  }

  @Property(seed = "2", tries = 200)
  void refusesAnyTruncation(@ForAll @IntRange(max = 175) int length) throws IOException {
    byte[] whole = bytes(new NpyArray(new int[] {2, 3}, new double[6]));
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, length))).isInstanceOf(IOException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "|u1, ff, 255",
    "|i1, ff, -1",
    "|b1, 01, 1",
    ">i2, fffe, -2",
    "<u2, feff, 65534",
    "<i4, feffffff, -2",
    ">u4, ffffffff, 4294967295",
    "<i8, 0300000000000000, 3",
    "<u8, 0000000000000080, 9223372036854775808",
    ">f2, c100, -2.5",
    ">f2, 0001, 5.9604644775390625E-8",
    ">f4, 3fc00000, 1.5",
    ">f8, 3ff8000000000000, 1.5",
    "<M8[D], 0000000000000080, NaN"
  })
  void convertsEachElementType(String type, String hex, double expected) throws IOException {
    assertThat(read(file(type, "False", "1,", hex)).values()).containsExactly(expected);
  }

  @Test
  void reordersFortranArrays() throws IOException {
    assertThat(read(file("|u1", "True", "2, 3", "010402050306")).values())
        .containsExactly(1, 2, 3, 4, 5, 6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "|O; 1,; pickled",
        "<c16; 1,; complex",
        "<U3; 1,; text",
        "<f8; -1,; corrupt",
        "<f8; 99999999999, 99999999999; larger than its contents",
        "<f8; 90000,; truncated"
      })
  void saysWhyAnArrayIsRefused(String type, String shape, String cause) {
    assertThatThrownBy(() -> read(file(type, "False", shape, ""))).hasMessageContaining(cause);
  }

  private static byte[] file(String type, String fortran, String shape, String hex) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n".formatted(type, fortran, shape);
    String data = new String(HexFormat.of().parseHex(hex), StandardCharsets.ISO_8859_1);
    return ("\223NUMPY\1\0" + (char) header.length() + "\0" + header + data)
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private static byte[] bytes(NpyArray array) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    save(out, array);
    return out.toByteArray();
  }

  private static NpyArray read(byte[] bytes) throws IOException {
    int[] shape = Npy.shape(new ByteArrayInputStream(bytes));
    double[][] rows = Npy.rows(new ByteArrayInputStream(bytes), 1_000_000, shape.length);
    return new NpyArray(shape, Doubles.concat(rows));
  }

  private static void save(OutputStream out, NpyArray array) throws IOException {
    NpyHeader.write(DataArray.of("", array.shape(), i -> array.values()[i]), out);
  }
}

package org.rafda.engine.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rafda.api.Grid;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataFormat;
import org.rafda.api.data.DataWriter;
import org.rafda.api.plugin.Component;
import org.rafda.api.plugin.Kind;
import org.rafda.api.plugin.Plugin;
import org.rafda.engine.internal.data.table.ReadOptions;
import org.rafda.engine.internal.output.TableWriter;
import org.rafda.engine.internal.output.Tabular;
import org.rafda.engine.internal.plugins.Registry;
import org.rafda.engine.internal.study.result.Layout;

/** A third party's format, which is the one that docs/plugins.md shows. */
class PluginFormatTest {
  /** "FRAMES", then a byte each for the height and the width, then a byte for each pixel. */
  static final class Frames implements DataFormat {
    @Override
    public boolean recognises(byte[] start) {
      return new String(start, StandardCharsets.ISO_8859_1).startsWith("FRAMES");
    }

    @Override
    public List<DataArray> read(byte[] file, Consumer<String> warnings) throws IOException {
      int pixels = file[6] * file[7];
      if ((file.length - 8) % pixels != 0) {
        throw new IOException("its last frame is cut short");
      }
      int[] shape = {(file.length - 8) / pixels, file[6], file[7]};
      return List.of(
          DataArray.of("light", shape, i -> file[8 + i]).withAxes(List.of("time", "y", "x")));
    }
  }

  /** Writes each array's name and last value. */
  static final class Names implements DataWriter {
    @Override
    public List<String> endings() {
      return List.of(".h5");
    }

    @Override
    public Layout layout() {
      return Layout.ARRAYS;
    }

    @Override
    public void write(List<DataArray> arrays, OutputStream out) throws IOException {
      for (DataArray array : arrays) {
        out.write(
            (array.name() + array.value((int) array.size() - 1)).getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  private static final Plugin CAMERA =
      new Plugin() {
        @Override
        public String name() {
          return "camera";
        }

        @Override
        public List<Component> components() {
          return List.of(
              Component.of(Kind.DATA_FORMAT, "frames", "Our camera's files", Frames.class));
        }

        @Override
        public List<DataWriter> dataWriters() {
          return List.of(new Names());
        }
      };

  private static DataFile read(String contents) {
    DataReader reader = new DataReader(ReadOptions.NONE, Registry.of(CAMERA).dataFormats());
    return Samples.read(reader, "film", contents.getBytes(StandardCharsets.ISO_8859_1));
  }

  @Test
  void itsArraysAreReadLikeAnyOthers() {
    DataFile file = read("FRAMES\2\2\1\2\3\4\7\6\5\4");

    assertThat(file.reading().format()).isEqualTo("frames file");
    assertThat(file.grid()).contains(Grid.of(2, 2));
    assertThat(Samples.show(file))
        .isEqualTo("light_1_1,light_1_2,light_2_1,light_2_2: 1 2 3 4, 7 6 5 4");
    assertThat(Samples.show(read("x\n5\n3"))).isEqualTo("x: 5, 3");
  }

  @Test
  void itsFailuresNameTheFile() {
    assertThatThrownBy(() -> read("FRAMES\2\2\1\2\3"))
        .hasMessage("film: its last frame is cut short.");
    assertThatThrownBy(() -> read("FRAMES"))
        .hasMessage("film: the frames file is truncated or corrupt.");
  }

  @Test
  void itsWriterGetsTheFilesOfItsEnding(@TempDir Path folder) {
    Tabular table =
        Tabular.of(
            List.of("a", "b"),
            lines -> {
              lines.add(new double[] {1, 2});
              lines.end();
            });
    TableWriter.write(
        table, folder.resolve("x.H5"), Registry.of(CAMERA).dataWriters(), warning -> {});
    assertThat(folder.resolve("x.H5")).hasContent("a1.0b2.0");
  }
}

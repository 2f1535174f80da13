package org.rafda.formats.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.InflaterInputStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.DataFormat;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Reads the real matrices, and the structs of them, in a MATLAB file of version 5 to 7. */
record MatlabFile(List<DataArray> arrays, Consumer<String> warnings) {
  private static final int HEADER_BYTES = 128;
  private static final int COMPRESSED = 15;

  /** A stored byte may become a double, which may be held several times. */
  private static final int MOST_GROWTH = 32;

  static List<DataArray> read(byte[] bytes, Consumer<String> warnings) throws IOException {
    MatlabFile file = new MatlabFile(new ArrayList<>(), warnings);
    try (Source source = Sources.wrap(bytes)) {
      var reader = Mat5.newReader(source).setBufferAllocator(new BoundedHeap());
      for (MatFile.Entry entry : reader.disableSubsystemProcessing().readMat().getEntries()) {
        file.gather(entry.getName(), entry.getValue());
      }
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // The library trusts the sizes and the nesting that a file declares.
      file.arrays.clear();
      if (e instanceof OutOfMemoryError full && couldFillTheHeap(bytes)) {
        throw full;
      }
      throw new IOException("the MATLAB file is truncated or corrupt. Save it again with -v7", e);
    }
    return file.arrays;
  }

  /**
   * Whether the variables really unpack to so much that memory may run out with no size corrupt.
   */
  private static boolean couldFillTheHeap(byte[] bytes) {
    ByteBuffer file =
        ByteBuffer.wrap(bytes)
            .order(bytes[HEADER_BYTES - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    long enough = Runtime.getRuntime().maxMemory() / MOST_GROWTH;
    long unpacked = bytes.length;
    for (long at = HEADER_BYTES;
        at + 8 < bytes.length && unpacked < enough;
        at += 8 + Integer.toUnsignedLong(file.getInt((int) at + 4))) {
      if (file.getInt((int) at) == COMPRESSED) {
        try (InputStream in =
            new InflaterInputStream(new ByteArrayInputStream(bytes, (int) at + 8, bytes.length))) {
          unpacked += in.skip(enough);
        } catch (IOException e) {
          return false;
        }
      }
    }
    return unpacked >= enough;
  }

  private void gather(String name, Array array) {
    if (array instanceof Sparse) {
      warnings.accept(leftOut(name, "sparse"));
    } else if (array instanceof Matrix matrix && !matrix.isComplex()) {
      int[] shape = matrix.getDimensions();
      arrays.add(DataArray.ofColumnMajor(name, shape, i -> value(matrix, i)));
    } else if (array instanceof Struct struct && struct.getNumElements() == 1) {
      for (String field : struct.getFieldNames()) {
        gather(name + "." + field, struct.get(field));
      }
    } else {
      warnings.accept(
          leftOut(name, array instanceof Matrix ? "complex" : array.getType().toString()));
    }
  }

  /** The warning about a variable of a kind that is not read, in a file of any version. */
  static String leftOut(String name, String kind) {
    String remedy =
        kind.equals("sparse")
            ? ". If it is the series, save full(" + name + ")."
            : ": only real matrices, and structs of them, are read. Convert a table with table2array.";
    return "variable '%s' (%s) is left out%s".formatted(name, kind, remedy);
  }

  private static double value(Matrix matrix, int index) {
    double value = matrix.getDouble(index);
    // The library has only signed longs.
    return value < 0 && matrix.getType() == MatlabType.UInt64 ? value + 0x1p64 : value;
  }

  /** Stops a small compressed file from unpacking beyond the limit. */
  private static final class BoundedHeap implements BufferAllocator {
    private long allocated;

    @Override
    public ByteBuffer allocate(int bytes) {
      allocated += bytes;
      if (allocated > DataFormat.MOST_BYTES) {
        throw new InvalidInputException(DataFormat.TOO_MANY_BYTES);
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
      // The collector frees heap buffers.
    }
  }
}
